// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Cuts audio into ticks, and sums their energies into windows.

#include "dsp/loudness/loudness_meter.h"

#include "dsp/simd/denormals.h"

#include <string.h>

/// A tick is whole blocks of the filter: as many as keep it nearest to the clock.
static uint32_t blocks_in_tick(const LoudnessMeter* meter) {
  const double blocks = meter->rate / (K_BLOCK * LOUDNESS_TICKS_PER_SECOND);
  const uint64_t end = (uint64_t)((double)(meter->ticks + 1) * blocks + 0.25);
  return max_u32((uint32_t)(end - (uint64_t)meter->whole.frames / K_BLOCK), 1);
}

void loudness_meter_init(LoudnessMeter* meter, double rate, uint32_t channels,
                         const double* weights, CpuPath path) {
  k_weighting_init(&meter->filter, rate);
  for (uint32_t channel = 0; channel < channels; ++channel) {
    meter->weights[channel] = weights ? weights[channel] : 1.0;
  }
  meter->rate = rate;
  meter->channel_count = channels;
  meter->path = path;
  loudness_meter_reset(meter);
}

void loudness_meter_reset(LoudnessMeter* meter) {
  const size_t settings_size = offsetof(LoudnessMeter, channels);
  memset((char*)meter + settings_size, 0, sizeof(*meter) - settings_size);
  meter->blocks_left = blocks_in_tick(meter);

  const double tick_frames = meter->rate / LOUDNESS_TICKS_PER_SECOND;
  for (size_t i = 0; i < LOUDNESS_STEP_TICKS; ++i) {
    meter->last_ticks[i].frames = tick_frames;
  }
  for (size_t i = 0; i < LOUDNESS_SHORT_TERM_TICKS; ++i) {
    meter->last_steps[i].frames = LOUDNESS_STEP_TICKS * tick_frames;
  }
}

void loudness_meter_restart(LoudnessMeter* meter) {
  meter->restart_tick = meter->ticks + 1;
  meter->max_momentary_power = meter->max_short_term_power = 0.0;
  memset(&meter->momentary_windows, 0, sizeof(LoudnessHistogram));
  memset(&meter->short_term_windows, 0, sizeof(LoudnessHistogram));
}

void loudness_meter_pause(LoudnessMeter* meter, bool is_paused) {
  if (meter->is_paused && !is_paused) {
    meter->restart_tick = meter->ticks + 1;
  }
  meter->is_paused = is_paused;
}

static LoudnessSpan joined(LoudnessSpan a, LoudnessSpan b) {
  return (LoudnessSpan){a.energy + b.energy, a.frames + b.frames};
}

static double take_energy(const LoudnessMeter* meter, KChannel* channels) {
  double energy = 0.0;
  for (uint32_t channel = 0; channel < meter->channel_count; ++channel) {
    energy += meter->weights[channel] * k_channel_take_energy(&channels[channel]);
  }
  return energy;
}

/// Summed afresh each time: a running sum would keep the rounding of a loud passage in a quiet one.
static double window_power(const LoudnessMeter* meter, size_t newest, size_t ticks) {
  LoudnessSpan window = {0};
  for (size_t age = 0; age < ticks; age += LOUDNESS_STEP_TICKS) {
    const size_t index = newest >= age ? newest - age : newest + LOUDNESS_SHORT_TERM_TICKS - age;
    window = joined(window, meter->last_steps[index]);
  }
  return window.energy / window.frames;
}

static void slide_windows(LoudnessMeter* meter, LoudnessSpan tick) {
  meter->last_ticks[meter->ticks % LOUDNESS_STEP_TICKS] = tick;
  LoudnessSpan step = {0};
  for (size_t i = 0; i < LOUDNESS_STEP_TICKS; ++i) {
    step = joined(step, meter->last_ticks[i]);
  }
  const size_t newest = meter->ticks % LOUDNESS_SHORT_TERM_TICKS;
  meter->last_steps[newest] = step;
  meter->momentary_power = window_power(meter, newest, LOUDNESS_MOMENTARY_TICKS);
  meter->short_term_power = window_power(meter, newest, LOUDNESS_SHORT_TERM_TICKS);
}

static void note_window(const LoudnessMeter* meter, uint64_t ticks, double power, double* max_power,
                        LoudnessHistogram* windows) {
  if (meter->is_paused) {
    return;
  }
  const bool is_whole = meter->ticks >= meter->restart_tick + ticks;
  if ((is_whole || meter->restart_tick == 0) && power > *max_power) {
    *max_power = power;
  }
  if (is_whole && meter->ticks % LOUDNESS_STEP_TICKS == 0) {
    loudness_histogram_add(windows, power);
  }
}

static void end_tick(LoudnessMeter* meter) {
  const LoudnessSpan tick = {take_energy(meter, meter->channels), K_BLOCK * blocks_in_tick(meter)};
  slide_windows(meter, tick);
  meter->whole = joined(meter->whole, tick);
  ++meter->ticks;
  meter->blocks_left = blocks_in_tick(meter);

  note_window(meter, LOUDNESS_MOMENTARY_TICKS, meter->momentary_power, &meter->max_momentary_power,
              &meter->momentary_windows);
  note_window(meter, LOUDNESS_SHORT_TERM_TICKS, meter->short_term_power,
              &meter->max_short_term_power, &meter->short_term_windows);
}

static void add_blocks(LoudnessMeter* meter, const float* const* channels, size_t first,
                       size_t blocks) {
  const uint64_t fpu = denormals_flush();
  while (blocks > 0) {
    const uint32_t some = blocks < meter->blocks_left ? (uint32_t)blocks : meter->blocks_left;
    ON_PATH(meter->path, k_weighting_run)
    (&meter->filter, meter->channels, channels, meter->channel_count, first, some);
    first += (size_t)some * K_BLOCK;
    blocks -= some;
    meter->blocks_left -= some;
    if (meter->blocks_left == 0) {
      end_tick(meter);
    }
  }
  denormals_restore(fpu);
}

/// Takes frames up to the end of a block, and filters the block once it is whole.
static void add_loose(LoudnessMeter* meter, const float* const* channels, size_t first,
                      size_t frames) {
  const float* loose[LOUDNESS_MAX_CHANNELS];
  for (uint32_t channel = 0; channel < meter->channel_count; ++channel) {
    memcpy(meter->loose[channel] + meter->loose_frames, channels[channel] + first,
           frames * sizeof(float));
    loose[channel] = meter->loose[channel];
  }
  meter->loose_frames = (uint32_t)(meter->loose_frames + frames) % K_BLOCK;
  if (meter->loose_frames == 0) {
    add_blocks(meter, loose, 0, 1);
  }
}

void loudness_meter_add(LoudnessMeter* meter, const float* const* channels, size_t frames) {
  const size_t wanted = (K_BLOCK - meter->loose_frames) % K_BLOCK;
  const size_t head = wanted < frames ? wanted : frames;
  const size_t tail = (frames - head) % K_BLOCK;
  if (head > 0) {
    add_loose(meter, channels, 0, head);
  }
  if (frames - head >= K_BLOCK) {
    add_blocks(meter, channels, head, (frames - head) / K_BLOCK);
  }
  if (tail > 0) {
    add_loose(meter, channels, frames - tail, tail);
  }
}

double loudness_ungated(const LoudnessMeter* meter) {
  KChannel channels[LOUDNESS_MAX_CHANNELS];
  memcpy(channels, meter->channels, sizeof(channels));
  const LoudnessSpan open_tick = {take_energy(meter, channels),
                                  K_BLOCK * (blocks_in_tick(meter) - meter->blocks_left)};
  const LoudnessSpan all = joined(meter->whole, open_tick);
  return power_to_lufs(all.frames > 0.0 ? all.energy / all.frames : 0.0);
}
