// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Spawns it, and polls its input, its output and its log.

#include "base/subprocess.h"

#include "base/counts.h"
#include "platform/command.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FEED_BYTES = 16 * 1024 };

static void close_fd(int* fd) {
  if (*fd >= 0) {
    close(*fd);
  }
  *fd = -1;
}

/// It gets a process group of its own, so that Ctrl-C is ours to answer. Should we die, it ends on
/// its next write.
static int spawn(pid_t* pid, const char* const* words, char* const* environment, const int fds[3]) {
  char* arguments[SUBPROCESS_MAX_WORDS];
  memcpy((void*)arguments, (const void*)words, sizeof(arguments)); // POSIX leaves out a const.
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t none;
  sigemptyset(&none);
  bool is_ready = posix_spawn_file_actions_init(&actions) == 0;
  is_ready &= posix_spawnattr_init(&attributes) == 0;
  for (int i = 0; is_ready && i < 3; ++i) {
    is_ready = posix_spawn_file_actions_adddup2(&actions, fds[i], i) == 0;
  }
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, (short)(POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP |
                                                platform_spawn_flags()));
  const int failure =
      is_ready ? posix_spawnp(pid, words[0], &actions, &attributes, arguments, environment)
               : ENOMEM;
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return failure;
}

/// A parent that ignores SIGCHLD passes that on, and the status of a child would then be lost.
static void keep_statuses(void) {
  struct sigaction action;
  if (sigaction(SIGCHLD, NULL, &action) == 0 && action.sa_handler == SIG_IGN) {
    signal(SIGCHLD, SIG_DFL);
  }
}

int subprocess_start(Subprocess* process, ByteSource* source, const char* const* words,
                     char* const* environment) {
  const bool is_pipe = byte_source_is_pipe(source);
  int feed[2] = {-1, -1}; // For a pipe, a socket, which can be written without a SIGPIPE.
  int output[2] = {-1, -1};
  int log[2] = {-1, -1};
  int failure = 0;
  const bool has_input =
      is_pipe ? platform_socket_pair(feed) : (feed[0] = platform_file_for_child(source->fd)) >= 0;
  if (!has_input || !platform_pipe(output) || !platform_pipe(log)) {
    failure = errno;
  }
  pid_t pid = 0;
  if (!failure) {
    keep_statuses();
    failure = spawn(&pid, words, environment, (int[]){feed[0], output[1], log[1]});
  }
  close_fd(&feed[0]);
  close_fd(&output[1]);
  close_fd(&log[1]);
  process->source = source;
  process->pid = failure ? 0 : pid;
  process->feed = feed[1];
  process->output = output[0];
  process->log = log[0];
  return failure;
}

static void feed_more(Subprocess* process) {
  uint8_t kept[FEED_BYTES];
  const Span view =
      process->only_peeks
          ? (Span){kept, byte_source_copy_kept(process->source, process->fed, kept, FEED_BYTES)}
          : byte_source_view(process->source, process->fed, FEED_BYTES);
  const ssize_t sent = send(process->feed, view.bytes, view.size, MSG_NOSIGNAL);
  if (sent > 0) {
    process->fed += sent;
  } else if (sent == 0 || (errno != EAGAIN && errno != EINTR)) {
    close_fd(&process->feed);
  }
}

static void read_log(Subprocess* process) {
  char text[4096];
  const ssize_t size = read(process->log, text, sizeof(text));
  if (size == 0 || (size < 0 && errno != EINTR)) {
    close_fd(&process->log);
  }
  for (ssize_t i = 0; i < size && process->on_log_line; ++i) {
    if (text[i] == '\n') {
      process->line[process->line_size] = '\0';
      process->line_size = 0;
      process->on_log_line(process->context, process->line);
    } else if (process->line_size + 1 < sizeof(process->line)) {
      process->line[process->line_size++] = text[i];
    }
  }
}

// The log is read first, so that what it says is known before the output that follows it.
ssize_t subprocess_pull(void* context, void* bytes, size_t size) {
  Subprocess* const process = context;
  for (;;) {
    struct pollfd events[] = {{.fd = process->log, .events = POLLIN},
                              {.fd = process->output, .events = POLLIN},
                              {.fd = process->feed, .events = POLLOUT}};
    if (poll(events, COUNT_OF(events), -1) < 0) {
      return -1;
    }
    if (events[0].revents) {
      read_log(process);
    } else if (events[1].revents) {
      return read(process->output, bytes, size);
    } else {
      feed_more(process);
    }
  }
}

int subprocess_finish(Subprocess* process) {
  close_fd(&process->feed);
  close_fd(&process->output);
  while (process->log >= 0) {
    read_log(process);
  }
  int status = -1;
  while (process->pid > 0 && waitpid(process->pid, &status, 0) < 0 && errno == EINTR) {
  }
  process->pid = 0;
  return status;
}

void subprocess_stop(Subprocess* process) {
  if (process->source) {
    if (process->pid > 0) {
      kill(-process->pid, SIGKILL); // The group, as a script may stand in for it.
    }
    close_fd(&process->log);
    subprocess_finish(process);
  }
}
