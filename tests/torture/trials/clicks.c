// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each control jumps between its default and its ends, or between any two of its choices.
//
// A click in a smooth sound is a burst of treble. A saw or a noise would mask that, so a second
// detector takes away the sound as it would have gone on, and sees whether what is left creeps in.

#include "levels.h"
#include "trial.h"

#include <string.h>

enum {
  BEFORE = 2400,   // Frames before the move, of which the second half counts as steady
  SETTLING = 2400, // Frames for the move to take effect
  FRAMES = BEFORE + SETTLING + 1200,
  MOMENTS = 3,
};

/// The second difference. A step shows at its full height, and a 440 Hz sine at 0.3 %.
static double bend(const float* x) {
  return (double)(x[0] - 2.0f * x[-1] + x[-2]);
}

static double treble(Sound sound, uint32_t from, uint32_t to) {
  double peak = 0.0;
  for (int side = 0; side < 2; ++side) {
    for (uint32_t i = from; i < to; ++i) {
      peak = worse(peak, fabs(bend(side_of(sound, side) + i)));
    }
  }
  return peak;
}

/// Treble during the move, over twice what the steady sound has and a step of 1 % of its peak.
static double burst(Sound moved, uint32_t moment) {
  const double steady =
      worse(treble(moved, BEFORE / 2, moment), treble(moved, BEFORE + SETTLING, FRAMES));
  return treble(moved, moment, BEFORE + SETTLING) /
         (2.0 * steady + 0.01 * sound_peak(moved) + 1e-9);
}

/// Whether one hiss gave way to another as loud, as with a new seed. That cannot be heard.
static bool swaps_hiss(Sound moved, Sound unmoved) {
  double change = 0.0;
  double treble_of_change = 0.0;
  for (int side = 0; side < 2; ++side) {
    double treble_moved = 0.0;
    double treble_unmoved = 0.0;
    for (uint32_t i = BEFORE; i < FRAMES; ++i) {
      const double a = bend(side_of(moved, side) + i);
      const double b = bend(side_of(unmoved, side) + i);
      const double difference = (double)(side_of(moved, side)[i] - side_of(unmoved, side)[i]);
      treble_moved += a * a;
      treble_unmoved += b * b;
      treble_of_change += (a - b) * (a - b);
      change += difference * difference;
    }
    if (fabs(treble_moved - treble_unmoved) > 0.2 * treble_unmoved) {
      return false;
    }
  }
  return treble_of_change > 4.0 * change; // White noise has 6 times.
}

/// How much of the change is there within four frames of its first trace, from 0 to 1.
static double suddenness(Sound moved, Sound unmoved, uint32_t moment) {
  const double whole = sound_difference(moved, unmoved);
  if (whole < 1e-4 || swaps_hiss(moved, unmoved)) {
    return 0.0;
  }
  size_t first = moment;
  while (first + 4 < FRAMES &&
         sound_difference(sound_part(moved, first, 1), sound_from(unmoved, first)) < 1e-4 * whole) {
    ++first;
  }
  return sound_difference(sound_part(moved, first, 4), sound_from(unmoved, first)) / whole;
}

static bool move_clicks(Harness* harness, Scenario scenario, const Port* port, float from,
                        float to) {
  POOL_SCOPE;
  scenario.controls[port->index] = from;
  const Sound unmoved = scenario_render(&scenario, harness, even_blocks);
  const Sound moved = sound_silence(FRAMES);
  double worst_burst = 0.0;
  int sudden_moments = 0;
  for (uint32_t i = 0; i < MOMENTS; ++i) {
    const uint32_t moment = BEFORE - 67 * i;
    harness_activate(harness);
    scenario.controls[port->index] = from;
    scenario_play(&scenario, harness, even_blocks, 0, moment, moved);
    scenario.controls[port->index] = to;
    scenario_play(&scenario, harness, even_blocks, moment, FRAMES, moved);
    worst_burst = worse(worst_burst, burst(moved, moment));
    sudden_moments += suddenness(moved, unmoved, moment) > 0.25;
  }

  // One moment may fall on an edge of the wave, which a change of pitch shifts.
  const bool clicks = worst_burst > 1.0 || sudden_moments > MOMENTS / 2;
  if (clicks) {
    print_error("%s from %g to %g: a burst of %.2f times the limit; sudden at %d of %d moments\n",
                port->symbol, (double)from, (double)to, worst_burst, sudden_moments, MOMENTS);
  }
  return clicks;
}

static int count_clicks_of(Harness* harness, const Scenario* scenario, const Port* port) {
  int clicks = 0;
  if (port->enumeration) {
    for (size_t i = 0; i < port->point_count * port->point_count; ++i) {
      const float from = port->points[i / port->point_count].value;
      const float to = port->points[i % port->point_count].value;
      clicks += from != to && move_clicks(harness, *scenario, port, from, to);
    }
    return clicks;
  }
  // A pitch that glides past hearing ends in silence, beside which its own way there is all treble.
  const float highest =
      strcmp(port->unit, "Hz") == 0 ? fminf(port->maximum, 20000.0f) : port->maximum;
  const float ends[] = {port->minimum, highest};
  for (size_t i = 0; i < COUNT_OF(ends); ++i) {
    if (ends[i] != port->default_value) {
      clicks += move_clicks(harness, *scenario, port, port->default_value, ends[i]);
      clicks += move_clicks(harness, *scenario, port, ends[i], port->default_value);
    }
  }
  return clicks;
}

static double roughness(Harness* harness, const Scenario* scenario) {
  const Sound sound = scenario_render(scenario, harness, even_blocks);
  return treble(sound, BEFORE, FRAMES) / sound_peak(sound);
}

/// Makes the choices, such as a wave or a colour, that mask a click least.
static void choose_smoothest(Harness* harness, Scenario* scenario) {
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    for (size_t choice = 0; port->enumeration && choice < port->point_count; ++choice) {
      Scenario other = *scenario;
      other.controls[port->index] = port->points[choice].value;
      if (roughness(harness, &other) < roughness(harness, scenario) / 2.0) {
        *scenario = other;
      }
    }
  }
}

static void assert_no_clicks(float amplitude, bool smoothest) {
  Harness* const harness = trial_begin(RATE, 0);
  Scenario scenario = scenario_plain(FRAMES, amplitude);
  if (smoothest) {
    choose_smoothest(harness, &scenario);
  }
  int clicks = 0;
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    clicks += count_clicks_of(harness, &scenario, under_test.controls[i]);
  }
  trial_end(harness);
  assert_int_equal(clicks, 0);
}

TEST(no_control_clicks_over_a_quiet_input) {
  assert_no_clicks(0.05f, true);
}

TEST(no_control_clicks_over_a_loud_input) {
  assert_no_clicks(2.0f, false);
}

static const struct CMUnitTest trials[] = {
    trial(no_control_clicks_over_a_quiet_input),
    trial(no_control_clicks_over_a_loud_input),
};
const Trials click_trials = {trials, COUNT_OF(trials)};
