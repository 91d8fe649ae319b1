// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The model of the limiter's gain, its tally for each drive, and the search for a target.

#include "dsp/mastering/forecast.h"

#include "dsp/base/maths.h"

#include <string.h>

enum { STEP_TICKS = 10 };

static const double lowest_drive_db = -25.5;
static const double drive_step_db = 1.5;
static const double absolute_gate = 1e-7;

/// +120 dB is a fault of the input and no sound, and more could overflow.
static const double wildest_power = 1e12;

/// A power beside the peak's, under which the masked style is as loud as the gain style.
static const float faint_treble = 1e-6f;

/// The shares of the three levels, and how far the limiter acts above them, in dB.
typedef struct {
  double shares[FORECAST_LEVELS];
  double offset_db;
  double treble_shares[FORECAST_LEVELS]; ///< The dB that a level falls for each dB of treble
} Model;

/// At a character of 0, 0.5 and 1. Fitted by least squares to the limiter's loudness on music,
/// speech, piano, drums and bass, at gains that take off up to 10 LU.
static const Model models[] = {
    {{0.335, 0.588, 0.077}, 0.155, {0.017, 0.078, 0.0}},
    {{0.643, 0.217, 0.140}, -0.065, {0.033, 0.140, 0.0}},
    {{0.880, 0.0, 0.120}, -0.385, {0.050, 0.133, 0.0}},
};

static Model model_at(double character) {
  const Model* const low = &models[character > 0.5];
  const double share = 2.0 * character - (character > 0.5);
  Model model = {.offset_db = low->offset_db + share * (low[1].offset_db - low->offset_db)};
  for (int i = 0; i < FORECAST_LEVELS; ++i) {
    model.shares[i] = low->shares[i] + share * (low[1].shares[i] - low->shares[i]);
    model.treble_shares[i] =
        low->treble_shares[i] + share * (low[1].treble_shares[i] - low->treble_shares[i]);
  }
  return model;
}

void forecast_init(Forecast* forecast, double rate, CpuPath path) {
  quick_weighting_init(&forecast->weighting, rate, path);
  const uint32_t block = quick_weighting_block(&forecast->weighting);
  forecast->tick_frames = block * frames_in(0.01, rate / block);
  forecast->path = path;
  forecast->headroom = headroom_new(rate, path);
  forecast->tabulated_character = NAN;
}

void forecast_restart(Forecast* forecast) {
  memset(forecast->weighting.channels, 0, sizeof(forecast->weighting.channels));
  memset(forecast->peaks, 0, sizeof(forecast->peaks));
  memset(forecast->reached, 0, sizeof(forecast->reached));
  memset(&forecast->tally, 0, sizeof(forecast->tally));
  forecast->last_power = 0.0f;
  forecast->last_treble = 1.0f;
  forecast->frames = 0;
}

static float highest(const float* peaks, int count) {
  float most = peaks[0];
  for (int i = 1; i < count; ++i) {
    most = peaks[i] > most ? peaks[i] : most;
  }
  return most;
}

/// The lowest of the peaks that the gaps before the newest tick have reached.
static float sustained_level(const float* reached) {
  float kept = reached[0];
  for (int i = 1; i < FORECAST_GAPS; ++i) {
    kept = reached[i] < kept ? reached[i] : kept;
  }
  return kept;
}

/// A level's cut is its own power times one of the drive, so a tick takes three powers in all.
static void tabulate_model(Forecast* forecast) {
  const Model model = model_at((double)forecast->settings.character);
  for (int drive = 0; drive < FORECAST_DRIVES; ++drive) {
    const double drive_db = lowest_drive_db + drive * drive_step_db;
    forecast->drive_powers[drive] = (float)db_to_gain(2.0 * drive_db);
    for (int i = 0; i < FORECAST_LEVELS; ++i) {
      forecast->exponents[i] = (float)(-2.0 * model.shares[i]);
      forecast->treble_exponents[i] = (float)(-0.5 * model.treble_shares[i]);
      forecast->drive_cuts[i][drive] =
          (float)db_to_gain(-2.0 * model.shares[i] * (drive_db + model.offset_db));
    }
  }
  forecast->tabulated_character = forecast->settings.character;
}

/// Of the last tick but one, whose neighbours are both known.
static void add_tick(const Forecast* forecast, float* sums) {
  const float kept = sustained_level(forecast->reached);
  const float treble = forecast->last_treble;
  float cuts[FORECAST_LEVELS] = {forecast->peaks[1], highest(forecast->peaks, 3), kept};
  for (int i = 0; i < FORECAST_LEVELS; ++i) {
    const float level =
        treble > 1.0f ? cuts[i] * powf(treble, forecast->treble_exponents[i]) : cuts[i];
    cuts[i] = powf((level > kept ? level : kept) + 1e-9f, forecast->exponents[i]);
  }
  ON_PATH(forecast->path, forecast_add_tick)(forecast, forecast->last_power, cuts, sums);
}

/// A bin is half an octave of power.
static void add_window(ForecastTally* tally, int drive) {
  double power = 0.0;
  for (int step = 0; step < FORECAST_WINDOW_STEPS; ++step) {
    power += (double)tally->steps[step][drive] * (1.0 / (FORECAST_WINDOW_STEPS * STEP_TICKS));
  }
  if (power > absolute_gate) {
    const int index = ilogb(power * power / (absolute_gate * absolute_gate));
    ForecastBin* const bin = &tally->bins[drive][min_u32((uint32_t)index, FORECAST_BINS - 1)];
    ++bin->count;
    bin->mean_power += ((float)power - bin->mean_power) / (float)bin->count;
    power_sum_add(&tally->totals[drive], (PowerSum){power, 1.0});
  }
}

static bool sound_alike(const MasteringSettings* a, const MasteringSettings* b) {
  return a->gain_db == b->gain_db && a->ceiling_db == b->ceiling_db && a->unity == b->unity &&
         a->is_masked == b->is_masked && a->enabled == b->enabled;
}

/// Of the newest tick, but for its edges.
static float find_treble(const Forecast* forecast, const float* const samples[2]) {
  const uint32_t stride = forecast->headroom.stride;
  const uint32_t cells = (forecast->tick_frames - 2 * stride) / CELL;
  float energy = 0.0f;
  for (int side = 0; side < 2; ++side) {
    for (uint32_t first = 0; first < cells; first += CHUNK_CELLS) {
      const uint32_t count = min_u32(cells - first, CHUNK_CELLS);
      ALIGNED float treble[CHUNK];
      ON_PATH(forecast->path, find_second_differences)
      (samples[side] + stride + (size_t)first * CELL, stride, treble, count);
      energy += ON_PATH(forecast->path, sum_of_squares)(treble, count);
    }
  }
  const float power = energy * (float)(forecast->headroom.scale / (2 * cells * CELL));
  const float treble = power / (faint_treble * forecast->peaks[0] * forecast->peaks[0]);
  return isfinite(treble) && treble > 1.0f ? treble : 1.0f;
}

/// Unlinked channels are each limited by their own peak, and count by their power.
static void end_tick(Forecast* forecast, const float* const samples[2]) {
  double energies[2];
  quick_weighting_run(&forecast->weighting, samples, forecast->tick_frames, energies);
  const double left = energies[0];
  const double right = energies[1];
  const float peaks[2] = {
      ON_PATH(forecast->path, find_largest_magnitude)(samples[0], forecast->tick_frames),
      ON_PATH(forecast->path, find_largest_magnitude)(samples[1], forecast->tick_frames)};
  const double apart = (left * (double)peaks[0] + right * (double)peaks[1]) / (left + right);
  const double peak = apart + (double)forecast->settings.link * ((double)highest(peaks, 2) - apart);
  forecast->reached[forecast->tally.ticks % FORECAST_GAPS] =
      highest(forecast->peaks, FORECAST_GAP_TICKS);
  memmove(forecast->peaks + 1, forecast->peaks, sizeof(forecast->peaks) - sizeof(float));
  forecast->peaks[0] = isfinite(peak) ? (float)peak : 0.0f;

  ForecastTally* const tally = &forecast->tally;
  float* const sums = tally->steps[tally->ticks / STEP_TICKS % FORECAST_WINDOW_STEPS];
  if (tally->ticks % STEP_TICKS == 0) {
    memset(sums, 0, sizeof(tally->steps[0]));
    if (forecast->tabulated_character != forecast->settings.character) {
      tabulate_model(forecast);
    }
  }
  if ((double)forecast->last_power > 0.01 * absolute_gate) {
    add_tick(forecast, sums);
    tally->heard = tally->has_sound ? tally->heard : forecast->settings;
    tally->was_changed |= !sound_alike(&tally->heard, &forecast->settings);
    tally->has_sound = true;
  }
  const double power = (left + right) / forecast->tick_frames;
  forecast->last_treble = forecast->settings.is_masked ? find_treble(forecast, samples) : 1.0f;
  forecast->last_power = power < wildest_power ? (float)power : 0.0f;
  ++tally->ticks;
  if (tally->ticks % STEP_TICKS == 0 &&
      tally->ticks >= (uint64_t)FORECAST_WINDOW_STEPS * STEP_TICKS) {
    for (int drive = 0; drive < FORECAST_DRIVES; ++drive) {
      add_window(tally, drive);
    }
  }
}

void forecast_add(Forecast* forecast, const InputStage* input, uint32_t frames) {
  for (forecast->frames += frames; forecast->frames >= forecast->tick_frames;
       forecast->frames -= forecast->tick_frames) {
    end_tick(forecast, (const float*[]){delay_line_end(&input->untouched[0]) - forecast->frames,
                                        delay_line_end(&input->untouched[1]) - forecast->frames});
  }
}

/// Under a ceiling of 0 dB, and never below the absolute gate. The bins that the relative gate
/// takes out are the first ones.
static double lufs_at(const ForecastTally* tally, int drive) {
  PowerSum rest = tally->totals[drive];
  if (rest.count == 0.0) {
    return power_to_lufs(absolute_gate);
  }
  const double gate = 0.1 * rest.power / rest.count;
  const ForecastBin* const bins = tally->bins[drive];
  for (int i = 0; i < FORECAST_BINS && (double)bins[i].mean_power <= gate; ++i) {
    rest.power -= (double)bins[i].mean_power * bins[i].count;
    rest.count -= bins[i].count;
  }
  return power_to_lufs(rest.power / rest.count);
}

static double position_of(double drive_db) {
  return clamp((drive_db - lowest_drive_db) / drive_step_db, 0.0, FORECAST_DRIVES - 1.001);
}

/// How much louder the output was than the model says, if it was all heard at one setting.
static double model_error(const ForecastTally* tally, double heard_lufs, double heard_position) {
  const MasteringSettings* const heard = &tally->heard;
  if (tally->was_changed || heard->unity || !heard->enabled || !isfinite(heard_lufs)) {
    return 0.0;
  }
  const int below = (int)heard_position;
  const double low = lufs_at(tally, below);
  const double predicted = low + (heard_position - below) * (lufs_at(tally, below + 1) - low);
  return clamp(heard_lufs - (double)heard->ceiling_db - predicted, -1.5, 1.5);
}

typedef struct {
  double heard_position;
  double error;
  double target_lufs; ///< Under a ceiling of 0 dB
} ForecastGoal;

/// With less limiting than was heard, there is less to correct.
static double excess_at(const ForecastTally* tally, const ForecastGoal* goal, int drive) {
  const double less_db = (goal->heard_position - drive) * drive_step_db;
  return lufs_at(tally, drive) + goal->error * clamp(1.0 - less_db / 6.0, 0.0, 1.0) -
         goal->target_lufs;
}

double forecast_gain(const Forecast* forecast, double target_lufs, double heard_lufs) {
  const ForecastTally* const tally = &forecast->tally;
  if (!tally->has_sound) {
    return (double)NAN;
  }
  const double ceiling_db = (double)forecast->settings.ceiling_db;
  const double heard_position =
      position_of((double)(tally->heard.gain_db - tally->heard.ceiling_db));
  const ForecastGoal goal = {heard_position, model_error(tally, heard_lufs, heard_position),
                             target_lufs - ceiling_db};

  // The gates can make the loudness fall as the gain rises, so strides find the first crossing.
  int low = 0;
  double low_excess = excess_at(tally, &goal, low);
  double high_excess = low_excess;
  for (int stride = 16; stride > 0; stride /= 4) {
    while (low + stride < FORECAST_DRIVES &&
           (high_excess = excess_at(tally, &goal, low + stride)) < 0.0) {
      low += stride;
      low_excess = high_excess;
    }
  }
  const double position = low_excess < 0.0 ? low + low_excess / (low_excess - high_excess) : 0.0;
  return high_excess < 0.0 ? HUGE_VAL : lowest_drive_db + position * drive_step_db + ceiling_db;
}
