// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter in PipeWire's filter-chain, configured as docs/hosts.md says, on a private server.
// There is no session manager, so the test lays out the ports and links them itself.

#include "child.h"
#include "host_fixture.h"
#include "levels.h"

#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>

static void await_success(const char* line) {
  shell_expect_success("until %s; do sleep 0.1; done", line);
}

static pid_t start_server(void) {
  shell_expect_success("mkdir -p pipewire/pipewire.conf.d && "
                       "sed -n '/^context.modules/,/^]/p' \"$SOURCE_DIR/docs/hosts.md\" "
                       ">pipewire/pipewire.conf.d/limiter.conf");
  const pid_t server = child_start(NULL, "pipewire", "pipewire.log");
  await_success("pw-cli ls Node | grep -q '\"limiter_output\"'");
  shell_expect_success("lay_out() { pw-cli set-param $1 PortConfig \"{ direction = $2 mode = dsp "
                       "format = { mediaType = audio mediaSubtype = raw format = F32P rate = 48000 "
                       "channels = 2 position = [ FL FR ] } }\"; }\n"
                       "lay_out limiter Input && lay_out limiter_output Output");
  return server;
}

/// The stream is named after its program.
static pid_t start_stream(const char* program, const char* arguments) {
  char command[256];
  snprintf(command, sizeof(command),
           "--target 0 -P {node.name=%s,adapter.auto-port-config={mode=dsp}} %s", program,
           arguments);
  return child_start(program, command, program);
}

static off_t size_of(const char* path) {
  struct stat status = {0};
  stat(path, &status);
  return status.st_size;
}

static void record_a_second_more(void) {
  const off_t goal = size_of("out.wav") + (off_t)sizeof(float) * 2 * RATE;
  AWAIT(size_of("out.wav") >= goal);
}

/// A busy machine may drop blocks here, so the test looks at peaks alone.
TEST(the_documented_sink_holds_its_ceiling_and_takes_a_new_one) {
  wav_write("in.wav", two_tones((size_t)60 * RATE, 2.0));
  const pid_t server = start_server();
  const pid_t recorder = start_stream("pw-record", "--format f32 --rate 48000 out.wav");
  const pid_t player = start_stream("pw-play", "in.wav");
  await_success("pw-link limiter_output:output_FL pw-record:input_FL");
  await_success("pw-link limiter_output:output_FR pw-record:input_FR");
  await_success("pw-link pw-play:output_FL limiter:playback_FL");
  await_success("pw-link pw-play:output_FR limiter:playback_FR");
  record_a_second_more();
  shell_expect_success("pw-cli set-param limiter Props '{ params = [ \"ceiling\" -12.0 ] }'");
  record_a_second_more();
  record_a_second_more();
  child_stop(recorder, SIGINT);
  child_stop(player, SIGINT);
  assert_int_equal(child_stop(server, SIGTERM), 0);

  const Sound output = wav_read("out.wav");
  assert_between(decibels(sound_peak(output)), -3.05, -3.0);
  assert_between(decibels(sound_peak(sound_from(output, output.frames - RATE))), -12.05, -12.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(the_documented_sink_holds_its_ceiling_and_takes_a_new_one),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
