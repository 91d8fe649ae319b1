// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Designs the built-in room, and writes it into a response.

#include "dsp/convolver/room.h"

#include "dsp/base/memory.h"
#include "dsp/simd/denormals.h"

#include <math.h>

static const struct {
  double top_hz;
  double speedup; ///< At full damping, it decays 1 + speedup times as fast
} bands[ROOM_BANDS] = {{2000.0, 0.0}, {4500.0, 1.0}, {9000.0, 3.0}, {HUGE_VAL, 7.0}};

static const double onset_in_decays = 0.005;

/// The room has unit energy at 48 kHz, and the same gain at any other rate.
static const double reference_band_hz = 24000.0;

uint32_t room_frames(RoomSettings settings, double rate) {
  return frames_in(ROOM_LENGTH_IN_DECAYS * (double)settings.decay_seconds, rate);
}

/// One section of a Butterworth filter, by the bilinear transform.
static void design_section(RoomSection* section, int index, int lane, double cycles_per_frame) {
  if (cycles_per_frame >= 0.45) {
    section->zeros[0][lane] = 1.0f;
    return;
  }
  const double k = tan(M_PI * cycles_per_frame);
  const double loss = 2.0 * cos(M_PI * (2 * index + 1) / (4.0 * ROOM_SECTIONS));
  const double scale = 1.0 / (1.0 + loss * k + k * k);
  section->zeros[0][lane] = section->zeros[2][lane] = (float)(k * k * scale);
  section->zeros[1][lane] = 2.0f * section->zeros[0][lane];
  section->poles[0][lane] = (float)(2.0 * (1.0 - k * k) * scale);
  section->poles[1][lane] = (float)((loss * k - 1.0 - k * k) * scale);
}

/// The energy that a band has left from `frame` on.
static double energy_from(const RoomBuilder* builder, int band, double frame) {
  const RoomDecay decay = builder->bands[band];
  const double both = decay.rate + builder->onset.rate;
  return decay.start * (exp(-decay.rate * frame) / decay.rate - exp(-both * frame) / both);
}

static double total_energy_from(const RoomBuilder* builder, double frame) {
  double energy = 0.0;
  double bottom_hz = 0.0;
  for (int band = 0; band < ROOM_BANDS; ++band) {
    // The noise bandwidth of the filter lies a little above its corner.
    const double top_hz = fmin(1.01 * bands[band].top_hz, reference_band_hz);
    energy += (top_hz - bottom_hz) / reference_band_hz * energy_from(builder, band, frame);
    bottom_hz = top_hz;
  }
  return energy;
}

/// A band that dies sooner also starts softer, so that the whole decays as the lowest does. That
/// one has unit gain.
static void design_decays(RoomBuilder* builder, RoomSettings settings, double rate) {
  const double decay_frames = (double)settings.decay_seconds * rate;
  builder->onset = (RoomDecay){1.0, 1.0 / (onset_in_decays * decay_frames)};
  builder->bands[0] = (RoomDecay){1.0, 6.0 * M_LN10 / decay_frames};
  const RoomDecay lowest = {1.0 / energy_from(builder, 0, 0.0), builder->bands[0].rate};
  for (int band = 0; band < ROOM_BANDS; ++band) {
    const double speed = 1.0 + (double)settings.damping * bands[band].speedup;
    builder->bands[band] = (RoomDecay){lowest.start / (5.0 * speed - 4.0), lowest.rate * speed};
  }
}

void room_begin(RoomBuilder* builder, RoomSettings settings, double rate, Response* response,
                uint32_t capacity) {
  builder->frames = room_frames(settings, rate);
  builder->response = response;
  white_seed(&builder->white, 1);
  memset(builder->sections, 0, sizeof(builder->sections));
  for (int index = 0; index < ROOM_SECTIONS; ++index) {
    for (int lane = 0; lane < 2 * ROOM_BANDS; ++lane) {
      design_section(&builder->sections[index], index, lane,
                     bands[lane % ROOM_BANDS].top_hz / rate);
    }
  }
  design_decays(builder, settings, rate);

  response_begin(response, min_u32(builder->frames, capacity));
  double left = total_energy_from(builder, 0.0);
  response->normal_gain = (float)(1.0 / sqrt(left));
  for (int point = 0; point < OUTLINE_POINTS; ++point) {
    const double later =
        total_energy_from(builder, builder->frames * (point + 1.0) / OUTLINE_POINTS);
    response->outline[point] = (float)(left - later);
    left = later;
  }
}

bool room_build(RoomBuilder* builder, uint64_t frame, CpuPath path) {
  Response* const response = builder->response;
  Tile* const pieces[] = {builder->pieces[0], builder->pieces[1]};
  const uint64_t fpu_mode_found = denormals_flush();
  while (response_next_frames(response) > 0 && response->frames_written <= frame) {
    for (uint32_t tile = 0; tile < response_next_frames(response) / TILE; ++tile) {
      ON_PATH(path, room_render)
      (builder, response->frames_written + tile * TILE, pieces[0][tile].re, pieces[1][tile].re);
    }
    response_write(response, pieces, path);
  }
  denormals_restore(fpu_mode_found);
  return response_next_frames(response) == 0;
}

Response* room_new(RoomSettings settings, double rate, CpuPath path) {
  RoomBuilder* const builder = memory_new(sizeof(*builder));
  const uint32_t frames = room_frames(settings, rate);
  Response* const response = builder ? response_new(2, frames) : NULL;
  if (response) {
    fft_prepare();
    room_begin(builder, settings, rate, response, frames);
    room_build(builder, frames, path);
  }
  memory_free(builder);
  return response;
}
