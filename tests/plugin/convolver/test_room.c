// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The built-in room: its decay, its colour, and that every host gets the same one.

#include "responses.h"
#include "scratch.h"
#include "signals.h"

#include <stdio.h>
#include <string.h>

enum { RATE = 48000 };

static Sound room(double rate, double decay, double damping, const char* more) {
  char settings[96];
  snprintf(settings, sizeof(settings), "decay=%g damping=%g %s", decay, damping, more);
  return convolver_response(convolver_rig(rate, NULL, settings), (size_t)(1.3 * decay * rate));
}

/// T30: a line fitted to Schroeder's integral from -5 to -35 dB, and followed to -60.
static double decay_seconds(Sound response, double rate) {
  const double whole = pow(sound_rms(response), 2.0) * 2.0 * (double)response.frames;
  double left = whole;
  double n = 0.0;
  double sum = 0.0;
  double moment = 0.0;
  for (size_t i = 0; left > whole * pow(10.0, -3.5); ++i) {
    const double db = 10.0 * log10(left / whole);
    if (db <= -5.0) {
      moment += n * db;
      sum += db;
      n += 1.0;
    }
    left -= pow((double)response.left[i], 2.0) + pow((double)response.right[i], 2.0);
  }
  const double slope = (moment - 0.5 * (n - 1.0) * sum) * 12.0 / (n * (n * n - 1.0));
  return -60.0 / slope / rate;
}

static Sound band_of(Sound sound, double low_hz, double high_hz, double rate) {
  enum { REACH = 200 };
  const Taps taps = {pool_array(2 * REACH + 1, sizeof(float)), 2 * REACH + 1, 1};
  for (int i = -REACH; i <= REACH; ++i) {
    const double t = i + 1e-9;
    const double ideal = sin(2.0 * M_PI * high_hz / rate * t) - sin(2.0 * M_PI * low_hz / rate * t);
    taps.samples[i + REACH] = (float)(ideal / (M_PI * t) * kaiser((double)i / REACH, 10.0));
  }
  return convolve_exactly(sound, taps);
}

TEST(it_decays_as_set) {
  static const double cases[][3] = {{48000, 0.1, 0},  {48000, 0.1, 0.5}, {44100, 0.5, 1},
                                    {48000, 2, 0},    {48000, 2, 0.1},   {48000, 2, 0.5},
                                    {48000, 1, 0.03}, {48000, 1, 0.06},  {48000, 1, 0.2},
                                    {96000, 1, 0.3},  {8000, 20, 0.5},   {192000, 0.4, 0.8}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    POOL_SCOPE;
    const double rate = cases[i][0];
    const double decay = cases[i][1];
    const Sound response = room(rate, decay, cases[i][2], "");
    assert_near(decay_seconds(response, rate) / decay, 1.0, 0.1);
    assert_near(decay_seconds(band_of(response, 350.0, 1400.0, rate), rate) / decay, 1.0, 0.1);
  }
}

TEST(damping_shortens_the_treble) {
  double last = HUGE_VAL;
  FOR_EACH(damping, 0, 0.25, 0.5, 1) {
    const double treble = decay_seconds(band_of(room(RATE, 1, damping, ""), 6e3, 12e3, RATE), RATE);
    assert_between(treble, damping == 0.0 ? 0.95 : 0.1, 0.85 * last);
    last = treble;
  }
}

TEST(it_has_unit_energy_and_the_same_gain_at_every_rate) {
  const Sound usual = room(RATE, 1.0, 0.5, "");
  assert_near(decibels(sound_rms(usual) * sqrt((double)usual.frames)), 0.0, 0.3);
  FOR_EACH(rate, 22050, 48000, 96000) {
    const double* const power = // In bins of 1 Hz
        taps_power(taps_of_sound(room(rate, 1.0, 0.7, "normalize=0")), 0, (size_t)rate);
    double sum = 0.0;
    for (int hz = 100; hz < 1500; ++hz) {
      sum += power[hz];
    }
    assert_near(10.0 * log10(sum / 1400.0), 0.0, 0.8);
  }
}

/// The power in a bin of noise is exponentially distributed: the highest of 40,000 lies 10.5 dB
/// over the mean, and 13 dB once in 10,000 trials. A tone that rang would stand out most in the
/// tail.
TEST(no_tone_rings_and_the_channels_differ) {
  enum { SIZE = 1 << 17, GROUP = 512 };
  FOR_EACH(damping, 0, 0.5) {
    const Sound response = room(RATE, 2.0, damping, "");
    FOR_EACH(first, 0, 0.7 * RATE) {
      const Sound part = signal_fade(sound_copy(sound_from(response, (size_t)first)), 0);
      assert_near(correlation(part.left, part.right, part.frames), 0.0, 0.1);
      const double* const power = taps_power(taps_of_sound(part), first > 0, SIZE);
      for (const double* group = power; group < power + SIZE / 3; group += GROUP) {
        double sum = 0.0;
        double most = 0.0;
        for (int i = 0; i < GROUP; ++i) {
          sum += group[i];
          most = worse(most, group[i]);
        }
        assert_at_most(10.0 * log10(most * GROUP / sum), 13.0);
      }
    }
  }
}

TEST(controls_that_come_with_the_first_block_give_the_same_bits) {
  const Sound input = signal_noise(100000, 0.25, 1);
  FOR_EACH(decay, 0.2, 1.7) {
    char settings[32];
    snprintf(settings, sizeof(settings), "decay=%g damping=0.2", decay);
    const Sound expected = rig_process(convolver_rig(RATE, NULL, settings), input);
    FOR_EACH(block, 64, 8192) {
      Rig* const rig = convolver_rig(RATE, NULL, "");
      rig_set(rig, "%s", settings);
      rig->block = (uint32_t)block;
      assert_near(sound_difference(rig_process(rig, input), expected), 0.0, 0.0);
    }
  }
}

static Sound with_decay_automated(Sound input) {
  Rig* const rig = convolver_rig(RATE, NULL, "decay=0.5");
  for (uint64_t step = 1; step <= 100; ++step) {
    rig_set_at(rig, 512 * step, "decay", 0.5 + 0.005 * (double)step);
  }
  return rig_process(rig, input);
}

TEST(automation_gives_the_same_each_time_and_ends_in_the_last_room) {
  enum { FRAMES = 180000, LATE = FRAMES - 10000 };
  const Sound input = signal_noise(FRAMES, 0.25, 1);
  const Sound heard = with_decay_automated(input);
  assert_near(sound_difference(with_decay_automated(input), heard), 0.0, 0.0);
  const Sound steady = rig_process(convolver_rig(RATE, NULL, "decay=1"), input);
  assert_at_most(error_db(sound_from(heard, LATE), sound_from(steady, LATE)), -120.0);
}

/// As the command plays a ramp: on a grid of 64 frames, which goes on a little after its end.
static Sound with_ramps_in_blocks(Sound input, uint32_t block) {
  Rig* const rig = convolver_rig(RATE, NULL, "decay=0.3 damping=0");
  rig->block = block;
  for (uint64_t step = 1; step <= 804; ++step) {
    const double share = fmin(1.0, (double)step / 800.0);
    rig_set_at(rig, 64 * step, "damping", share);
    rig_set_at(rig, 64 * step, "decay", 0.3 + 0.5 * share);
    rig_set_at(rig, 64 * step, "high_cut", 9000.0 - 5000.0 * share);
  }
  return rig_process(rig, input);
}

TEST(ramps_give_the_same_bits_in_any_blocks) {
  const Sound input = signal_noise(100000, 0.25, 1);
  const Sound expected = with_ramps_in_blocks(input, 1024);
  FOR_EACH(block, 13, 77, 8192) {
    assert_near(sound_difference(with_ramps_in_blocks(input, (uint32_t)block), expected), 0.0, 0.0);
  }
}

/// Runs with the controls of a rig, on an instance that was given no feature at all.
static void run_bare(LilvInstance* instance, Rig* rig, Sound sound) {
  for (const Port* port = rig->plugin->ports; port < rig->plugin->ports + rig->plugin->port_count;
       ++port) {
    if (port->kind == PORT_CONTROL) {
      lilv_instance_connect_port(instance, port->index, rig_control(rig, port->symbol));
    } else if (port->kind == PORT_AUDIO) {
      lilv_instance_connect_port(instance, port->index,
                                 strstr(port->symbol, "_l") ? sound.left : sound.right);
    }
  }
  lilv_instance_run(instance, (uint32_t)sound.frames);
}

TEST(a_host_with_no_worker_gets_the_same_rooms) {
  enum { CHANGE = 70000, LATE = 190000, FRAMES = 200000 };
  const Sound input = signal_noise(FRAMES, 0.25, 1);
  Rig* const first = convolver_rig(RATE, NULL, "decay=1.1");
  Rig* const second = convolver_rig(RATE, NULL, "decay=1.5 damping=0.1");
  LilvInstance* const instance = lilv_plugin_instantiate(first->plugin->lilv, RATE, NULL);
  assert_non_null(instance);
  lilv_instance_activate(instance);
  const Sound heard = sound_copy(input);
  run_bare(instance, first, sound_part(heard, 0, CHANGE));
  run_bare(instance, second, sound_from(heard, CHANGE));
  lilv_instance_deactivate(instance);
  lilv_instance_free(instance);

  assert_near(sound_difference(rig_process(first, sound_part(input, 0, CHANGE)), heard), 0.0, 0.0);
  assert_at_most(error_db(sound_from(heard, LATE), sound_from(rig_process(second, input), LATE)),
                 -120.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(it_decays_as_set),
      POOLED(damping_shortens_the_treble),
      POOLED(it_has_unit_energy_and_the_same_gain_at_every_rate),
      POOLED(no_tone_rings_and_the_channels_differ),
      POOLED(controls_that_come_with_the_first_block_give_the_same_bits),
      POOLED(automation_gives_the_same_each_time_and_ends_in_the_last_room),
      POOLED(ramps_give_the_same_bits_in_any_blocks),
      POOLED(a_host_with_no_worker_gets_the_same_rooms),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
