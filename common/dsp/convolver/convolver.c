// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver's signal flow.

#include "dsp/convolver/convolver.h"

#include "dsp/base/maths.h"

bool convolver_init(Convolver* convolver, double rate, CpuPath path) {
  convolver->rate = rate;
  convolver->path = path;
  const uint32_t history = frames_in(LONGEST_PREDELAY_SECONDS, rate);
  return delay_line_init(&convolver->predelay.lines[0], history, CHUNK) &&
         delay_line_init(&convolver->predelay.lines[1], history, CHUNK) &&
         convolution_init(&convolver->convolution, rate, path);
}

void convolver_free(Convolver* convolver) {
  delay_line_free(&convolver->predelay.lines[0]);
  delay_line_free(&convolver->predelay.lines[1]);
  convolution_free(&convolver->convolution);
}

static Filter filter_of(const Convolver* convolver, Response* response) {
  return (Filter){response, convolver->normalize ? response->normal_gain : 1.0f};
}

static void aim(Convolver* convolver, const ConvolverSettings* settings, uint32_t ramp_frames) {
  ramp_to(&convolver->dry, settings->enabled ? level_to_gain(settings->dry_db) : 1.0f, ramp_frames);
  ramp_to(&convolver->wet, settings->enabled ? level_to_gain(settings->wet_db) : 0.0f, ramp_frames);
  ramp_to(&convolver->width, settings->width, ramp_frames);
  convolver->predelay.wanted = frames_in(settings->predelay_seconds, convolver->rate);
  convolver->normalize = settings->normalize;
}

void convolver_start(Convolver* convolver, const ConvolverSettings* settings, Response* response) {
  aim(convolver, settings, 0);
  band_edge_start(&convolver->low_cut, BUTTERWORTH_HIGH_PASS, settings->low_cut_hz,
                  convolver->rate);
  band_edge_start(&convolver->high_cut, BUTTERWORTH_LOW_PASS, settings->high_cut_hz,
                  convolver->rate);
  Predelay* const predelay = &convolver->predelay;
  predelay->heard = predelay->next = predelay->wanted;
  predelay->fade = ramp_at(1.0f);
  delay_line_clear(&predelay->lines[0]);
  delay_line_clear(&predelay->lines[1]);
  convolution_start(&convolver->convolution, filter_of(convolver, response));
}

void convolver_set(Convolver* convolver, const ConvolverSettings* settings) {
  aim(convolver, settings, frames_in(RAMP_SECONDS, convolver->rate));
  band_edge_set(&convolver->low_cut, settings->low_cut_hz);
  band_edge_set(&convolver->high_cut, settings->high_cut_hz);
  convolver_change_response(convolver, convolver->convolution.bus.wanted.response);
}

void convolver_change_response(Convolver* convolver, Response* response) {
  convolution_change(&convolver->convolution, filter_of(convolver, response));
}

double convolver_tail_seconds(const Convolver* convolver, uint32_t response_frames) {
  if (response_frames == 0 || ramp_rests_at(&convolver->wet, 0.0f)) {
    return 0.0;
  }
  return (convolver->predelay.wanted + response_frames) / convolver->rate +
         fmax(band_edge_tail_seconds(&convolver->low_cut),
              band_edge_tail_seconds(&convolver->high_cut));
}

/// Returns the last frames of one side, delayed: in the line itself, or in `scratch`.
static const float* delayed(const Convolver* convolver, int side, uint32_t frames, float* scratch) {
  const Predelay* const predelay = &convolver->predelay;
  const float* const now = delay_line_end(&predelay->lines[side]) - frames;
  if (predelay->heard == predelay->next) {
    return now - predelay->heard;
  }
  ON_PATH(convolver->path, predelay_fade)(predelay, now, scratch, frames);
  return scratch;
}

static void follow_predelay(Predelay* predelay, double rate) {
  if (predelay->fade.frames_left == 0) {
    predelay->heard = predelay->next;
    predelay->next = predelay->wanted;
    if (predelay->next != predelay->heard) {
      predelay->fade = ramp_between(0.0f, 1.0f, frames_in(RAMP_SECONDS, rate));
    }
  }
}

static void shape(Convolver* convolver, float* left, float* right, uint32_t frames) {
  band_edge_process(&convolver->low_cut, convolver->path, left, right, frames);
  band_edge_process(&convolver->high_cut, convolver->path, left, right, frames);
  if (!ramp_rests_at(&convolver->width, 0.0f)) {
    ON_PATH(convolver->path, convolver_widen)(&convolver->width, left, right, frames);
    ramp_advance(&convolver->width, frames);
  }
}

static void process_part(Convolver* convolver, const Audio* audio, size_t first, uint32_t frames) {
  ALIGNED float dry[2][CHUNK];
  ALIGNED float wet[2][CHUNK];
  const float* sent[2];
  for (int side = 0; side < 2; ++side) {
    float* const line = delay_line_extend(&convolver->predelay.lines[side], frames);
    ON_PATH(convolver->path, convolver_take)(audio->in[side] + first, dry[side], line, frames);
    sent[side] = delayed(convolver, side, frames, wet[side]);
  }
  convolution_run(&convolver->convolution, sent, (float* const[]){wet[0], wet[1]}, frames);
  shape(convolver, wet[0], wet[1], frames);
  for (int side = 0; side < 2; ++side) {
    ON_PATH(convolver->path, convolver_mix)
    (convolver, dry[side], wet[side], audio->out[side] + first, frames);
  }
  ramp_advance(&convolver->predelay.fade, frames);
  ramp_advance(&convolver->dry, frames);
  ramp_advance(&convolver->wet, frames);
}

/// While the delay keeps moving, each fade starts where the last has ended.
void convolver_process(Convolver* convolver, const Audio* audio, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    follow_predelay(&convolver->predelay, convolver->rate);
    const uint32_t fading = convolver->predelay.fade.frames_left;
    count = fading > 0 ? min_u32(fading, frames - done) : frames - done;
    process_part(convolver, audio, done, count);
  }
}
