// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter on up to eight channels: the link across them, and channels that are silent or
// absent.

#include "hard_signals.h"
#include "limiting.h"

#include <string.h>

enum { RATE = 48000, PAIRS = 4, CHANNELS = 2 * PAIRS };

typedef struct {
  Sound pairs[PAIRS];
} Bus;

static float* channel_of(const Bus* bus, int channel) {
  return channel % 2 ? bus->pairs[channel / 2].right : bus->pairs[channel / 2].left;
}

static Bus bus_of(size_t frames, float value) {
  Bus bus;
  for (int pair = 0; pair < PAIRS; ++pair) {
    bus.pairs[pair] = signal_constant(frames, value);
  }
  return bus;
}

static void put(const Bus* bus, int channel, Sound sound) {
  memcpy(channel_of(bus, channel), sound.left, sound.frames * sizeof(float));
}

/// Bursts of noise and bass, up to 12 dB over full scale, with silences of up to half a second.
static Bus bursts(size_t frames, uint64_t seed) {
  Dice dice = {seed};
  const Bus bus = bus_of(frames, 0.0f);
  for (int pair = 0; pair < PAIRS; ++pair) {
    for (size_t at = dice_below(&dice, 5000); at + 9000 < frames;
         at += 9000 + dice_below(&dice, RATE / 2)) {
      const double level = dice_between(&dice, 0.5, 4.0);
      const Sound bass = signal_sine(9000, level, dice_between(&dice, 30, 200) / RATE, 0.1);
      memcpy(bus.pairs[pair].left + at, bass.left, bass.frames * sizeof(float));
      if (dice_below(&dice, 2) == 0) {
        memcpy(bus.pairs[pair].right + at, signal_noise(900, level / 3, at).left,
               900 * sizeof(float));
      }
    }
  }
  return bus;
}

static Bus run(Rig* rig, Bus in) {
  const Bus out = bus_of(in.pairs[0].frames, NAN);
  rig_run_pairs(rig, in.pairs, out.pairs, PAIRS);
  return out;
}

static Rig* surround(const char* settings) {
  return rig_new("limiter_surround", RATE, "%s", settings);
}

static const char* const settings[] = {"",
                                       "link=0",
                                       "link=0.4 release=5",
                                       "lookahead=0.25",
                                       "mode=1",
                                       "mode=1 link=0.5",
                                       "true_peak=0 lookahead=10 gain=6"};

TEST(any_two_channels_are_limited_as_by_the_stereo_limiter) {
  for (size_t i = 0; i < COUNT_OF(settings); ++i) {
    POOL_SCOPE;
    const Sound in = bursts(RATE, i).pairs[0];
    const Sound expected = rig_process(rig_new("limiter", RATE, "%s", settings[i]), in);
    assert_at_most(sound_difference(rig_process(surround(settings[i]), in), expected), 0.0);
    for (int left = 0; left < CHANNELS; ++left) {
      const int right = (left + 3) % CHANNELS;
      const Bus bus = bus_of(RATE, 0.0f);
      put(&bus, left, in);
      put(&bus, right, (Sound){in.right, NULL, RATE});
      const Bus out = run(surround(settings[i]), bus);
      check_case("channels %d and %d, %s", left, right, settings[i]);
      assert_at_most(sound_difference(
                         (Sound){channel_of(&out, left), channel_of(&out, right), RATE}, expected),
                     1e-6);
      assert_at_most(sample_peak(channel_of(&out, (left + 1) % CHANNELS), RATE), 0.0);
    }
  }
}

/// Pairs fall asleep and wake, while the gain moves and the look-ahead and the mode change.
TEST(unlinked_each_pair_is_a_limiter_of_its_own) {
  const Bus in = bursts((size_t)4 * RATE, 7);
  Rig* rigs[PAIRS + 1];
  for (int i = 0; i <= PAIRS; ++i) {
    rigs[i] = rig_new(i < PAIRS ? "limiter" : "limiter_surround", RATE, "link=0 release=300");
    rigs[i]->block = 101;
    for (uint64_t step = 1; step < 30; ++step) {
      rig_set_at(rigs[i], step * 6007, "gain", (double)(step % 5));
    }
    rig_set_at(rigs[i], RATE, "lookahead", 6);
    rig_set_at(rigs[i], (uint64_t)2 * RATE, "mode", 1);
    rig_set_at(rigs[i], (uint64_t)3 * RATE, "mode", 0);
  }
  const Bus out = run(rigs[PAIRS], in);
  for (int pair = 0; pair < PAIRS; ++pair) {
    assert_at_most(sound_difference(out.pairs[pair], rig_process(rigs[pair], in.pairs[pair])), 0.0);
  }
}

TEST(a_moving_link_acts_as_in_stereo) {
  const Sound in = signal_noise((size_t)2 * RATE, 1.0, 1);
  for (size_t i = 0; i < in.frames; ++i) {
    in.right[i] *= 0.1f;
  }
  Rig* const rigs[] = {rig_new("limiter", RATE, " "), surround("")};
  for (uint64_t step = 1; step < 8; ++step) {
    rig_set_at(rigs[0], step * 11003, "link", step % 2 ? 0.2 : 1.0);
    rig_set_at(rigs[1], step * 11003, "link", step % 2 ? 0.2 : 1.0);
  }
  const Bus bus = bus_of(in.frames, 0.0f);
  put(&bus, 2, in);
  put(&bus, 7, (Sound){in.right, NULL, in.frames});
  const Bus out = run(rigs[1], bus);
  const Sound heard = {channel_of(&out, 2), channel_of(&out, 7), in.frames};
  assert_at_most(sound_difference(heard, rig_process(rigs[0], in)), 1e-6);
}

TEST(linked_all_channels_have_one_gain_and_none_passes_the_ceiling) {
  Rig* const rig = surround("gain=6");
  const Bus in = bursts((size_t)2 * RATE, 3);
  const Bus out = run(rig, in);
  const size_t latency = rig_latency(rig);
  double deepest = 1.0;
  for (size_t i = 0; i + latency < (size_t)2 * RATE; ++i) {
    double lowest = HUGE_VAL;
    double highest = 0.0;
    for (int channel = 0; channel < CHANNELS; ++channel) {
      if (channel_of(&in, channel)[i] != 0.0f) {
        const double gain =
            (double)channel_of(&out, channel)[i + latency] / (double)channel_of(&in, channel)[i];
        lowest = fmin(lowest, gain);
        highest = worse(highest, gain);
      }
    }
    assert_at_most(highest / lowest, 1.0 + 1e-6);
    deepest = fmin(deepest, lowest);
  }
  assert_at_most(deepest, 0.3);
  for (int pair = 0; pair < PAIRS; ++pair) {
    assert_at_most(sample_over_db(out.pairs[pair]), 0.0);
  }
}

TEST(true_peak_holds_within_0_05_db_on_every_channel) {
  for (int i = 0; i < 3 * KINDS; ++i) {
    POOL_SCOPE;
    const Bus in = bus_of(29000, 0.0f);
    for (int channel = 0; channel < CHANNELS; ++channel) {
      put(&in, channel, hard_signal((i + channel) % KINDS, RATE, (uint64_t)i + (uint64_t)channel));
    }
    const char* const setting = (const char*[]){"link=0", "link=0.5 lookahead=0.25", ""}[i % 3];
    const Bus out = run(surround(setting), in);
    for (int channel = 0; channel < CHANNELS; ++channel) {
      const double over =
          decibels(true_peak(channel_of(&out, channel), 29000)) - DEFAULT_CEILING_DB;
      assert_between(over, i % 3 == 0 ? -0.05 : -40.0, 0.05);
    }
  }
}

TEST(bass_stays_clean_on_every_channel_and_so_do_the_others) {
  enum { MEASURED = 1 << 16, FRAMES = RATE + MEASURED };
  for (int loud = 0; loud < CHANNELS; ++loud) {
    POOL_SCOPE;
    const double hz = 20.0 + 18.0 * loud;
    const int other = (loud + 2) % CHANNELS;
    const Bus in = bus_of(FRAMES, 0.0f);
    put(&in, loud, signal_sine(FRAMES, 2.0, hz / RATE, 0.0));
    put(&in, other, signal_sine(FRAMES, 0.1, 997.0 / RATE, 0.0));
    Rig* const rig = surround("");
    const Bus out = run(rig, in);
    const Spectrum* const bass = rig_spectrum(rig, channel_of(&out, loud) + RATE, MEASURED);
    assert_at_most(spectrum_thd_n(bass, hz), -80.0);
    assert_near(decibels(spectrum_amplitude(bass, hz)), DEFAULT_CEILING_DB, 0.02);
    assert_at_most(
        spectrum_thd_n(rig_spectrum(rig, channel_of(&out, other) + RATE, MEASURED), 997.0), -80.0);
  }
}

TEST(the_samples_do_not_depend_on_the_blocks) {
  for (size_t i = 0; i < COUNT_OF(settings); ++i) {
    POOL_SCOPE;
    const Bus in = bursts((size_t)2 * RATE, i);
    Rig* const rig = surround(settings[i]);
    rig->cuts = &(Dice){i};
    const Bus expected = run(surround(settings[i]), in);
    const Bus out = run(rig, in);
    for (int pair = 0; pair < PAIRS; ++pair) {
      assert_at_most(sound_difference(out.pairs[pair], expected.pairs[pair]), 0.0);
    }
  }
}

TEST(any_port_may_stay_unconnected) {
  Dice dice = {5};
  for (uint64_t seed = 0; seed < 40; ++seed) {
    POOL_SCOPE;
    const Bus whole = bursts(RATE / 3, seed);
    Bus in = whole;
    Bus out = bus_of(RATE / 3, NAN);
    for (int channel = 0; channel < CHANNELS; ++channel) {
      if (dice_below(&dice, CHANNELS + 2) <= (uint32_t)channel + 1) {
        put(&whole, channel, sound_silence(RATE / 3));
        *(channel % 2 ? &in.pairs[channel / 2].right : &in.pairs[channel / 2].left) = NULL;
      }
      if (dice_below(&dice, 2) == 0) {
        *(channel % 2 ? &out.pairs[channel / 2].right : &out.pairs[channel / 2].left) = NULL;
      }
    }
    const char* const setting = settings[seed % COUNT_OF(settings)];
    const Bus expected = run(surround(setting), whole);
    rig_run_pairs(surround(setting), in.pairs, out.pairs, PAIRS);
    for (int channel = 0; channel < CHANNELS; ++channel) {
      if (channel_of(&out, channel)) {
        assert_at_most(
            largest_difference(channel_of(&out, channel), channel_of(&expected, channel), RATE / 3),
            1e-6);
      }
    }
  }
}

TEST(a_pair_that_is_connected_again_brings_no_old_sound_and_holds_the_ceiling) {
  Rig* const rig = surround("lookahead=10");
  const Bus loud = bus_of(1001, 3.0f);
  run(rig, loud);
  rig_record(rig, 13);
  const Bus out = run(rig, loud);
  for (int pair = 1; pair < PAIRS; ++pair) {
    assert_at_most(sound_peak(sound_part(out.pairs[pair], 0, rig_latency(rig))), 0.0);
    assert_between(sample_over_db(out.pairs[pair]), -2.0, 0.0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(any_two_channels_are_limited_as_by_the_stereo_limiter),
      POOLED(unlinked_each_pair_is_a_limiter_of_its_own),
      POOLED(a_moving_link_acts_as_in_stereo),
      POOLED(linked_all_channels_have_one_gain_and_none_passes_the_ceiling),
      POOLED(true_peak_holds_within_0_05_db_on_every_channel),
      POOLED(bass_stays_clean_on_every_channel_and_so_do_the_others),
      POOLED(the_samples_do_not_depend_on_the_blocks),
      POOLED(any_port_may_stay_unconnected),
      POOLED(a_pair_that_is_connected_again_brings_no_old_sound_and_holds_the_ceiling),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
