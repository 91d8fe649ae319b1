// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "analyze/analysis.h"

#include "analyze/channel_analysis.h"
#include "analyze/excerpt.h"
#include "dsp/analysis/moments.h"
#include "dsp/analysis/spectrum_curve.h"

#include <stdlib.h>

typedef struct {
  Excerpt excerpt;
  CpuPath path;
  Moments moments;
  ChannelAnalysis channels[MAX_CHANNELS];
} AnalysisState;

static void scan_block(AnalysisState* self, uint32_t frames) {
  const Excerpt* const excerpt = &self->excerpt;
  for (uint32_t channel = 0; channel < excerpt->shape.channels; ++channel) {
    steadiness_add(&self->channels[channel].steadiness, excerpt->samples[channel], frames);
  }
  if (excerpt->shape.channels > 1) {
    ON_PATH(self->path, moments_add)
    (&self->moments, excerpt->samples[0], excerpt->samples[1], frames);
  }
}

static void measure_block(AnalysisState* self, uint32_t frames) {
  const Excerpt* const excerpt = &self->excerpt;
  for (uint32_t channel = 0; channel < excerpt->shape.channels; ++channel) {
    channel_analysis_add(&self->channels[channel], excerpt->samples[channel], frames,
                         excerpt->frames_read - frames);
  }
}

static bool run_pass(AnalysisState* self, void (*take)(AnalysisState*, uint32_t frames),
                     const char* activity, Job* job, Error* error) {
  job_begin_pass(job, activity, self->excerpt.shape);
  for (uint32_t got = EXCERPT_BLOCK; got == EXCERPT_BLOCK;) {
    if (!excerpt_read(&self->excerpt, &got, error)) {
      return false;
    }
    take(self, got);
    job_advance(job, self->excerpt.first_frame + self->excerpt.frames_read);
  }
  return true;
}

static bool scan(AnalysisState* self, Job* job, Error* error) {
  const Excerpt* const excerpt = &self->excerpt;
  for (uint32_t channel = 0; channel < excerpt->shape.channels; ++channel) {
    self->channels[channel].steadiness = steadiness_new(excerpt->shape.rate);
  }
  if (!run_pass(self, scan_block, "scanning", job, error)) {
    return false;
  }
  if (reader_warning(excerpt->reader)) {
    job_lock(job);
    message_print("%s", reader_warning(excerpt->reader));
    job_unlock(job);
  }
  return excerpt->frames_read > 0 || error_fail(error, "'%s' has no audio%s", excerpt->path,
                                                excerpt->first_frame > 0 ? " from --start on" : "");
}

static bool measure(AnalysisState* self, Job* job, Error* error) {
  for (uint32_t channel = 0; channel < self->excerpt.shape.channels; ++channel) {
    if (!channel_analysis_plan(&self->channels[channel], self->excerpt.shape.rate, self->path)) {
      return error_no_memory(error);
    }
  }
  return excerpt_rewind(&self->excerpt, error) &&
         run_pass(self, measure_block, "analyzing", job, error);
}

static void conclude(AnalysisState* self, FileAnalysis* result, SpectrumCurves* curves) {
  const AudioShape shape = self->excerpt.shape;
  result->rate = shape.rate;
  result->channels = shape.channels;
  result->correlation = moments_correlation(&self->moments);
  for (uint32_t i = 0; i < shape.channels; ++i) {
    ChannelAnalysis* const channel = &self->channels[i];
    result->figures[i] = channel_analysis_finish(channel);
    result->start_s[i] = (double)(self->excerpt.first_frame + channel->span.first) / shape.rate;
    result->end_s[i] = (double)(self->excerpt.first_frame + channel->span.end) / shape.rate;
    if (curves) {
      spectrum_curve(&channel->average, 0.5 * shape.rate, curves->levels[i], SPECTRUM_COLUMNS);
    }
  }
}

bool analyze_file(const char* path, const Options* options, Job* job, FileAnalysis* result,
                  SpectrumCurves* curves, Error* error) {
  AnalysisState* const self = calloc(1, sizeof(*self));
  if (!self) {
    return error_no_memory(error);
  }
  self->path = cpu_best_path();
  const bool done = excerpt_open(&self->excerpt, path, options, error) && scan(self, job, error) &&
                    measure(self, job, error);
  if (done) {
    conclude(self, result, curves);
  }
  for (size_t channel = 0; channel < MAX_CHANNELS; ++channel) {
    channel_analysis_free(&self->channels[channel]);
  }
  excerpt_close(&self->excerpt);
  free(self);
  return done;
}
