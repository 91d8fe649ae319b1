// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What every plugin in the bundle promises: blocks, activation, ranges, rates and the FPU's mode.

#include "dsp/simd/denormals.h"
#include "rig.h"
#include "signals.h"

#include <fenv.h>

enum { FRAMES = 6000 };

#define FOR_EACH_PLUGIN(name)                                                                      \
  for (size_t name##_index = 0; host_own_name(rig_host(), name##_index); ++name##_index)           \
    for (const char*(name) = host_own_name(rig_host(), name##_index); (name); (name) = NULL)

static void play_notes(Rig* rig) {
  if (rig->plugin->midi_in) {
    rig_midi_at(rig, 3, 0x90, 57, 100);
    rig_midi_at(rig, 1001, 0x90, 88, 60);
    rig_midi_at(rig, 3333, 0x80, 57, 0);
  }
}

/// A rig that sounds, and the same each time.
static Rig* sounding(const char* name, double rate) {
  Rig* const rig = rig_new(name, rate, " ");
  if (plugin_port(rig->plugin, "seed")) {
    rig_set(rig, "seed=7");
  }
  play_notes(rig);
  return rig;
}

static bool is_setting(const Port* port) {
  return port->kind == PORT_CONTROL && port->is_input;
}

/// Every control but the switches goes anywhere in its range. With a seed of 0 none moves.
static Rig* scrambled(const char* name, double rate, uint64_t seed) {
  Rig* const rig = sounding(name, rate);
  Dice dice = {seed};
  for (uint32_t i = 0; i < rig->plugin->port_count && seed; ++i) {
    const Port* const port = &rig->plugin->ports[i];
    if (is_setting(port) && !port->toggled) {
      const double value =
          port->logarithmic ? dice_log_between(&dice, (double)port->minimum, (double)port->maximum)
                            : dice_between(&dice, (double)port->minimum, (double)port->maximum);
      *rig_control(rig, port->symbol) = (float)value;
    }
  }

  check_case("%s at %g Hz, scrambled by %d", name, rate, (int)seed);
  return rig;
}

TEST(the_output_does_not_depend_on_the_blocks) {
  const Sound in = signal_noise(FRAMES, 0.5, 1);
  FOR_EACH_PLUGIN(name) {
    for (uint64_t seed = 0; seed < 8; ++seed) {
      POOL_SCOPE;
      const double rate = seed % 2 ? 44100 : 96000;
      const Sound expected = rig_process(scrambled(name, rate, seed), in);
      FOR_EACH(block, 1, 7, 64, 257, FRAMES, 0) {
        Rig* const rig = scrambled(name, rate, seed);
        Dice cuts = {seed};
        rig->block = block > 0 ? (uint32_t)block : 1000;
        rig->cuts = block > 0 ? NULL : &cuts;
        assert_at_most(sound_difference(rig_process(rig, in), expected), 1e-6);
      }
    }
  }
}

TEST(activation_forgets_everything_and_starts_with_no_ramp) {
  const Sound in = signal_noise(FRAMES, 0.5, 2);
  FOR_EACH_PLUGIN(name) {
    for (uint64_t seed = 0; seed < 4; ++seed) {
      POOL_SCOPE;
      Rig* const fresh = scrambled(name, 48000, seed);
      Rig* const used = scrambled(name, 48000, seed + 100);
      rig_process(used, signal_noise(FRAMES + 13, 4.0, 3));
      for (uint32_t i = 0; i < used->plugin->port_count; ++i) {
        const Port* const port = &used->plugin->ports[i];
        if (is_setting(port)) {
          *rig_control(used, port->symbol) = *rig_control(fresh, port->symbol);
        }
      }
      rig_restart(used);
      play_notes(used);
      assert_at_most(sound_difference(rig_process(used, in), rig_process(fresh, in)), 0);
    }
  }
}

/// The control holds `value` from the start, and again after a spell at its default.
static Sound with_control(const char* name, const Port* port, float value, Sound in) {
  Rig* const rig = sounding(name, 48000);
  check_case("%s %s=%g", name, port->symbol, (double)value);
  rig_set_at(rig, in.frames / 3, port->symbol, (double)*rig_control(rig, port->symbol));
  rig_set_at(rig, in.frames / 2, port->symbol, (double)value);
  *rig_control(rig, port->symbol) = value;
  return rig_process(rig, in);
}

static void expect_to_count_as(const char* name, const Port* port, float wild, float tame) {
  POOL_SCOPE;
  const Sound in = signal_noise(FRAMES / 2, 0.5, 4);
  const Sound expected = with_control(name, port, tame, in);
  const Sound out = with_control(name, port, wild, in);
  const bool is_unrepeatable = sound_difference(expected, with_control(name, port, tame, in)) > 0.0;
  if (is_unrepeatable) {
    assert_near(sound_rms(out) / sound_rms(expected), 1, 0.3);
  } else {
    assert_at_most(sound_difference(out, expected), 0);
  }
}

TEST(a_wild_control_counts_as_its_limit_and_a_nan_as_its_default) {
  FOR_EACH_PLUGIN(name) {
    const Plugin* const plugin = sounding(name, 48000)->plugin;
    for (uint32_t i = 0; i < plugin->port_count; ++i) {
      const Port* const port = &plugin->ports[i];
      if (is_setting(port)) {
        const float step = 0.01f * (port->maximum - port->minimum) + (port->integer ? 1.0f : 0.0f);
        expect_to_count_as(name, port, port->minimum - step, port->minimum);
        expect_to_count_as(name, port, port->maximum + step, port->maximum);
        expect_to_count_as(name, port, -INFINITY, port->minimum);
        expect_to_count_as(name, port, INFINITY, port->maximum);
        expect_to_count_as(name, port, NAN, port->default_value);
      }
    }
  }
}

TEST(only_rates_from_8_to_384_khz_are_taken) {
  FOR_EACH_PLUGIN(name) {
    FOR_EACH(rate, 8000, 384000) {
      assert_between(sound_rms(rig_process(sounding(name, rate), signal_noise(16000, 0.1, 5))),
                     0.001, 1);
    }
    const Plugin* const plugin = sounding(name, 48000)->plugin;
    FOR_EACH(rate, 0, -48000, 7999, 384001, HUGE_VAL, (double)NAN) {
      Error error = {0};
      assert_null(instance_new(plugin, (InstanceSetup){.rate = rate, .max_block = 64}, &error));
    }
  }
}

TEST(denormal_input_is_flushed) {
  const Sound tiny = signal_constant(FRAMES, 1e-40f);
  FOR_EACH_PLUGIN(name) {
    Rig* const rig = sounding(name, 48000);
    if (plugin_port(rig->plugin, "combine")) {
      rig_set(rig, "level=0 combine=2");
      assert_at_most(sound_peak(rig_process(rig, tiny)), 0);
    } else if (plugin_port(rig->plugin, "gain")) {
      rig_set(rig, "gain=12");
      rig_process(rig, signal_noise(FRAMES, 8.0, 6));
      rig_skip(rig, rig_frames(rig, 120));
      assert_at_most(sound_peak(rig_process(rig, tiny)), 0);
    }
  }
}

TEST(the_fpu_is_left_in_the_mode_that_the_host_chose) {
  // On x86 the low bits of the register record exceptions, and are no mode.
  const uint64_t mode_bits = ~(uint64_t)0x3F;
  const uint64_t original = fpu_mode();
  FOR_EACH_PLUGIN(name) {
    for (int mode = 0; mode < 4; ++mode) {
      Rig* const rig = sounding(name, 48000);
      fpu_set_mode(mode % 2 ? original | FPU_FLUSH_BITS : original & ~(uint64_t)FPU_FLUSH_BITS);
      fesetround(mode / 2 ? FE_TOWARDZERO : FE_TONEAREST);
      const uint64_t chosen = fpu_mode();
      instance_activate(rig->instance);
      instance_run(rig->instance, 0);
      rig_skip(rig, 1000);
      const uint64_t left = fpu_mode();
      fesetround(FE_TONEAREST);
      fpu_set_mode(original);
      assert_int_equal(left & mode_bits, chosen & mode_bits);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_output_does_not_depend_on_the_blocks),
      POOLED(activation_forgets_everything_and_starts_with_no_ramp),
      POOLED(a_wild_control_counts_as_its_limit_and_a_nan_as_its_default),
      POOLED(only_rates_from_8_to_384_khz_are_taken),
      POOLED(denormal_input_is_flushed),
      POOLED(the_fpu_is_left_in_the_mode_that_the_host_chose),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
