// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Other people's plugins under JACK.

#include "child.h"
#include "levels.h"
#include "playing.h"
#include "server.h"

#include <signal.h>

enum { RATE = 48000 };

static Take hear(const char* arguments, uint32_t period) {
  server_share_jack(RATE, period);
  const pid_t child = playing_start(arguments, "log");
  probe_patch("oscillade", "recorder");
  const Take take = probe_record(NULL, RATE / 4);
  assert_int_equal(child_stop(child, SIGINT), 0);
  return take;
}

TEST(a_plugin_gets_whole_blocks_at_a_short_period) {
  const Take take = hear("--no-connect sine amp=0.5 limiter urn:mock:blocks", 128);
  assert_near(sample_peak(take.left + RATE / 8, RATE / 8), 0.25, 1e-3);
}

TEST(nan_never_reaches_the_server) {
  const Take take = hear("--no-connect sine amp=0.5 urn:mock:unruly limit=0.25", 256);
  for (size_t i = 0; i < take.frames; ++i) {
    assert_between(take.left[i], -0.25, 0.25);
  }
  assert_at_least(sample_peak(take.left, take.frames), 0.2);
  assert_true(scratch_has_text("log", "samples that were NaN or infinite"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      shared_server_test(a_plugin_gets_whole_blocks_at_a_short_period),
      shared_server_test(nan_never_reaches_the_server),
  };
  return cmocka_run_group_tests(tests, server_enter, server_leave);
}
