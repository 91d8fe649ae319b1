// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Beating tones over a bed of pink noise.

#include "displays/displays.h"
#include "plugin/generator.h"

typedef struct {
  Binaural tones;
  Noise bed;
  Ramp bed_gain;
  const Timeline* timeline;
} BinauralPlugin;

static BinauralSettings settings_of(const BinauralControls* controls) {
  return (BinauralSettings){
      .carrier_hz = (double)controls->carrier,
      .beat_hz = (double)controls->beat,
      .glide_seconds = (double)controls->glide,
      .mode = (BeatMode)controls->mode,
      .gain = level_to_gain(controls->level),
  };
}

/// Each bounce gets the same bed, and yet the pairs in a stack get different ones.
static uint64_t bed_seed(const BinauralControls* controls) {
  return phase_of(M_SQRT2 * (double)controls->carrier + M_PI * (double)controls->beat);
}

static void use_timeline(void* self, const Timeline* timeline) {
  ((BinauralPlugin*)self)->timeline = timeline;
}

static bool init(void* handle, double rate, CpuPath path) {
  BinauralPlugin* const self = handle;
  binaural_init(&self->tones, rate, path);
  noise_init(&self->bed, rate, path);
  return true;
}

static void start(void* handle, const void* values) {
  const BinauralControls* const controls = values;
  BinauralPlugin* const self = handle;
  const BinauralSettings settings = settings_of(controls);
  binaural_start(&self->tones, &settings);
  if (controls->sync > 0.0f) {
    binaural_locate(&self->tones, self->timeline->frame);
  }
  noise_start(&self->bed, (NoiseSettings){.color = COLOR_PINK, .stereo = 1.0f}, bed_seed(controls));
  self->bed_gain = ramp_at(level_to_gain(controls->noise));
}

static void set(void* handle, const void* values) {
  const BinauralControls* const controls = values;
  BinauralPlugin* const self = handle;
  const BinauralSettings settings = settings_of(controls);
  binaural_set(&self->tones, &settings);
  ramp_to(&self->bed_gain, level_to_gain(controls->noise), self->bed.fade_frames);
}

static void timing(const void* self, const void* values, const float* control, double rate,
                   ControlTiming* own) {
  (void)self;
  const BinauralControls* const controls = values;
  if (control == &controls->carrier || control == &controls->beat) {
    *own = timing_of_glide((double)controls->glide, rate);
  } else {
    own->on_grains = control == &controls->level || control == &controls->noise;
  }
}

static void render(void* handle, float* left, float* right, uint32_t frames) {
  BinauralPlugin* const self = handle;
  binaural_render(&self->tones, left, right, frames);
  if (!ramp_rests_at(&self->bed_gain, 0.0f)) {
    if (self->bed_gain.target == 0.0f) { // Its noise stops with the fade, wherever the block ends.
      frames = min_u32(frames, round_up(self->bed_gain.frames_left, GRAIN));
    }
    ALIGNED float bed[2][CHUNK];
    noise_render(&self->bed, bed[0], bed[1], frames);
    ON_PATH(self->bed.path, ramp_add)(&self->bed_gain, bed[0], left, frames);
    ON_PATH(self->bed.path, ramp_add)(&self->bed_gain, bed[1], right, frames);
    ramp_advance(&self->bed_gain, frames);
  }
}

static void observe(const void* handle, const void* controls, View* view) {
  (void)controls;
  const BinauralPlugin* const self = handle;
  view->position = (float)binaural_beat_phase(&self->tones);
}

static const Generator binaural = {
    .plugin =
        {
            .size = sizeof(BinauralPlugin),
            .init = init,
            .start = start,
            .set = set,
            .timing = timing,
            .observe = observe,
            .draw = binaural_display_draw,
        },
    .render_stereo = render,
    .applies_level = true,
    .use_timeline = use_timeline,
};

DEFINE_GENERATOR(binaural);
