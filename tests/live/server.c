// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Starts and stops jackd and pulseaudio, and points the environment at them.

#include "server.h"

#include "child.h"
#include "cleanup.h"
#include "probe.h"

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

// JACK has eight places for servers on a machine, and a server that dies gives its place up only
// to the next of the same name. So there is one name.
#define JACK_NAME "oscillade-test-0"
#define JACK_FOLDER "/dev/shm"

// All of a user's JACK programs share a database in JACK_FOLDER, which a server deletes as it ends.
// A program that opens it just then can break it for good. So tests take turns, by a lock on the
// folder, and start no client while a server starts or ends.
static int jack_lock = -1;

static Cleanup cleanups[2];
static size_t cleanup_count;

typedef struct {
  pid_t pid;
  uint32_t rate; ///< 0 while there is none.
} SharedServer;

static SharedServer shared_jack;
static SharedServer shared_pulse;

// A cleanup has its own copy of these.
static char command[512];
static const char* log_path;
static pid_t server;

static void point_to_scratch(const char* variable, const char* scheme, const char* name) {
  char value[128];
  snprintf(value, sizeof(value), "%s%s/%s", scheme, scratch_folder(), name);
  setenv(variable, value, true);
}

int server_enter(void** state) {
  const int failure = scratch_enter(state);
  jack_lock = open(JACK_FOLDER, O_RDONLY | O_CLOEXEC);
  assert_int_equal(flock(jack_lock, LOCK_EX), 0);
  setenv("JACK_DEFAULT_SERVER", JACK_NAME, true);
  point_to_scratch("PULSE_SERVER", "unix:", "pulse.socket");
  point_to_scratch("ALSA_CONFIG_PATH", "", "alsa.conf");
  point_to_scratch("DBUS_SESSION_BUS_ADDRESS", "unix:path=", "no-bus");
  point_to_scratch("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=", "no-bus");

  // PipeWire's stand-in for libjack looks in the runtime folder.
  static const char* const folders[] = {"HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR",
                                        "PIPEWIRE_RUNTIME_DIR"};
  for (size_t i = 0; i < COUNT_OF(folders); ++i) {
    point_to_scratch(folders[i], "", "");
  }
  unsetenv("PULSE_RUNTIME_PATH");
  unsetenv("PULSE_SINK");
  unsetenv("PULSE_SOURCE");
  unsetenv("DISPLAY");
  signal(SIGPIPE, SIG_IGN);
  return failure;
}

int server_leave(void** state) {
  server_stop();
  close(jack_lock);
  return scratch_leave(state);
}

static void launch(void) {
  // jackd writes to clients that have gone as it shuts down, and must live to free its memory.
  sigset_t broken_pipe;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  sigprocmask(SIG_BLOCK, &broken_pipe, NULL);
  server = child_start(NULL, command, log_path);
  scratch_write("server.new", &server, sizeof(server));
  rename("server.new", "server.pid");
}

static void end_server(void) {
  child_stop(server, SIGTERM);
}

/// jackd leaves the semaphore of each client that it outlives, or is outlived by.
static void end_jack(void) {
  end_server();
  glob_t found = {0};
  glob(JACK_FOLDER "/jack*_" JACK_NAME "_*", 0, NULL, &found);
  for (size_t i = 0; i < found.gl_pathc; ++i) {
    unlink(found.gl_pathv[i]);
  }
  globfree(&found);
}

static pid_t start(const char* log, void (*end)(void)) {
  assert_true(cleanup_count < COUNT_OF(cleanups));
  log_path = log;
  unlink("server.pid");
  cleanups[cleanup_count++] = cleanup_start(launch, end);
  AWAIT(access("server.pid", F_OK) == 0);
  const Contents contents = scratch_read("server.pid");
  pid_t pid = 0;
  memcpy(&pid, contents.bytes, sizeof(pid));
  free(contents.bytes);
  return pid;
}

pid_t server_start_jack(uint32_t rate, uint32_t period_frames) {
  // On a busy machine a cycle can wait for a client that has just left, for up to twenty timeouts.
  // That must be over within the 5 s after which jackd refuses a new client.
  snprintf(command, sizeof(command), "jackd -n %s -r --sync --timeout 240 -d dummy -r %u -p %u",
           JACK_NAME, rate, period_frames);
  char socket_path[64];
  snprintf(socket_path, sizeof(socket_path), JACK_FOLDER "/jack_" JACK_NAME "_%u_0", getuid());
  unlink(socket_path);
  const pid_t pid = start("jackd.log", end_jack);
  AWAIT(access(socket_path, F_OK) == 0);
  AWAIT(probe_finds_server());
  return pid;
}

pid_t server_start_pulse(uint32_t rate) {
  char script[256];
  snprintf(script, sizeof(script),
           "load-module module-null-sink sink_name=null format=float32 rate=%u norewinds=1\n"
           "load-module module-native-protocol-unix auth-anonymous=1 socket=%s/pulse.socket\n",
           rate, scratch_folder());
  scratch_write("pulse.pa", script, strlen(script));
  snprintf(command, sizeof(command),
           "pulseaudio -n -F pulse.pa --daemonize=no --exit-idle-time=-1 --use-pid-file=no "
           "--realtime=no --high-priority=no --disable-shm --log-target=stderr --log-level=info");
  const pid_t pid = start("pulse.log", end_server);
  AWAIT(scratch_has_text("pulse.log", "startup complete"));
  return pid;
}

pid_t server_share_jack(uint32_t rate, uint32_t period_frames) {
  if (shared_jack.rate != rate) {
    server_stop();
    shared_jack = (SharedServer){server_start_jack(rate, period_frames), rate};
    probe_open();
  } else if (jack_get_buffer_size(probe_client()) != period_frames) {
    assert_int_equal(jack_set_buffer_size(probe_client(), period_frames), 0);
  }
  return shared_jack.pid;
}

pid_t server_share_pulse(uint32_t rate) {
  if (shared_pulse.rate != rate) {
    server_stop();
    shared_pulse = (SharedServer){server_start_pulse(rate), rate};
  }
  return shared_pulse.pid;
}

void server_pactl(const char* arguments) {
  assert_int_equal(child_wait(child_start("pactl", arguments, "pactl.log")), 0);
}

void server_stop(void) {
  shared_jack.rate = 0;
  shared_pulse.rate = 0;
  probe_close();
  while (cleanup_count > 0) {
    cleanup_finish(&cleanups[--cleanup_count]);
  }
}
