// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An SBaGen sequence on the host's timeline. To a host it is a generator. Here it is an effect with
// a mixer of its own, for mix/ voices act on its input.

#include "displays/sequence.h"
#include "dsp/base/memory.h"
#include "dsp/mix/mixer.h"
#include "plugin/effect.h"
#include "port_tables.h"
#include "sbg/follower.h"
#include "sbg/parser.h"

#include <stdio.h>

typedef struct {
  Asset asset;
  SbgPiece piece; ///< With no timeline if there is no file
  float traces[VIEW_TRACES][SCOPE_POINTS];
} SequenceAsset;

typedef struct {
  FileLoader* loader;
  SequenceAsset* playing;  ///< Or NULL, like the next
  SequenceAsset* outgoing; ///< Still fading out
  SbgFollower follower;
  Mixer mixer;
  Ramp bypass_share;
  bool restart_held;
} SequencePlugin;

typedef struct {
  const AssetRequest* request;
  char* cause;
} BuildListener;

static void hear(void* context, SbgSeverity severity, unsigned line, const char* text) {
  const BuildListener* const listener = context;
  char warning[FILE_CAUSE_BYTES];
  char* const message = severity == SBG_ERROR ? listener->cause : warning;
  const int used = line ? snprintf(message, FILE_CAUSE_BYTES, "line %u: ", line) : 0;
  snprintf(message + used, FILE_CAUSE_BYTES - (size_t)used, "%s", text);
  if (severity == SBG_WARNING) {
    listener->request->warn(listener->request, warning);
  }
}

/// The curves are the carrier and the beat in Hz, and the level.
static void summarize(SbgPiece* piece, FileSummary* summary) {
  summary->channels = 2;
  summary->seconds = (float)piece->shown_s;
  const double part_frames = piece->shown_s * piece->timeline->rate / SUMMARY_POINTS;
  for (int i = 0; i < SUMMARY_POINTS; ++i) {
    const SbgReading reading = sbg_piece_reading(piece, llround(part_frames * (i + 0.5)));
    summary->curves[0][i] = (float)reading.carrier_hz;
    summary->curves[1][i] = (float)reading.beat_hz;
    summary->curves[2][i] = (float)reading.level;
  }
}

static void destroy(Asset* asset) {
  if (asset) {
    sbg_piece_free(&((SequenceAsset*)asset)->piece);
    memory_free(asset);
  }
}

static Asset* build(const AssetRequest* request, char cause[FILE_CAUSE_BYTES]) {
  const uint32_t rate = frames_in(1.0, request->rate);
  const SbgReport report = {.hear = hear, .listener = &(BuildListener){request, cause}};
  SequenceAsset* const built = memory_new(sizeof(*built));
  if (!built) {
    snprintf(cause, FILE_CAUSE_BYTES, "out of memory");
    return NULL;
  }
  if (request->bytes) {
    if (!sbg_piece_read(&built->piece, request->bytes, request->size, rate, report)) {
      destroy(&built->asset);
      return NULL;
    }
    summarize(&built->piece, request->summary);
    sequence_display_trace(request->summary, built->traces);
  }
  return &built->asset;
}

static bool init(void* handle, double rate, CpuPath path) {
  ((SequencePlugin*)handle)->follower = (SbgFollower){.rate = rate, .path = path};
  return true;
}

static bool attach(void* handle, FileLoader* loader) {
  ((SequencePlugin*)handle)->loader = loader;
  return true;
}

static void release(void* handle) {
  SequencePlugin* const self = handle;
  destroy((Asset*)self->outgoing);
  destroy((Asset*)self->playing);
}

static void set_mixing(SequencePlugin* self, const SequenceControls* controls, uint32_t frames) {
  const MixerSettings settings = {level_to_gain(controls->level), controls->pan,
                                  (Combine)controls->combine, controls->enabled > 0.0f, 1.0f};
  mixer_set(&self->mixer, &settings, frames);
  ramp_to(&self->bypass_share, settings.enabled ? 0.0f : 1.0f, frames);
  self->restart_held = controls->restart > 0.0f;
}

static SbgFollowerSettings settings_of(const SequenceControls* controls) {
  return (SbgFollowerSettings){(double)controls->offset, controls->sync > 0.0f};
}

static void start(void* handle, const void* controls) {
  SequencePlugin* const self = handle;
  const SbgFollowerSettings settings = settings_of(controls);
  sbg_follower_start(&self->follower, &settings);
  set_mixing(self, controls, 0);
}

static void set(void* handle, const void* values) {
  SequencePlugin* const self = handle;
  const SequenceControls* const controls = values;
  const SbgFollowerSettings settings = settings_of(controls);
  sbg_follower_set(&self->follower, &settings);
  // Not every host lets go of a trigger, so only the press counts.
  if (controls->restart > 0.0f && !self->restart_held) {
    sbg_follower_restart(&self->follower);
  }
  set_mixing(self, controls, frames_in(RAMP_SECONDS, self->follower.rate));
}

static void transport(void* handle, const Timeline* timeline) {
  sbg_follower_follow(&((SequencePlugin*)handle)->follower, timeline);
}

static void change_files(SequencePlugin* self) {
  if (self->outgoing) {
    file_loader_retire(self->loader, &self->outgoing->asset);
    self->outgoing = NULL;
  }
  SequenceAsset* const next = (SequenceAsset*)file_loader_take(self->loader);
  if (next) {
    self->outgoing = self->playing;
    self->playing = next;
    sbg_follower_load(&self->follower, next->piece.timeline ? &next->piece : NULL);
  }
}

static void process(void* handle, const Audio* audio, uint32_t frames) {
  SequencePlugin* const self = handle;
  const CpuPath path = self->follower.path;
  if (sbg_follower_fade_left(&self->follower) == 0) {
    change_files(self);
  }

  ALIGNED float sound[2][CHUNK];
  ALIGNED float untouched[2][CHUNK];
  ALIGNED float input[2][CHUNK];
  for (int side = 0; side < 2; ++side) {
    for (uint32_t i = 0; i < frames; ++i) {
      const float sample = audio->in[side][i];
      input[side][i] = untouched[side][i] = isfinite(sample) ? sample : 0.0f;
    }
  }
  sbg_follower_render(&self->follower, (float* const[]){sound[0], sound[1]},
                      (float* const[]){input[0], input[1]}, frames);
  for (int side = 0; side < 2 && !ramp_rests_at(&self->bypass_share, 0.0f); ++side) {
    ON_PATH(path, ramp_blend)(&self->bypass_share, untouched[side], input[side], frames);
  }
  ramp_advance(&self->bypass_share, frames);
  const Audio mixed = audio_stereo(input[0], input[1], audio->out[0], audio->out[1]);
  ON_PATH(path, mixer_run)(&self->mixer, sound[0], sound[1], &mixed, frames);
}

static double position_s(const SequencePlugin* self) {
  return (double)sbg_follower_frame(&self->follower) / self->follower.rate;
}

static void report(void* handle, void* values) {
  const SequencePlugin* const self = handle;
  SequenceControls* const controls = values;
  SbgPiece* const piece = self->follower.piece;
  const SbgReading reading =
      piece ? sbg_piece_reading(piece, sbg_follower_frame(&self->follower)) : (SbgReading){0};
  controls->position = (float)position_s(self);
  controls->carrier = (float)reading.carrier_hz;
  controls->beat = (float)reading.beat_hz;
}

static void observe(const void* handle, const void* controls, View* view) {
  enum { STEPS = 1024 }; // A finer play head would only make the host draw more often
  (void)controls;
  const SequencePlugin* const self = handle;
  if (self->playing) {
    const double shown_s = self->playing->piece.shown_s;
    const double position = shown_s > 0.0 ? clamp(position_s(self) / shown_s, 0.0, 1.0) : 0.0;
    memcpy(view->traces, self->playing->traces, sizeof(view->traces));
    view->position = (float)(round(position * STEPS) / STEPS);
  }
}

static const AssetType asset_type = {SBG_MAX_BYTES, build, destroy};

static const Effect sequence = {
    .plugin = {.size = sizeof(SequencePlugin),
               .file = &asset_type,
               .init = init,
               .attach = attach,
               .release = release,
               .start = start,
               .set = set,
               .report = report,
               .observe = observe,
               .draw = sequence_display_draw},
    .process = process,
    .transport = transport,
};

DEFINE_EFFECT(sequence);
