// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver gives the plain convolution, and moves between responses without a click.

#include "responses.h"
#include "scratch.h"
#include "signals.h"

enum { RATE = 48000, SETTLED = 40000 };

static Rig* rig_with(Taps taps, const char* settings) {
  taps_write(taps, "response.wav", RATE, 0);
  return convolver_rig(RATE, "response.wav", settings);
}

static void assert_exact(size_t frames, size_t channels) {
  POOL_SCOPE;
  const Taps taps = taps_of_noise(frames, channels, 0.0, frames);
  const Sound input = signal_noise(frames + frames / 2 + 3000, 0.25, 1);
  Rig* const rig = rig_with(taps, "normalize=0");
  rig->cuts = &(Dice){frames};
  check_case("%zu frames of %zu channels", frames, channels);
  assert_at_most(error_db(rig_process(rig, input), convolve_exactly(input, taps)), -125.0);
}

TEST(it_is_the_plain_convolution_at_the_edge_of_each_segment) {
  size_t turn = 0;
  FOR_EACH(frames, 1, 2, 63, 64, 65, 129, 1024, 1025, 1536, 1537, 4609, 16897, 32256, 32257) {
    assert_exact((size_t)frames, (size_t)1 << turn++ % 3);
  }
}

TEST(it_is_the_plain_convolution_of_one_two_and_four_channels) {
  FOR_EACH(channels, 1, 2, 4) {
    assert_exact(channels == 2 ? 300000 : 70000, (size_t)channels);
  }
}

TEST(cuts_and_restarts_change_no_bit) {
  const Sound input = signal_noise(120000, 0.25, 1);
  Rig* const rig = rig_with(taps_of_noise(90000, 2, 40.0, 1),
                            "predelay=7.3 dry=-6 low_cut=80 high_cut=9000 width=0.5");
  const Sound expected = rig_process(rig, input);
  FOR_EACH(block, 13, 64, 8192) {
    rig_restart(rig);
    rig->block = (uint32_t)block;
    assert_near(sound_difference(rig_process(rig, input), expected), 0.0, 0.0);
  }
}

TEST(normalize_gives_unit_energy_and_the_levels_and_delay_are_as_set) {
  FOR_EACH(channels, 1, 2, 4) {
    const Taps taps = taps_of_noise(5000, (size_t)channels, 30.0, 1);
    const Sound noise = signal_noise(RATE, 1.0, 1);
    const Sound wet = rig_process(rig_with(taps, ""), noise);
    assert_near(decibels(sound_rms(sound_from(wet, 5000))), 0.0, 0.15);

    const Sound mixed = rig_process(rig_with(taps, "dry=-6 wet=-12 predelay=500"), noise);
    const Sound expected = sound_scale(sound_copy(noise), amplitude_of(-6.0));
    for (size_t i = RATE / 2; i < RATE; ++i) {
      expected.left[i] += (float)amplitude_of(-12.0) * wet.left[i - RATE / 2];
      expected.right[i] += (float)amplitude_of(-12.0) * wet.right[i - RATE / 2];
    }
    assert_at_most(error_db(mixed, expected), -120.0);
  }
}

/// Lone echoes hide no click, as a dense tail would.
static Taps echoes(size_t frames, size_t channels, uint64_t seed) {
  const Taps taps = taps_of_noise(frames, channels, 0.0, seed);
  for (size_t i = 0, next = 0; i < frames; ++i) {
    for (size_t channel = 0; i != next && channel < channels; ++channel) {
      taps.samples[i * channels + channel] = 0.0f;
    }
    next += i == next ? next / 3 + 10 + seed : 0;
  }
  return taps;
}

TEST(a_new_file_fades_in_with_no_click_and_then_is_exact) {
  enum { CHANGE = 100007, FRAMES = CHANGE + 150000 };
  const Sound tone = signal_fade(signal_sine(FRAMES, 0.5, 0.0035, 0.0), 0);
  static const size_t lengths[][2] = {{30, 90000}, {90000, 30}, {40000, 90000}, {90000, 50000}};
  for (size_t i = 0; i < COUNT_OF(lengths); ++i) {
    POOL_SCOPE;
    const Taps next = echoes(lengths[i][1], i % 2 ? 4 : 1, 2);
    taps_write(next, "next.wav", RATE, 0);
    Rig* const rig = rig_with(echoes(lengths[i][0], 2, 1), "normalize=0");
    const Sound heard = sound_silence(FRAMES);
    rig_run(rig, tone, sound_part(heard, 0, CHANGE));
    convolver_choose(rig, "next.wav");
    rig_run(rig, sound_from(tone, CHANGE), sound_from(heard, CHANGE));
    check_case("from %zu to %zu frames", lengths[i][0], lengths[i][1]);
    assert_at_most(roughness(sound_part(heard, CHANGE - 100, 140000)), 0.005);
    assert_at_most(error_db(sound_from(heard, FRAMES - 10000),
                            sound_from(convolve_exactly(tone, next), FRAMES - 10000)),
                   -120.0);
  }
}

TEST(a_tail_rings_on_in_the_new_response) {
  const Sound burst = signal_fade(signal_noise(150000, 0.25, 1), 100000);
  const Taps next = taps_of_noise(110000, 2, 20.0, 2);
  taps_write(next, "next.wav", RATE, 0);
  Rig* const rig = rig_with(taps_of_noise(140000, 2, 20.0, 1), "normalize=0");
  rig_process(rig, sound_part(burst, 0, 60000));
  convolver_choose(rig, "next.wav");
  const Sound heard = sound_from(rig_process(rig, sound_from(burst, 60000)), SETTLED);
  assert_at_most(error_db(heard, sound_from(convolve_exactly(burst, next), 60000 + SETTLED)), -120);
}

/// It is long enough for batches of blocks, and joins them wherever each tile is in its turn.
TEST(a_long_tail_is_exact_from_the_end_of_its_fade) {
  enum { TAPS = 120000, CHANGE = 140000 };
  const Sound noise = signal_noise(CHANGE + SETTLED + 40000, 0.25, 1);
  const Taps next = taps_of_noise(TAPS, 4, 10.0, 2);
  taps_write(next, "next.wav", RATE, 0);
  Rig* const rig = rig_with(taps_of_noise(TAPS, 2, 10.0, 1), "normalize=0");
  rig_process(rig, sound_part(noise, 0, CHANGE));
  convolver_choose(rig, "next.wav");
  const Sound heard = sound_from(rig_process(rig, sound_from(noise, CHANGE)), SETTLED);
  assert_at_most(error_db(heard, sound_from(convolve_exactly(noise, next), CHANGE + SETTLED)),
                 -120);
}

TEST(moving_controls_make_no_click) {
  const Sound tone = signal_fade(signal_sine(150000, 0.5, 0.0035, 0.0), 0);
  static const char* const moves[] = {"decay=0.2",   "decay=4",      "damping=0",
                                      "normalize=0", "predelay=333", "enabled=0"};
  for (size_t i = 0; i < COUNT_OF(moves); ++i) {
    Rig* const rig = convolver_rig(RATE, NULL, "decay=1");
    rig_process(rig, sound_part(tone, 0, 70001));
    rig_set(rig, "%s", moves[i]);
    check_case("%s", moves[i]);
    assert_at_most(roughness(rig_process(rig, sound_part(tone, 70001, 70000))), 0.005);
  }
}

TEST(a_tail_ends_in_zeros_and_wild_input_leaves_no_trace) {
  const Sound input = sound_silence(120000);
  input.left[10] = INFINITY;
  for (size_t i = 20; i < 500; ++i) {
    input.left[i] = 3e38f;
  }
  input.right[30] = NAN;
  input.right[40] = 1e-37f;
  const Sound heard = rig_process(rig_with(taps_of_noise(40000, 4, 700.0, 1), ""), input);
  for (size_t i = 0; i < heard.frames; ++i) {
    assert_true(heard.left[i] == 0.0f || isnormal(heard.left[i]));
  }
  assert_near(sound_peak(sound_from(heard, 90000)), 0.0, 0.0);
}

TEST(a_minute_is_the_plain_convolution) {
  enum { FRAMES = 60 * RATE };
  const Taps taps = taps_of_noise(FRAMES, 2, 0.0, 1);
  const Sound input = signal_noise(FRAMES + 10 * RATE, 0.25, 1);
  Rig* const rig = rig_with(taps, "normalize=0");
  rig->cuts = &(Dice){1};
  assert_at_most(error_db(rig_process(rig, input), convolve_exactly(input, taps)), -120.0);
}

/// With any argument, it runs the long test alone.
int main(int argc, char** argv) {
  (void)argv;
  const struct CMUnitTest long_tests[] = {scratch_test(a_minute_is_the_plain_convolution)};
  const struct CMUnitTest tests[] = {
      scratch_test(it_is_the_plain_convolution_at_the_edge_of_each_segment),
      scratch_test(it_is_the_plain_convolution_of_one_two_and_four_channels),
      scratch_test(cuts_and_restarts_change_no_bit),
      scratch_test(normalize_gives_unit_energy_and_the_levels_and_delay_are_as_set),
      scratch_test(a_new_file_fades_in_with_no_click_and_then_is_exact),
      scratch_test(a_tail_rings_on_in_the_new_response),
      scratch_test(a_long_tail_is_exact_from_the_end_of_its_fade),
      scratch_test(moving_controls_make_no_click),
      scratch_test(a_tail_ends_in_zeros_and_wild_input_leaves_no_trace),
  };
  return argc > 1 ? cmocka_run_group_tests(long_tests, NULL, NULL)
                  : cmocka_run_group_tests(tests, NULL, NULL);
}
