// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Generators on the host's tempo, and the tremolo.

#include "rig.h"
#include "signals.h"

enum { RATE = 48000, SETTLED = RATE / 30 };

static double beat_at(double frame, double bpm) {
  return frame * bpm / (60.0 * RATE);
}

/// By how many frames a full-scale sine is off the beat, if it should be at `beat` next.
static double frames_off(Rig* rig, double beat, double bpm, double beats) {
  POOL_SCOPE;
  const double step = 2.0 * M_PI * beat_at(1.0, bpm) / beats;
  const Sound out = rig_record(rig, (size_t)(0.5 * M_PI / step) + 1);
  double error = 0.0;
  for (size_t i = 0; i < out.frames; ++i) {
    const double phase = 2.0 * M_PI * beat / beats + step * (double)i;
    error = worse(error, fabs((double)out.left[i] - sin(phase)));
  }
  return error / step;
}

TEST(with_no_transport_a_wave_runs_at_120_from_activation) {
  assert_at_most(frames_off(rig_new("sine", RATE, "level=0 beats=0.5 freq=999"), 0, 120, 0.5),
                 0.05);
}

TEST(a_wave_stays_on_the_bar_through_tempo_changes_loops_and_stops_with_no_click) {
  Rig* const rig = rig_new("sine", RATE, "level=0 beats=0.75");
  Dice dice = {5};
  int64_t origin = 1; // Of the timeline, in the rig's frames
  double beat = 0.0;
  for (int turn = 0; turn < 30; ++turn) {
    POOL_SCOPE;
    const double bpm = dice_between(&dice, 60.0, 200.0);
    if (turn % 3 == 2) {
      rig_tempo_at(rig, rig->now, 0, 0, 0.0, bpm);
      rig_skip(rig, 777);
    }
    if (turn % 3 > 0) {
      beat = dice_between(&dice, 0.0, 900.0);
      origin = (int64_t)rig->now - (int64_t)(beat * 20000.0);
    }
    const Sound move = sound_silence(SETTLED + 1);
    rig_run(rig, sound_part(move, 0, 1), sound_part(move, 0, 1));
    const uint64_t told_at = rig->now;
    rig_tempo_at(rig, told_at, (int64_t)told_at - origin, 1, beat, bpm);
    rig_run(rig, sound_from(move, 1), sound_from(move, 1));
    assert_at_most(steepest_step(move.left, move.frames), 0.005);
    assert_at_most(frames_off(rig, beat + beat_at(SETTLED, bpm), bpm, 0.75), 0.2);
    beat += beat_at((double)(rig->now + 1 - told_at), bpm);
  }
}

TEST(a_triplet_is_within_a_frame_after_an_hour_at_a_tempo_that_no_float_holds) {
  const uint64_t hour = (uint64_t)3600 * RATE;
  Rig* const rig = rig_new("sine", RATE, "level=0 beats=0.333");
  rig->block = 4096;
  rig_tempo_at(rig, 0, 0, 1, 0.0, 133.3);
  rig_skip(rig, hour);
  assert_at_most(frames_off(rig, beat_at((double)hour, 133.3), 133.3, 1.0 / 3.0), 0.1);
}

TEST(a_locate_that_is_told_in_whole_ticks_is_exact) {
  const int64_t position = 100000007;
  const double beat = beat_at((double)position, 97.0);
  Rig* const rig = rig_new("sine", RATE, "level=0 beats=1");
  rig_tempo_at(rig, 0, position, 1, floor(beat * 1920.0) / 1920.0, 97.0);
  assert_at_most(frames_off(rig, beat, 97.0, 1.0), 0.1);
}

TEST(every_wave_joins_the_phase_of_playing_through) {
  const char* const waves[] = {"square", "saw", "triangle"};
  for (size_t i = 0; i < COUNT_OF(waves); ++i) {
    Rig* const free = rig_new(waves[i], RATE, "level=0 freq=8");
    const Sound through = rig_record(free, RATE);
    Rig* const rig = rig_new(waves[i], RATE, "level=0 beats=0.25");
    rig_tempo_at(rig, 0, 0, 1, 0.0, 77.0);
    rig_tempo_at(rig, 1013, 20011, 1, beat_at(20011, 120), 120.0);
    rig_skip(rig, 1013 + SETTLED);
    assert_at_most(
        sound_difference(rig_record(rig, RATE / 4), sound_from(through, 20011 + SETTLED)), 0.01);
  }
}

TEST(a_sweep_takes_its_period_from_the_tempo_and_its_start_from_the_offset) {
  const Sound plain = rig_record(rig_new("sweep", RATE, "period=0.5"), RATE);
  Rig* const rig = rig_new("sweep", RATE, "beats=0.75 sync=1 offset=0.25");
  rig_tempo_at(rig, 0, 0, 1, 0.0, 90.0);
  assert_at_most(sound_peak(rig_record(rig, RATE / 4)), 0.0);
  assert_at_most(sound_difference(rig_record(rig, RATE), plain), 1e-5);
}

TEST(a_sweep_keeps_its_place_in_the_bar_when_the_tempo_changes) {
  Rig* const rig = rig_new("sweep", RATE, "beats=4 start=100 end=1600");
  rig_tempo_at(rig, 0, 0, 1, 0.0, 120.0);
  rig_tempo_at(rig, RATE, RATE, 1, 2.0, 60.0);
  assert_at_most(sharpest_bend(rig_record(rig, (size_t)2 * RATE).left, (size_t)2 * RATE), 0.002);
  assert_near(*rig_control(rig, "frequency"), 800.0, 1.0);
}

TEST(a_tremolo_follows_its_formula) {
  const char* const names[] = {"sine", "square", "binaural", "sweep"};
  const Sound in = signal_noise(4800, 0.2, 1);
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    const Sound wave = rig_record(rig_new(names[i], RATE, "level=0"), in.frames);
    const Sound out = rig_process(rig_new(names[i], RATE, "level=-6 combine=3"), in);
    for (size_t n = 0; n < in.frames; ++n) {
      const double gain = 1.0 + amplitude_of(-6) * ((double)wave.right[n] - 1.0) / 2.0;
      assert_near(out.right[n], (double)in.right[n] * gain, 1e-6);
    }
  }
}

TEST(a_tremolo_that_waits_for_the_transport_passes_its_input) {
  const Sound in = signal_noise(4800, 0.2, 1);
  Rig* const rig = rig_new("sine", RATE, "level=0 combine=3 beats=0.5 sync=1");
  rig_transport_at(rig, 0, 0, 0);
  assert_at_most(sound_difference(rig_process(rig, in), in), 1e-7);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(with_no_transport_a_wave_runs_at_120_from_activation),
      POOLED(a_wave_stays_on_the_bar_through_tempo_changes_loops_and_stops_with_no_click),
      POOLED(a_triplet_is_within_a_frame_after_an_hour_at_a_tempo_that_no_float_holds),
      POOLED(a_locate_that_is_told_in_whole_ticks_is_exact),
      POOLED(every_wave_joins_the_phase_of_playing_through),
      POOLED(a_sweep_takes_its_period_from_the_tempo_and_its_start_from_the_offset),
      POOLED(a_sweep_keeps_its_place_in_the_bar_when_the_tempo_changes),
      POOLED(a_tremolo_follows_its_formula),
      POOLED(a_tremolo_that_waits_for_the_transport_passes_its_input),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
