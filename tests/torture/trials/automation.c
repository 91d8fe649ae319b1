// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each continuous control swings slowly, and is read once a block, as by a DAW.
//
// Zipper noise is the power at frequencies where the smooth swing puts none. There may be 3 dB more
// of it than with straight lines between the readings, which the trial draws itself in tiny blocks.

#include "spectrum.h"
#include "trial.h"

#include <string.h>

enum { FRAMES = 1 << 16, TINY_BLOCK = 32 };

static const double inaudible_db = -110.0;

typedef struct {
  uint32_t block;
  uint32_t split; ///< Where every third block is cut in two, or 0
} Blocks;

static uint32_t reading_after(Blocks blocks, uint32_t frame) {
  const uint32_t first = frame - frame % blocks.block;
  const bool is_split = first / blocks.block % 3 == 0 && frame < first + blocks.split;
  return first + (is_split ? blocks.split : blocks.block);
}

/// Once a second, around the default, by a twentieth of the range or half a per cent of a pitch.
static double swing_at(const Port* port, uint32_t frame) {
  const double low = (double)port->minimum;
  const double high = (double)port->maximum;
  const double usual = (double)port->default_value;
  const double depth = strcmp(port->unit, "Hz") == 0 ? 0.005 * usual : (high - low) / 20.0;
  return fmin(fmax(usual, low + 2.0 * depth), high - 2.0 * depth) +
         depth * sin(2.0 * M_PI * frame / RATE);
}

static Spectrum play(Harness* harness, Scenario scenario, const Port* port, Blocks blocks,
                     bool draws_lines) {
  POOL_SCOPE;
  const Sound output = sound_silence(FRAMES);
  scenario.controls[port->index] = (float)swing_at(port, 0);
  harness_activate(harness);
  for (uint32_t from = 0, to = 0; from < FRAMES; from = to) {
    to = reading_after(blocks, from);
    const double first = swing_at(port, from);
    const double slope = (swing_at(port, to) - first) / (to - from);
    const uint32_t step = draws_lines ? TINY_BLOCK : to - from;
    for (uint32_t frame = from; frame < to; frame += step) {
      scenario.controls[port->index] = (float)(first + slope * (frame - from));
      scenario_play(&scenario, harness, (BlockSizes){step, false}, frame, frame + step, output);
    }
  }
  return spectrum_of(output.left, FRAMES, RATE);
}

/// Frees `spectrum`.
static double zipper_db(Spectrum spectrum, const Spectrum* smooth) {
  const double whole = spectrum_band_power(smooth, 0.0, RATE / 2.0) + 1e-30;
  double zipper = 1e-60;
  for (size_t bin = 0; bin < smooth->bins; ++bin) {
    zipper += smooth->power[bin] < 1e-13 * whole ? spectrum.power[bin] : 0.0;
  }
  spectrum_free(&spectrum);
  return 10.0 * log10(zipper / whole);
}

/// Lines in tiny blocks also pass the plugin's own ramp, of 5 ms or more, which acts as a low-pass.
/// So they come out cleaner than true lines, by at least this much.
static double ramp_smoothing_db(uint32_t block) {
  return 20.0 * log10(hypot(1.0, 2.0 * M_PI * 0.005 * RATE / block));
}

static int count_zippers_of(Harness* harness, const Scenario* scenario, const Port* port,
                            uint32_t longest) {
  static const Blocks hosts[] = {{512, 0}, {1024, 288}, {2048, 0}};
  Spectrum smooth = play(harness, *scenario, port, (Blocks){TINY_BLOCK, 0}, false);
  int zippers = 0;
  for (const Blocks* host = hosts; host < hosts + COUNT_OF(hosts) && host->block <= longest;
       ++host) {
    const double heard = zipper_db(play(harness, *scenario, port, *host, false), &smooth);
    const double lines = heard <= inaudible_db
                             ? heard
                             : zipper_db(play(harness, *scenario, port, *host, true), &smooth);
    if (!(heard <= lines + ramp_smoothing_db(host->block) + 3.0)) {
      print_error("%s in blocks of %u: %.1f dB of zipper noise, and %.1f with straight lines\n",
                  port->symbol, host->block, heard, lines);
      ++zippers;
    }
  }
  spectrum_free(&smooth);
  return zippers;
}

TEST(no_continuous_control_has_zipper_noise) {
  Harness* const harness = trial_begin(RATE, 0);
  Scenario quiet = scenario_plain(FRAMES, 0.05f);
  const Scenario loud = scenario_plain(FRAMES, 2.0f);
  // Noise of its own may by chance leave a bin empty, which would then count as zipper noise.
  const Port* const seed = plugin_port(under_test.plugin, "seed");
  if (seed) {
    quiet.controls[seed->index] = 1.0f;
  }
  int zippers = 0;
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    if (strcmp(port->symbol, "ceiling") == 0) {
      // It must hold within 20 ms, so it cannot span a longer block.
      zippers += count_zippers_of(harness, &loud, port, 512);
    } else if (!port_has_steps(port) && !port->not_automatic) {
      zippers += count_zippers_of(harness, &quiet, port, UINT32_MAX);
    }
  }
  trial_end(harness);
  assert_int_equal(zippers, 0);
}

static const struct CMUnitTest trials[] = {trial(no_continuous_control_has_zipper_noise)};
const Trials automation_trials = {trials, COUNT_OF(trials)};
