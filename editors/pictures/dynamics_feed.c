// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes a limiter's feed into the history and the meters.

#include "dsp/base/maths.h"
#include "pictures/dynamics.h"

static const double longest_slice_seconds = 10.0;

static double height_of(float level) {
  return clamp(gain_to_db((double)level) - SILENT_DB, 0.0, -2.0 * SILENT_DB);
}

static void add_slice(Dynamics* self, const Slice* slice, uint32_t channels, double loudness) {
  const double seconds = clamp((double)slice->seconds, 0.0, longest_slice_seconds);
  double heights[METER_LOUDNESS][FEED_MAX_CHANNELS];
  double highest[METER_LOUDNESS] = {0};
  for (uint32_t channel = 0; channel < channels; ++channel) {
    const Levels levels = slice->channels[channel];
    heights[METER_REDUCTION][channel] = fmax(0.0, -SILENT_DB - height_of(levels.gain));
    heights[METER_INPUT][channel] = height_of(levels.input);
    heights[METER_OUTPUT][channel] = height_of(levels.output);
    for (int which = 0; which < METER_LOUDNESS; ++which) {
      highest[which] = fmax(highest[which], heights[which][channel]);
    }
  }
  for (int which = 0; which < METER_LOUDNESS; ++which) {
    meter_add(&self->meters[which], heights[which], channels, seconds);
  }
  const Moment moment = {(float)highest[METER_REDUCTION], (float)highest[METER_INPUT],
                         (float)highest[METER_OUTPUT], (float)loudness};
  history_add(&self->history, moment, seconds);
}

void dynamics_feed(Scene* scene, const void* bytes, uint32_t size) {
  Dynamics* const self = scene->state;
  const double loudness =
      dynamics_has_loudness(scene) ? scene_value(scene, "short_term") - SILENT_DB : 0.0;
  Slice slice;
  for (uint32_t i = 0, channels = 0; (channels = level_feed_read(bytes, size, i, &slice)); ++i) {
    add_slice(self, &slice, channels, loudness);
    self->fed_seconds = scene->now;
  }
}

void dynamics_feed_from_ports(Scene* scene) {
  Dynamics* const self = scene->state;
  const double gain = db_to_gain(-scene_highest(scene, "reduction"));
  const double output = db_to_gain(scene_highest(scene, "peak"));
  const Slice slice = {(float)fmin(scene->now - self->fed_seconds, 0.25),
                       {{(float)(output / gain), (float)output, (float)gain}}};
  add_slice(self, &slice, 1, 0.0);
  self->fed_seconds = scene->now;
}
