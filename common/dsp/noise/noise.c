// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/noise/noise.h"

#include "dsp/base/seed.h"

#include <string.h>

void noise_init(Noise* noise, double rate, CpuPath path) {
  *noise = (Noise){.fade_frames = frames_in(RAMP_SECONDS, rate), .path = path};
  for (Color color = COLOR_PINK; color < COLOR_COUNT; ++color) {
    const PolesAndZeros design = color_design(color, rate);
    block_filter_init(&noise->filters[color], &design);
  }
  band_grid_init(&noise->grid, rate);
}

static void start_state(Noise* noise) {
  const NoiseSettings* const settings = &noise->settings;
  noise->present = (ColorState){.color = settings->color};
  noise_band_start(&noise->present.band, &noise->grid, settings->color, settings->limits);
  noise->is_outdated = false;
}

static void find_if_plain(Noise* noise) {
  const NoiseSettings* const settings = &noise->settings;
  noise->is_plain = settings->color == COLOR_WHITE && !settings->gaussian &&
                    settings->stereo >= 1.0f && !noise->is_outdated &&
                    noise_band_is_off(&noise->present.band) && noise->old_share.frames_left == 0;
}

void noise_start(Noise* noise, NoiseSettings settings, uint64_t seed) {
  noise->settings = settings;
  start_state(noise);
  noise->old_share = ramp_at(0.0f);
  noise_seed(noise, seed);
  find_if_plain(noise);
}

void noise_set(Noise* noise, const NoiseSettings* settings) {
  noise->settings = *settings;
  noise->is_outdated = settings->color != noise->present.color ||
                       !noise_band_move(&noise->present.band, settings->limits);
  find_if_plain(noise);
}

void noise_seed(Noise* noise, uint64_t seed) {
  white_seed(&noise->white[0], seed_next(&seed));
  white_seed(&noise->white[1], seed_next(&seed));
}

static void apply_color(const Noise* noise, ColorState* state, float* left, float* right,
                        uint32_t frames) {
  if (state->color != COLOR_WHITE) {
    const BlockFilter* const filter = &noise->filters[state->color];
    ON_PATH(noise->path, block_filter_run)(filter, &state->memory, left, right, frames);
  }
  if (!noise_band_is_off(&state->band)) {
    noise_band_process(&state->band, &noise->grid, noise->path, left, right, frames);
  }
}

static void cross_fade_colors(Noise* noise, float* left, float* right, uint32_t frames) {
  ALIGNED float old[2][CHUNK];
  memcpy(old[0], left, frames * sizeof(float));
  memcpy(old[1], right, frames * sizeof(float));
  apply_color(noise, &noise->old, old[0], old[1], frames);
  apply_color(noise, &noise->present, left, right, frames);
  ON_PATH(noise->path, ramp_blend)(&noise->old_share, old[0], left, frames);
  ON_PATH(noise->path, ramp_blend)(&noise->old_share, old[1], right, frames);
  ramp_advance(&noise->old_share, frames);
}

static void render_part(Noise* noise, float* left, float* right, uint32_t frames) {
  if (noise->is_outdated && noise->old_share.frames_left == 0) {
    noise->old = noise->present;
    start_state(noise);
    noise->old_share = ramp_between(1.0f, 0.0f, noise->fade_frames);
  }
  // White noise has no smoothness to lose, so its settings need no ramp.
  ON_PATH(noise->path, white_stereo)
  (noise->white, noise->settings.gaussian, 1.0f - noise->settings.stereo, left, right, frames);
  if (noise->old_share.frames_left > 0) {
    cross_fade_colors(noise, left, right, frames);
    find_if_plain(noise);
  } else {
    apply_color(noise, &noise->present, left, right, frames);
  }
}

// A state that waits for a fade begins with the grain after it, wherever the block ends.
void noise_render(Noise* noise, float* left, float* right, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    const uint32_t fading = round_up(noise->old_share.frames_left, GRAIN);
    count = fading > 0 ? min_u32(frames - done, fading) : frames - done;
    render_part(noise, left + done, right + done, count);
  }
}
