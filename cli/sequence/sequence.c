// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sequence/sequence.h"

#include "base/small_file.h"
#include "dsp/simd/denormals.h"
#include "sbg/parser.h"
#include "sbg/peak.h"
#include "sbg/player.h"
#include "sbg/programs.h"
#include "sbg/schedule.h"
#include "sbg/tone_set.h"

#include <stdlib.h>
#include <time.h>

typedef struct {
  Stage stage;
  SbgSequence sequence;
  SbgTimeline* timeline;
  SbgPlayer* player;
  int64_t start_ms;
  bool limits;
  Limiter limiter;
} SequenceStage;

typedef struct {
  const char* path; ///< NULL for tone specs
  Error* error;
} Listener;

static void hear(void* context, SbgSeverity severity, unsigned line, const char* text) {
  const Listener* const listener = context;
  if (severity == SBG_REMARK) {
    message_print("%s", text);
  } else if (severity == SBG_WARNING) {
    message_print("%s:%u: warning: %s", listener->path, line, text);
  } else if (!listener->path) {
    error_usage(listener->error, "%s", text);
  } else if (line == 0) {
    error_fail(listener->error, "%s: %s", listener->path, text);
  } else {
    error_fail(listener->error, "%s:%u: %s", listener->path, line, text);
  }
}

static int64_t time_of_day_ms(void) {
  struct timespec now = {0};
  struct tm local = {0};
  clock_gettime(CLOCK_REALTIME, &now);
  tzset();
  localtime_r(&now.tv_sec, &local);
  const int64_t seconds = (local.tm_hour * 60 + local.tm_min) * 60 + local.tm_sec;
  return seconds * SBG_SECOND_MS + now.tv_nsec / 1000000;
}

static bool start(Stage* stage, const StageSetup* setup, Error* error) {
  SequenceStage* const self = (SequenceStage*)stage;
  if (setup->rate < SBG_MIN_RATE || setup->rate > SBG_MAX_RATE) {
    return error_fail(error, "%s cannot play at %u Hz; use a rate from %d to %d", stage->name,
                      setup->rate, SBG_MIN_RATE, SBG_MAX_RATE);
  }
  if (sbg_sequence_has(&self->sequence, SBG_MIX) && !setup->has_input) {
    message_print("%s: mix/ has nothing to play; give an input with -i, or put a generator first",
                  stage->name);
  }
  self->timeline = sbg_timeline_new(&self->sequence, setup->rate, self->start_ms);
  self->player = self->timeline ? sbg_player_new(self->timeline, SBG_ALL_KINDS) : NULL;
  if (!self->player ||
      (self->limits && !limiter_init(&self->limiter, 2, setup->rate, cpu_best_path()))) {
    return error_no_memory(error);
  }
  if (self->limits) {
    limiter_start(&self->limiter, &sbg_limiting);
    stage->latency_frames = limiter_latency(&self->limiter);
  }
  return true;
}

static void process(Stage* stage, float* left, float* right, uint32_t frames) {
  SequenceStage* const self = (SequenceStage*)stage;
  sbg_player_process(self->player, left, right, frames);
  const uint64_t fpu = denormals_flush();
  for (uint32_t done = 0; self->limits && done < frames; done += CHUNK) {
    const Audio audio = {{left + done, right + done}, {left + done, right + done}};
    limiter_process(&self->limiter, &audio, fewer(frames - done, CHUNK));
  }
  denormals_restore(fpu);
}

/// The limiter forgets its past well within ENGINE_SETTLE_S, so it can start anywhere.
static void seek(Stage* stage, uint64_t frame) {
  sbg_player_seek(((SequenceStage*)stage)->player, frame);
}

static void destroy(Stage* stage) {
  SequenceStage* const self = (SequenceStage*)stage;
  limiter_free(&self->limiter);
  sbg_player_free(self->player);
  sbg_timeline_free(self->timeline);
  sbg_sequence_free(&self->sequence);
  free(self);
}

/// Whether the clock has it start after its last time line, and that one is silent.
static bool waits_for_its_time(const SbgSequence* sequence, int64_t now_ms) {
  const SbgCue* const last = &sequence->cues[sequence->cue_count - 1];
  return !sequence->options.from_first && sequence->options.start_ms == SBG_NO_TIME &&
         sbg_clock_wrap(now_ms - sequence->first_ms) > last->time_ms &&
         sbg_sequence_ends_silent(sequence);
}

/// Takes `sequence` over, even on failure. A live stage follows the clock from `now_ms`.
static Stage* make_stage(SbgSequence* sequence, const char* name, bool live, int64_t now_ms,
                         Error* error) {
  SequenceStage* const self = malloc(sizeof(*self));
  if (!self) {
    sbg_sequence_free(sequence);
    error_no_memory(error);
    return NULL;
  }
  const int64_t start_ms = sbg_sequence_start_ms(sequence, live ? now_ms : sequence->first_ms);
  const double length_s = sbg_sequence_length_s(sequence, start_ms);
  const bool ends_at_last_cue = length_s == 0.0 && !live && sequence->cue_count > 1;
  const Stage stage = {
      .start = start,
      .process = process,
      .seek = seek,
      .destroy = destroy,
      .name = name,
      .length_s = ends_at_last_cue ? sbg_sequence_span_s(sequence, start_ms) : length_s,
      .preferred_rate = (uint32_t)sequence->options.rate,
      .prefers_16_bits = sequence->options.bits == 16,
  };
  *self = (SequenceStage){.stage = stage,
                          .sequence = *sequence,
                          .start_ms = start_ms,
                          .limits = sbg_needs_limiter(sequence, SBG_ALL_KINDS)};
  if (self->limits) {
    message_print("%s: the levels add up to over 100 %%, so it goes through the limiter at 0 dB",
                  name);
  }
  if (live && waits_for_its_time(sequence, now_ms)) {
    const int minutes = (int)(sequence->first_ms / SBG_MINUTE_MS);
    message_print(
        "%s follows the clock, and is silent until %d:%02d; 'sequence file=\"%s\"' starts it "
        "now",
        name, minutes / 60, minutes % 60, name);
  }
  return &self->stage;
}

bool sequence_is_spec(const char* word) {
  return sbg_voice_is_meant(word);
}

Stage* sequence_from_specs(const char* const* words, size_t count, Error* error) {
  Listener listener = {.error = error};
  const SbgReport report = {.hear = hear, .listener = &listener};
  SbgSequence sequence;
  sbg_sequence_init(&sequence);

  SbgToneSet tone_set = {0};
  bool valid =
      count <= SBG_SLOTS ||
      SBG_FAIL(&report, "a tone set has %d slots; leave out the voices from " SBG_WORD " on",
               SBG_SLOTS, words[SBG_SLOTS]);
  for (size_t slot = 0; valid && slot < count; ++slot) {
    valid = sbg_tone_set_parse_voice(&tone_set.voices[slot], words[slot], &sequence, &report);
  }
  if (!valid || !sbg_program_steady(&sequence, &tone_set, &report)) {
    sbg_sequence_free(&sequence);
    return NULL;
  }
  sbg_schedule_plan(&sequence);
  return make_stage(&sequence, "the tone set", false, 0, error);
}

static bool read_file(SbgParser* parser, const Listener* listener) {
  size_t size = 0;
  void* const bytes = small_file_read(listener->path, SBG_MAX_BYTES, &size, listener->error);
  const bool valid = bytes && sbg_parser_read(parser, bytes, size);
  free(bytes);
  return valid;
}

Stage* sequence_from_files(const char* const* paths, size_t count, bool live, size_t* used,
                           Error* error) {
  // A render never reads the clock, so that the same command gives the same samples.
  const int64_t now_ms = live ? time_of_day_ms() : 0;
  Listener listener = {.error = error};
  SbgSequence sequence;
  SbgParser parser;
  sbg_parser_init(&parser, &sequence, now_ms, (SbgReport){.hear = hear, .listener = &listener});

  bool valid = true;
  for (*used = 0; valid && *used < count && sequence.cue_count == 0; ++*used) {
    listener.path = paths[*used];
    valid = read_file(&parser, &listener);
  }
  valid = valid && sbg_parser_finish(&parser);
  sbg_parser_free(&parser);
  if (!valid) {
    sbg_sequence_free(&sequence);
    return NULL;
  }
  return make_stage(&sequence, listener.path, live, now_ms, error);
}
