// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The only calls of libsoxr.

#include "media/resampler.h"

#include <soxr.h>
#include <stdlib.h>

enum { SILENCE_FRAMES = 1024 };

struct Resampler {
  soxr_t soxr;
  uint32_t channels;
};

Resampler* resampler_new(uint32_t from_rate, uint32_t to_rate, uint32_t channels, double gain,
                         Error* error) {
  soxr_io_spec_t io = soxr_io_spec(SOXR_FLOAT32_S, SOXR_FLOAT32_S);
  io.scale = gain;
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, SOXR_LINEAR_PHASE);
  soxr_error_t failure = "there is not enough memory";
  Resampler* const resampler = malloc(sizeof(*resampler));
  if (resampler) {
    *resampler = (Resampler){
        soxr_create(from_rate, to_rate, channels, &failure, &io, &quality, NULL), channels};
  }
  if (failure) {
    error_fail(error, "cannot resample from %u to %u Hz: %s", from_rate, to_rate, failure);
    resampler_delete(resampler);
    return NULL;
  }
  return resampler;
}

bool resampler_process(Resampler* resampler, const float* const* input, size_t frames,
                       float* const* output, size_t room, size_t* given, Error* error) {
  static const float silence[SILENCE_FRAMES];
  soxr_error_t failure = NULL;
  *given = 0;
  do {
    const float* from[MAX_CHANNELS];
    float* to[MAX_CHANNELS];
    for (uint32_t channel = 0; channel < resampler->channels; ++channel) {
      from[channel] = input ? input[channel] : silence;
      to[channel] = output[channel] + *given;
    }
    size_t made = 0;
    size_t taken = 0; // Asked for this, libsoxr takes no more than it needs.
    failure = soxr_process(resampler->soxr, (const void*)from, input ? frames : SILENCE_FRAMES,
                           input ? NULL : &taken, (void*)to, room - *given, &made);
    *given += made;
  } while (!failure && !input && *given < room);
  return !failure || error_fail(error, "cannot resample: %s", failure);
}

void resampler_delete(Resampler* resampler) {
  if (resampler) {
    soxr_delete(resampler->soxr);
    free(resampler);
  }
}
