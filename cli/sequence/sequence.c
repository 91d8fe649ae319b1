// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sequence/sequence.h"

#include "base/file_identity.h"
#include "engine/over_limiter.h"
#include "engine/plugin_stage.h"
#include "sbg/peak.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  Stage stage;
  Stage* plugin;
  Score score;
  bool is_loud;         ///< Its levels add up to over 100 %.
  OverLimiter* limiter; ///< Or NULL. The plugin limits its own voices, but not the input.
} SequenceStage;

bool sequence_read_settings(Score* score, const Settings* settings, Error* error) {
  if (settings->message_count > 0) {
    const char* const* const path = &settings->messages[0].value.text;
    return !file_identify(*path, STDIN_FILENO).is_regular ||
           score_read_files(score, path, &(size_t){1}, false, error);
  }
  const Preset* const preset = settings->preset;
  return !preset ||
         score_read_text(score, preset->label, preset->file_text, preset->file_size, error);
}

/// The command's length beats the file's. Where the two are one, the command fades the end.
static bool is_ended_by_host(const SequenceStage* self, const StageSetup* setup) {
  return setup->live ? self->score.header.follows_clock
                     : setup->has_given_length ||
                           self->stage.length_s > setup->length_s - 1.0 / setup->rate;
}

static bool start(Stage* stage, const StageSetup* setup, Error* error) {
  SequenceStage* const self = (SequenceStage*)stage;
  Score* const score = &self->score;
  if (setup->rate < SBG_MIN_RATE || setup->rate > SBG_MAX_RATE) {
    return error_fail(error, "%s cannot play at %u Hz; use a rate from %d to %d", stage->name,
                      setup->rate, SBG_MIN_RATE, SBG_MAX_RATE);
  }
  if (sbg_sequence_has(&score->sequence, SBG_MIX) && !setup->has_input) {
    message_print("%s: mix/ has nothing to play; give an input with -i, or put a generator first",
                  stage->name);
  }
  score->header.is_endless = is_ended_by_host(self, setup);
  memcpy(score->packet.bytes, &score->header, sizeof(score->header));
  if (self->is_loud && setup->has_input) {
    self->limiter = over_limiter_new(setup->bus.channels, setup->rate, CHUNK, 0.0);
    if (!self->limiter) {
      return error_no_memory(error);
    }
    stage->latency_frames = self->limiter->latency_frames;
  }
  return self->plugin->start(self->plugin, setup, error);
}

static void process(Stage* stage, Block block) {
  SequenceStage* const self = (SequenceStage*)stage;
  self->plugin->process(self->plugin, block);
  if (self->limiter) {
    over_limiter_process(self->limiter, block);
  }
}

static void seek(Stage* stage, uint64_t frame) {
  SequenceStage* const self = (SequenceStage*)stage;
  self->plugin->seek(self->plugin, frame);
  if (self->limiter) {
    over_limiter_seek(self->limiter, frame);
  }
}

static void destroy(Stage* stage) {
  SequenceStage* const self = (SequenceStage*)stage;
  self->plugin->destroy(self->plugin);
  over_limiter_free(self->limiter);
  score_free(&self->score);
  free(self);
}

/// Whether the clock has it start after its last time line, and that one is silent.
static bool waits_for_its_time(const SbgSequence* sequence, int64_t now_ms) {
  const SbgCue* const last = &sequence->cues[sequence->cue_count - 1];
  return !sequence->options.from_first && sequence->options.start_ms == SBG_NO_TIME &&
         sbg_clock_wrap(now_ms - sequence->first_ms) > last->time_ms &&
         sbg_sequence_ends_silent(sequence);
}

static void print_remarks(const SequenceStage* self) {
  const Score* const score = &self->score;
  if (self->is_loud) {
    message_print("%s: the levels add up to over 100 %%, so it goes through the limiter at 0 dB",
                  score->name);
  }
  if (score->header.follows_clock && waits_for_its_time(&score->sequence, score->header.now_ms)) {
    const int minutes = (int)(score->sequence.first_ms / SBG_MINUTE_MS);
    message_print(
        "%s follows the clock, and is silent until %d:%02d; 'sequence file=\"%s\"' starts it now",
        score->name, minutes / 60, minutes % 60, score->name);
  }
}

Stage* sequence_stage_new(Score score, Settings settings, size_t index, bool live, Error* error) {
  settings.content = buffer_span(&score.packet);
  settings.message_count = 0;
  Stage* const plugin = plugin_stage_new(settings, index, error);
  SequenceStage* const self = plugin ? malloc(sizeof(*self)) : NULL;
  if (!self) {
    if (plugin) {
      plugin->destroy(plugin);
      error_no_memory(error);
    }
    score_free(&score);
    return NULL;
  }
  const double offset_s = settings_highest(&settings, settings.plugin->roles.offset);
  *self = (SequenceStage){
      .stage = {.start = start,
                .process = process,
                .seek = plugin->seek ? seek : NULL,
                .destroy = destroy,
                .name = score.name,
                .channels = settings.channels,
                .length_s = fmax(0.0, score_length_s(&score, live) - offset_s),
                .preferred_rate = (uint32_t)score.sequence.options.rate,
                .prefers_16_bits = score.sequence.options.bits == 16,
                .is_sequence = true,
                .never_ends = true,
                .makes_stereo = true},
      .plugin = plugin,
      .score = score,
      .is_loud = sbg_needs_limiter(&score.sequence, SBG_ALL_KINDS),
  };
  print_remarks(self);
  return &self->stage;
}
