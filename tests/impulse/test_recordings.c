// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The impulse command recovers a known room, and says what is wrong with a recording.

#include "../cli/shell.h"
#include "responses.h"
#include "signals.h"

#include <cairo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SWEEP "sweep period=3 level=-12"

enum { RATE = 48000, ROOM_FRAMES = RATE / 2, DELAY = 7777 };

/// A direct sound, and a tail that falls 70 dB.
static Taps known_room(void) {
  const Taps room = taps_of_noise(ROOM_FRAMES, 2, 70.0, 1);
  for (size_t i = 0; i < 2 * room.frames; ++i) {
    room.samples[i] *= i < 400 ? 0.0f : 0.04f;
  }
  room.samples[0] = 0.4f;
  room.samples[11] = -0.3f;
  return room;
}

/// A loudspeaker with 1 % of distortion, the room, and a microphone with hiss, hum and an offset.
static Sound record(Sound played, size_t delay, size_t tail, double hiss_db) {
  const Sound air = sound_silence(delay + played.frames + tail);
  const double peak = sound_peak(played);
  for (size_t i = 0; i < played.frames; ++i) {
    const double x = (double)played.left[i] / peak;
    const double harmonics = 0.016 * x * x + 0.006 * x * (4.0 * x * x - 3.0);
    air.left[delay + i] = air.right[delay + i] = (float)(peak * (x + harmonics));
  }
  const Sound heard = convolve_exactly(air, known_room());
  const Sound hiss = signal_noise(heard.frames, amplitude_of(hiss_db), 2);
  for (size_t i = 0; i < heard.frames; ++i) {
    const float hum =
        (float)(0.01 + amplitude_of(hiss_db) * sin(2.0 * M_PI * 50.0 * (double)i / RATE));
    heard.left[i] += hiss.left[i] + hum;
    heard.right[i] += hiss.right[i] + hum;
  }
  return heard;
}

static void store(Sound recording) {
  taps_write(taps_of_sound(recording), "take.wav", RATE, 0);
}

static Taps recovered(void) {
  int rate = 0;
  const Taps taps = taps_read("room.wav", &rate);
  assert_int_equal(rate, RATE);
  return taps;
}

static size_t peak_frame(Taps taps) {
  size_t peak = 0;
  for (size_t i = 0; i < taps.frames; ++i) {
    peak = fabsf(taps.samples[i * taps.channels]) > fabsf(taps.samples[peak * taps.channels])
               ? i
               : peak;
  }
  return peak;
}

TEST(a_room_is_recovered_through_delay_noise_and_distortion) {
  store(record(shell_render("-t 3 " SWEEP), DELAY, RATE, -60.0));
  const Outcome outcome =
      shell_expect_success("oscillade impulse -i take.wav -o room.wav --plot room.png " SWEEP);
  const Taps room = recovered();
  assert_at_most(band_error_db(room, known_room(), RATE, 40.0, 16000.0, 1.0 / 6.0), 0.2);
  assert_between(peak_frame(room), 0, 0.002 * RATE);
  assert_between(room.frames, 0.7 * ROOM_FRAMES, 2 * ROOM_FRAMES);
  assert_near(strtod(strstr(outcome.err, "delay ") + 6, NULL), 1000.0 * DELAY / RATE, 0.5);
  assert_near(strtod(strstr(outcome.err, "decay ") + 6, NULL), 0.5 * 60.0 / 70.0, 0.04);
  assert_null(strstr(outcome.err, "oscillade:"));

  // Nothing is left above the sweep, where the hiss alone was recorded.
  const double* const power = taps_power(room, 0, RATE);
  for (size_t hz = 20500; hz < RATE / 2; ++hz) {
    assert_at_most(10.0 * log10(power[hz]), -60.0);
  }
  cairo_surface_t* const plot = cairo_image_surface_create_from_png("room.png");
  assert_int_equal(cairo_image_surface_get_width(plot), 1620);
  cairo_surface_destroy(plot);
}

TEST(sweep_convolver_impulse_gives_the_same_response_again) {
  taps_write(known_room(), "known.wav", RATE, 0);
  shell_expect_success("oscillade render -o take.wav -t 4 " SWEEP " repeat=once "
                       "convolver file=known.wav dry=-100 wet=0 normalize=0 predelay=100 && "
                       "oscillade impulse -i take.wav -o room.wav -t 0.6 " SWEEP);
  const Taps room = recovered();
  assert_int_equal(room.frames, 6 * RATE / 10);
  assert_at_most(band_error_db(room, known_room(), RATE, 40.0, 16000.0, 1.0 / 48.0), 0.05);

  // In phase too, from where the high-pass at 20 Hz has little left to say.
  const Sound tones = signal_sine(RATE, 0.1, 5000.0 / RATE, 0.0);
  const Sound again = convolve_exactly(tones, room);
  const Sound first = convolve_exactly(tones, known_room());
  assert_at_most(error_db(sound_part(again, ROOM_FRAMES + peak_frame(room), 1000),
                          sound_part(first, ROOM_FRAMES, 1000)),
                 -35.0);
}

TEST(a_sweep_that_looped_gives_one_response) {
  store(record(shell_render("-t 4.7 sweep period=2"), DELAY, 0, -80.0));
  shell_expect_success("oscillade impulse -i take.wav -o room.wav sweep period=2");
  assert_at_most(band_error_db(recovered(), known_room(), RATE, 40.0, 16000.0, 1.0 / 3.0), 0.2);
}

TEST(a_room_that_builds_up_slowly_is_found_from_its_start) {
  const Outcome outcome = shell_expect_success(
      "oscillade render -o take.wav -r 8000 -t 14 sweep period=1 end=3500 repeat=once level=-30 "
      "convolver decay=12 dry=-100 predelay=200 && "
      "oscillade impulse -i take.wav -o room.wav sweep period=1 end=3500");
  assert_near(strtod(strstr(outcome.err, "delay ") + 6, NULL), 200.0, 5.0);
  assert_near(strtod(strstr(outcome.err, "decay ") + 6, NULL), 12.0, 1.2);
}

TEST(a_response_keeps_its_gain_at_another_rate_in_mono_and_through_pipes) {
  shell_expect_success(
      "oscillade render -o take.wav -r 44100 -c 1 -t 1 sweep period=1 level=-24 && "
      "oscillade impulse -i - -o - -r 48000 sweep period=1 <take.wav >room.wav");
  const Taps room = recovered();
  assert_int_equal(room.channels, 1);
  const Taps half = {(float[]){(float)amplitude_of(-6.0)}, 1, 1};
  assert_at_most(band_error_db(room, half, RATE, 40.0, 16000.0, 1.0 / 6.0), 0.2);
}

TEST(a_recording_with_no_sweep_is_told_so) {
  const Sound knock = signal_noise(RATE, 1e-4, 1);
  knock.left[20000] = knock.right[20000] = 0.9f;
  const Sound recordings[] = {sound_silence(RATE),        knock,
                              signal_noise(RATE, 0.1, 1), signal_sine(RATE, 0.5, 0.01, 0.0),
                              signal_music(2.0, RATE, 1), shell_render("-t 2 sweep period=2")};
  for (size_t i = 0; i < COUNT_OF(recordings); ++i) {
    store(recordings[i]);
    shell_expect_refusal("impulse -i take.wav -o room.wav sweep period=1", 1, "no sweep in it");
  }
  shell_expect_refusal("impulse -i take.wav -o take.wav sweep", 1, "would replace the recording");
  shell_expect_refusal("impulse -i take.wav -o room.wav -t 61 sweep", 2, "60 s at most");
  shell_expect_refusal("impulse -i take.wav -o room.wav sweep period=600", 1, "too long");
  assert_int_not_equal(shell_run("test -e room.wav").status, 0);
}

TEST(a_recording_that_is_clipped_or_cut_is_told_so) {
  const Sound whole = record(shell_render("-t 1 sweep period=1"), 100, RATE / 2, -70.0);
  const float limit = 0.7f * (float)sample_peak(whole.left, whole.frames);
  for (size_t i = 0; i < whole.frames; ++i) {
    whole.left[i] = fminf(whole.left[i], limit);
  }
  store(sound_part(whole, 0, 9 * RATE / 10));
  const Outcome outcome =
      shell_expect_success("oscillade impulse -i take.wav -o room.wav sweep period=1");
  assert_non_null(strstr(outcome.err, "'take.wav' is clipped"));
  assert_non_null(strstr(outcome.err, "lacks 0.10 s of what was played"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_room_is_recovered_through_delay_noise_and_distortion),
      scratch_test(sweep_convolver_impulse_gives_the_same_response_again),
      scratch_test(a_sweep_that_looped_gives_one_response),
      scratch_test(a_room_that_builds_up_slowly_is_found_from_its_start),
      scratch_test(a_response_keeps_its_gain_at_another_rate_in_mono_and_through_pipes),
      scratch_test(a_recording_with_no_sweep_is_told_so),
      scratch_test(a_recording_that_is_clipped_or_cut_is_told_so),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
