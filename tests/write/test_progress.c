// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The progress bar and the closing line.

#include "progress/clock_text.h"
#include "progress/progress.h"
#include "scratch.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { RATE = 48000, SCREEN_BYTES = 1024 };

static const AudioShape one_hour = {RATE, 2, DEPTH_16, 3600ULL * RATE, 0};

/// A quarter of an hour is done, and it has taken 100 minutes.
static Progress a_quarter_done(FILE* stream, AudioShape shape) {
  Progress progress = progress_start(stream, shape);
  progress.started_s -= 6000.0;
  progress_update(&progress, one_hour.frames / 4);
  return progress;
}

/// All that a terminal of that width is sent, up to the wiping of the bar.
static void watch_terminal(AudioShape shape, unsigned short columns, char screen[SCREEN_BYTES]) {
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
  ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_col = columns});
  FILE* const terminal = fdopen(open(ptsname(master), O_WRONLY | O_NOCTTY), "w");
  assert_non_null(terminal);
  Progress progress = a_quarter_done(terminal, shape);
  progress_clear(&progress);
  fclose(terminal);

  memset(screen, 0, SCREEN_BYTES);
  while (read(master, screen + strlen(screen), SCREEN_BYTES - 1 - strlen(screen)) > 0) {
  }
  close(master);
}

TEST(a_terminal_gets_the_share_done_and_the_time_left_and_is_wiped) {
  char screen[SCREEN_BYTES];
  watch_terminal(one_hour, 80, screen);
  assert_non_null(strstr(screen, " 25%  5:0"));
  assert_int_equal(3 * strspn(strchr(screen, '#'), "#"), strspn(strchr(screen, '.'), "."));
  assert_string_equal(strrchr(screen, '\r'), "\r\033[K");
}

TEST(the_bar_never_wraps) {
  for (unsigned short columns = 2; columns < 90; ++columns) {
    char screen[SCREEN_BYTES];
    watch_terminal(one_hour, columns, screen);
    assert_between(strcspn(screen + 1, "\033"), 1, columns - 1);
  }
}

TEST(a_stream_without_end_shows_how_much_is_done) {
  char screen[SCREEN_BYTES];
  watch_terminal((AudioShape){RATE, 2, DEPTH_16, FRAMES_UNKNOWN, 0}, 80, screen);
  assert_non_null(strstr(screen, "15:00 so far"));
}

static void log_render(const char* path, Tally tally) {
  FILE* const log = fopen("log", "w");
  assert_non_null(log);
  Progress progress = a_quarter_done(log, one_hour);
  progress_finish(&progress, path, tally);
  fclose(log);
}

TEST(a_log_gets_the_closing_line_and_no_control_code) {
  log_render("a\033[2J.wav", (Tally){.frames = one_hour.frames, .peak = 0.5f});
  assert_true(scratch_has_text("log", ".wav: 1:00:00.000, peak -6.02 dBFS, 0.6x real time\n"));
  assert_false(scratch_has_text("log", "\033") || scratch_has_text("log", "\r"));
  assert_false(scratch_has_text("log", "clipped"));
}

TEST(clipping_is_reported_with_the_cut_that_fixes_it) {
  log_render("a.wav", (Tally){.frames = RATE, .clipped_samples = 12, .peak = 2.0f});
  assert_true(scratch_has_text("log", "12 samples clipped; lower the level by 6.1 dB"));
}

TEST(a_lossy_file_has_its_decoded_peak_and_a_warning_if_that_is_over) {
  log_render("a.ogg", (Tally){.peak = 0.5f, .is_lossy = true, .decoded_peak = 1.0f});
  assert_true(scratch_has_text("log", "peak 0.00 dBTP") && !scratch_has_text("log", "clip"));
  log_render("a.ogg", (Tally){.peak = 0.5f, .is_lossy = true, .decoded_peak = 1.04f});
  assert_true(scratch_has_text("log", "peak 0.34 dBTP") && scratch_has_text("log", "by 0.4 dB"));
}

TEST(a_rounded_time_carries_into_minutes_and_hours) {
  assert_string_equal(clock_text(59.9996, 3).text, "1:00.000");
  assert_string_equal(clock_text(3599.6, 0).text, "1:00:00");
  assert_string_equal(clock_text(36065.25, 2).text, "10:01:05.25");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_terminal_gets_the_share_done_and_the_time_left_and_is_wiped),
      scratch_test(the_bar_never_wraps),
      scratch_test(a_stream_without_end_shows_how_much_is_done),
      scratch_test(a_log_gets_the_closing_line_and_no_control_code),
      scratch_test(clipping_is_reported_with_the_cut_that_fixes_it),
      scratch_test(a_lossy_file_has_its_decoded_peak_and_a_warning_if_that_is_over),
      scratch_test(a_rounded_time_carries_into_minutes_and_hours),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
