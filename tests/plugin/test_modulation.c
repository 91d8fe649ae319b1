// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Modulated waves in time: steady and bad inputs, the host's blocks, and controls that move.

#include "rig.h"
#include "signals.h"

#include <float.h>

enum { NONE, PITCH, FM, WIDTH, SYNC };
enum { RATE = 48000, DELAY = 88 };

static const char* const waves[] = {"sine", "square", "saw", "triangle"};

#define FOR_EACH_WAVE(wave)                                                                        \
  for (const char* const*(wave) = waves; (wave) < waves + COUNT_OF(waves); ++(wave))

TEST(a_silent_input_leaves_the_plain_wave_from_the_first_frame_and_through_a_switch) {
  FOR_EACH_WAVE(wave) {
    FOR_EACH(modulation, PITCH, FM, WIDTH, SYNC) {
      POOL_SCOPE;
      const Sound plain = rig_record(rig_new(*wave, RATE, "level=0 freq=110 phase=30"), 4800);
      Rig* const rig = rig_new(*wave, RATE, "level=0 freq=110 phase=30 modulation=%g", modulation);
      rig_set_at(rig, 2000, "modulation", NONE);
      rig_set_at(rig, 3300, "modulation", modulation);
      assert_at_most(sound_difference(rig_record(rig, 4800), plain), 1e-4);
    }
  }
}

TEST(a_saw_that_is_driven_past_half_the_rate_either_way_is_silent) {
  FOR_EACH(input, -1.0, -0.75, 0.5, 0.9) {
    Rig* const rig = rig_new("saw", RATE, "level=0 freq=9876 modulation=%d depth=6", FM);
    const Sound out = rig_process(rig, signal_constant(4800, (float)input));
    assert_at_most(decibels(sound_peak(sound_from(out, 1024))), -100.0);
  }
}

static double pitch_under(const char* wave, int modulation, double depth, float left, float right) {
  enum { FRAMES = 16384 };
  Rig* const rig = rig_new(wave, RATE, "freq=400 modulation=%d depth=%g", modulation, depth);
  Sound in = signal_constant(1024 + FRAMES, left);
  in.right = signal_constant(in.frames, right).left;
  return spectrum_pitch(rig_spectrum(rig, rig_process(rig, in).left + 1024, FRAMES), 40, 20000);
}

TEST(a_steady_input_sets_the_pitch_by_the_mean_of_its_channels) {
  FOR_EACH_WAVE(wave) {
    POOL_SCOPE;
    assert_near(pitch_under(*wave, PITCH, 3, 1.0f, 0.0f), 400 * exp2(1.5), 0.01);
    assert_near(pitch_under(*wave, PITCH, 1, -1.0f, -1.0f), 200, 0.01);
    assert_near(pitch_under(*wave, FM, 2, 0.25f, 0.75f), 800, 0.01);
    assert_near(pitch_under(*wave, FM, 8, -0.5f, -0.5f), 1200, 0.01);
  }
}

TEST(a_steady_input_sets_the_width_and_the_skew) {
  FOR_EACH(x, -0.5, 0.25) {
    const Sound in = signal_constant(4800, (float)x);
    const double width = 0.4 + 1.2 * x / 2;
    const Sound pairs[][2] = {
        {rig_process(rig_new("square", RATE, "level=0 freq=55 width=0.4 modulation=3 depth=1.2"),
                     in),
         rig_record(rig_new("square", RATE, "level=0 freq=55 width=%g", width), in.frames)},
        {rig_process(rig_new("triangle", RATE, "level=0 freq=55 skew=0.4 modulation=3 depth=1.2"),
                     in),
         rig_record(rig_new("triangle", RATE, "level=0 freq=55 skew=%g", width), in.frames)}};
    for (size_t i = 0; i < COUNT_OF(pairs); ++i) {
      assert_at_most(sound_difference(sound_from(pairs[i][0], 256), sound_from(pairs[i][1], 256)),
                     2e-4);
    }
  }
}

/// Noise, loud noise, DC, full scale at half the rate, and numbers that are none; then silence.
static Sound bad_input(void) {
  enum { PART = 4096 };
  static const float odd[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, 1e-42f, 1.0f};
  const Sound in = signal_noise((size_t)6 * PART, 0.5, 1);
  sound_scale(sound_part(in, PART, PART), 1000.0);
  for (size_t i = 0; i < PART; ++i) {
    const float parts[] = {-1.0f, i % 2 ? 1.0f : -1.0f, odd[i % COUNT_OF(odd)], 0.0f};
    for (size_t part = 0; part < COUNT_OF(parts); ++part) {
      in.left[(2 + part) * PART + i] = in.right[(2 + part) * PART + i] = parts[part];
    }
  }
  return in;
}

TEST(any_input_gives_a_bounded_sound_and_leaves_no_trace) {
  const Sound in = bad_input();
  FOR_EACH_WAVE(wave) {
    FOR_EACH(modulation, PITCH, FM, WIDTH, SYNC) {
      FOR_EACH(hz, 0.01, 375, 6000, 21000, 96000) {
        FOR_EACH(depth, 1, 8) {
          POOL_SCOPE;
          Rig* const rig =
              rig_new(*wave, RATE, "level=0 freq=%g modulation=%g depth=%g", hz, modulation, depth);
          const Sound out = rig_process(rig, in);
          assert_at_most(sound_peak(out), 4.0);
          if (hz == 375) {
            const Sound plain = rig_record(rig_new(*wave, RATE, "level=0 freq=375"), 2048);
            assert_near(sound_rms(sound_from(out, out.frames - 2048)), sound_rms(plain), 1e-4);
          }
        }
      }
    }
  }
}

TEST(the_samples_do_not_depend_on_the_blocks) {
  const Sound in = signal_music(0.25, RATE, 1);
  FOR_EACH_WAVE(wave) {
    FOR_EACH(modulation, PITCH, FM, WIDTH, SYNC) {
      FOR_EACH(rate, 44100, 48000) {
        POOL_SCOPE;
        Rig* const rig =
            rig_new(*wave, rate, "level=0 freq=1234 modulation=%g depth=3", modulation);
        const Sound whole = rig_process(rig, in);
        FOR_EACH(block, 1, 33, 300) {
          rig_restart(rig);
          rig->block = (uint32_t)block;
          assert_at_most(sound_difference(rig_process(rig, in), whole), 0.0);
        }
      }
    }
  }
}

/// The sharpest bend of a low sine under a slow modulator, when a control moves at `frame`.
static double bend_after(double modulation, const char* symbol, double value, uint64_t frame) {
  POOL_SCOPE;
  Rig* const rig = rig_new("sine", RATE, "level=0 freq=50 depth=0.5 modulation=%g", modulation);
  rig_set_at(rig, frame, symbol, value);
  // It never rises through 0, so that hard sync has no edges of its own.
  const Sound out = rig_process(rig, signal_sine(9600, 1.0, 2.0 / RATE, 0.05));
  return sharpest_bend(out.left + 1024, out.frames - 1024);
}

// A fade over 20 ms between opposite crests bends by 0.002 at its ends, and a click by far more.
TEST(switching_the_modulation_makes_no_click) {
  FOR_EACH(from, NONE, PITCH, FM, WIDTH, SYNC) {
    FOR_EACH(to, NONE, PITCH, FM, WIDTH, SYNC) {
      FOR_EACH(frame, 3000, 3333) {
        assert_at_most(bend_after(from, "modulation", to, (uint64_t)frame), 0.0025);
      }
    }
  }
}

TEST(switching_off_brings_back_the_plain_wave) {
  FOR_EACH_WAVE(wave) {
    FOR_EACH(hz, 220, 7000) {
      POOL_SCOPE;
      Rig* const rig = rig_new(*wave, RATE, "level=0 freq=%g modulation=2", hz);
      rig_set_at(rig, 1024, "modulation", NONE);
      const Sound in = sound_silence(4800);
      in.left[100] = 1.0f;
      const Sound plain = rig_record(rig_new(*wave, RATE, "level=0 freq=%g", hz), in.frames);
      assert_at_most(
          sound_difference(sound_from(rig_process(rig, in), 2048), sound_from(plain, 2048)), 1e-6);
    }
  }
}

TEST(moving_a_control_makes_no_click) {
  FOR_EACH(modulation, PITCH, FM, SYNC) {
    assert_at_most(bend_after(modulation, "depth", 1.5, 3000), 0.0005);
    assert_at_most(bend_after(modulation, "freq", 100, 3000), 0.0005);
    assert_at_most(bend_after(modulation, "phase", 120, 3000), 0.0025);
  }
}

/// A pulse at 0.01 Hz is level between its edges, at a height that follows its width.
TEST(the_width_follows_its_control_and_the_depth_without_steps) {
  static const char* const symbols[] = {"width", "depth"};
  for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
    Rig* const rig = rig_new("square", RATE, "level=0 freq=0.01 phase=20 modulation=3 depth=0.2");
    rig_set_at(rig, 2000, symbols[i], 0.7);
    const Sound out = sound_from(rig_process(rig, signal_constant(4800, 0.8f)), 1024);
    assert_near(out.left[0] - out.left[out.frames - 1], 0.4, 1e-4);
    assert_at_most(steepest_step(out.left, out.frames), 0.4 / 400);
  }
}

TEST(the_width_follows_the_input_88_frames_late_at_any_rate) {
  FOR_EACH(rate, 44100, 48000, 192000) {
    const Sound in = signal_noise(2048, 0.05, 2);
    Rig* const rig = rig_new("square", rate, "level=0 freq=0.01 phase=45 modulation=3");
    const Sound out = rig_process(rig, in);
    for (size_t i = DELAY; i < in.frames; ++i) {
      assert_near(out.left[i], 1.0f - 0.5f * (in.left[i - DELAY] + in.right[i - DELAY]), 1e-6);
    }
  }
}

TEST(with_sync_a_modulated_wave_is_the_same_each_time_it_plays) {
  FOR_EACH(modulation, PITCH, FM, WIDTH, SYNC) {
    POOL_SCOPE;
    const Sound in = signal_music(0.1, RATE, 3);
    Rig* const rig = rig_new("square", RATE, "level=0 sync=1 modulation=%g", modulation);
    Sound takes[2];
    for (size_t take = 0; take < 2; ++take) {
      rig_transport_at(rig, rig->now, 1000, 1.0);
      takes[take] = rig_process(rig, in);
      rig_transport_at(rig, rig->now, 0, 0.0);
      rig_process(rig, signal_noise(1001, 0.5, take));
    }
    assert_at_least(sound_rms(takes[0]), 0.5);
    assert_at_most(sound_difference(takes[0], takes[1]), 0.0);
  }
}

TEST(a_key_sets_the_pitch_that_is_modulated) {
  Rig* const rig = rig_new("saw", RATE, "keys=1 modulation=1");
  rig_midi_at(rig, 100, 0x90, 57, 127);
  const Sound out = rig_process(rig, signal_constant(4096 + 16384, 1.0f));
  assert_near(spectrum_pitch(rig_spectrum(rig, out.left + 4096, 16384), 40, 20000), 440, 0.01);
}

TEST(with_beats_a_modulated_pulse_stays_on_the_bar_after_a_locate) {
  Sound takes[2];
  for (size_t take = 0; take < 2; ++take) {
    Rig* const rig =
        rig_new("square", RATE, "level=0 beats=0.125 modulation=%d", take ? WIDTH : NONE);
    rig_transport_at(rig, 0, 0, 1.0);
    rig_transport_at(rig, 3000, 77777, 1.5);
    takes[take] = sound_from(rig_record(rig, 16000), 6000);
  }
  assert_at_most(sound_difference(takes[0], takes[1]), 0.05);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_silent_input_leaves_the_plain_wave_from_the_first_frame_and_through_a_switch),
      POOLED(a_saw_that_is_driven_past_half_the_rate_either_way_is_silent),
      POOLED(a_steady_input_sets_the_pitch_by_the_mean_of_its_channels),
      POOLED(a_saw_that_is_driven_past_half_the_rate_either_way_is_silent),
      POOLED(a_steady_input_sets_the_width_and_the_skew),
      POOLED(any_input_gives_a_bounded_sound_and_leaves_no_trace),
      POOLED(the_samples_do_not_depend_on_the_blocks),
      POOLED(switching_the_modulation_makes_no_click),
      POOLED(switching_off_brings_back_the_plain_wave),
      POOLED(moving_a_control_makes_no_click),
      POOLED(the_width_follows_its_control_and_the_depth_without_steps),
      POOLED(the_width_follows_the_input_88_frames_late_at_any_rate),
      POOLED(with_sync_a_modulated_wave_is_the_same_each_time_it_plays),
      POOLED(a_key_sets_the_pitch_that_is_modulated),
      POOLED(with_beats_a_modulated_pulse_stays_on_the_bar_after_a_locate),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
