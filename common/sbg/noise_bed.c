// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "noise_bed.h"

#include "dsp/noise/color.h"

#include <math.h>
#include <string.h>

// The white noise is seeded anew in each epoch of a second. The filter's two channels both take
// it, and are heard in turn: while one is, the other starts from rest and settles. So no sample
// depends on anything before the last epoch, and the changes cannot be heard.

void sbg_noise_bed_init(SbgNoiseBed* bed, SbgKind kind, double rate, CpuPath path) {
  // Renders keep their samples from release to release, so these never change.
  static const uint8_t seeds[] = {[SBG_PINK] = 7, [SBG_WHITE] = 8, [SBG_BROWN] = 9};
  *bed = (SbgNoiseBed){.kind = kind,
                       .seed = seeds[kind],
                       .path = path,
                       .epoch_frames = round_up(frames_in(1.0, rate), CHUNK)};

  double rms = sqrt(1.0 / 3.0);
  if (kind == SBG_PINK) {
    const PolesAndZeros pink = color_design(COLOR_PINK, rate);
    block_filter_init(&bed->filter, &pink);
    rms = 0.153;
  } else if (kind == SBG_BROWN) { // That of SBaGen+ is flat below its corner
    const PolesAndZeros low_pass = {.poles = {exp(-2.0 * M_PI * 740.0 / rate)}, .order = 1};
    block_filter_init(&bed->filter, &low_pass);
    rms = 0.075;
  }
  bed->gain = ramp_at((float)(rms * M_SQRT2));
}

static void make_chunk(SbgNoiseBed* bed) {
  const uint64_t epoch = bed->made / bed->epoch_frames;
  const size_t heard = epoch % 2;
  if (bed->made % bed->epoch_frames == 0) {
    white_seed(&bed->white, epoch << 8U | bed->seed);
    bed->memory.channels[1 - heard] = (ChannelMemory){0};
  }

  float* const at = bed->ring + bed->made % SBG_NOISE_RING;
  float* const copies[2] = {at, at + SBG_NOISE_RING};
  ON_PATH(bed->path, white_uniform)(&bed->white, at, CHUNK);
  ON_PATH(bed->path, ramp_scale)(&bed->gain, at, CHUNK);
  memcpy(copies[1], at, CHUNK * sizeof(*at));
  if (bed->kind != SBG_WHITE) {
    ON_PATH(bed->path, block_filter_run)(&bed->filter, &bed->memory, copies[0], copies[1], CHUNK);
    memcpy(copies[1 - heard], copies[heard], CHUNK * sizeof(*at));
  }
  bed->made += CHUNK;
}

void sbg_noise_bed_move_to(SbgNoiseBed* bed, uint64_t frame) {
  if (frame < bed->frame || frame > bed->made) {
    bed->made = ((frame - SBG_NOISE_REACH) / bed->epoch_frames - 1) * bed->epoch_frames;
  }
  bed->frame = frame;
  while (bed->made < frame + CHUNK + SBG_NOISE_REACH) {
    make_chunk(bed);
  }
}
