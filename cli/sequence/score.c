// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sequence/score.h"

#include "base/small_file.h"
#include "sbg/tone_set.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  const char* path; ///< Or a preset's label, or NULL for tone specs
  Error* error;
} ScoreListener;

static void hear(void* context, SbgSeverity severity, unsigned line, const char* text) {
  const ScoreListener* const listener = context;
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

static void begin(Score* score, SbgParser* parser, ScoreListener* listener, bool follows_clock) {
  // A render never reads the clock, so that the same command gives the same samples.
  score->header = (SbgPacketHeader){.magic = SBG_PACKET_MAGIC,
                                    .now_ms = follows_clock ? (uint32_t)time_of_day_ms() : 0,
                                    .follows_clock = follows_clock};
  buffer_put_zeros(&score->packet, sizeof(score->header));
  sbg_parser_init(parser, &score->sequence, score->header.now_ms,
                  (SbgReport){.hear = hear, .listener = listener});
}

static bool add_text(Score* score, SbgParser* parser, const void* bytes, size_t size) {
  const uint32_t length = (uint32_t)size;
  buffer_put(&score->packet, (Span){(const uint8_t*)&length, sizeof(length)});
  buffer_put(&score->packet, (Span){bytes, size});
  return sbg_parser_read(parser, bytes, size);
}

static bool finish(Score* score, SbgParser* parser, bool valid, Error* error) {
  valid = valid && sbg_parser_finish(parser);
  sbg_parser_free(parser);
  if (valid && score->packet.size > SBG_MAX_BYTES) {
    return error_fail(error, "%s: the sequence is larger than the limit of %d MiB", score->name,
                      SBG_MAX_BYTES >> 20);
  }
  return valid && (!score->packet.exhausted || error_no_memory(error));
}

static bool read_text(Score* score, ScoreListener listener, const char* text, size_t size) {
  SbgParser parser;
  begin(score, &parser, &listener, false);
  return finish(score, &parser, add_text(score, &parser, text, size), listener.error);
}

bool score_read_text(Score* score, const char* name, const char* text, size_t size, Error* error) {
  score->name = name;
  return read_text(score, (ScoreListener){name, error}, text, size);
}

/// Each word by itself, as a line of text would forgive a blank, a comment or a voice too many.
static bool check_specs(const char* const* words, size_t count, Error* error) {
  const SbgReport report = {.hear = hear, .listener = &(ScoreListener){.error = error}};
  SbgSequence sequence;
  sbg_sequence_init(&sequence);
  bool valid =
      count <= SBG_SLOTS ||
      SBG_FAIL(&report, "a tone set has %d slots; leave out the voices from " SBG_WORD " on",
               SBG_SLOTS, words[SBG_SLOTS]);
  for (size_t slot = 0; valid && slot < count; ++slot) {
    valid = sbg_tone_set_parse_voice(&(SbgVoice){0}, words[slot], &sequence, &report);
  }
  sbg_sequence_free(&sequence);
  return valid;
}

bool score_read_specs(Score* score, const char* const* words, size_t count, Error* error) {
  if (!check_specs(words, count, error)) {
    return false;
  }
  Buffer line = {0};
  buffer_put_text(&line, "-i");
  for (size_t i = 0; i < count; ++i) {
    buffer_put_text(&line, " ");
    buffer_put_text(&line, words[i]);
  }
  buffer_put_string(&line, "\n");
  const char* const text = (const char*)line.bytes;
  score->name = "the tone set";
  const bool valid = line.exhausted
                         ? error_no_memory(error)
                         : read_text(score, (ScoreListener){.error = error}, text, strlen(text));
  buffer_free(&line);
  return valid;
}

bool score_read_files(Score* score, const char* const* paths, size_t* count, bool follows_clock,
                      Error* error) {
  ScoreListener listener = {.error = error};
  SbgParser parser;
  begin(score, &parser, &listener, follows_clock);
  bool valid = true;
  size_t used = 0;
  for (; valid && used < *count && score->sequence.cue_count == 0; ++used) {
    score->name = listener.path = paths[used];
    size_t size = 0;
    void* const bytes = small_file_read(paths[used], SBG_MAX_BYTES, &size, error);
    valid = bytes && add_text(score, &parser, bytes, size);
    free(bytes);
  }
  *count = used;
  return finish(score, &parser, valid, error);
}

/// With no end among its options, a render stops at the last time line. Live, a sound there goes
/// on, and so does whatever follows the clock.
double score_length_s(const Score* score, bool live) {
  const SbgSequence* const sequence = &score->sequence;
  const int64_t start_ms = sbg_packet_start_ms(&score->header, sequence);
  const double length_s = sbg_sequence_length_s(sequence, start_ms);
  const bool goes_on = live && (score->header.follows_clock || !sbg_sequence_ends_silent(sequence));
  return length_s == 0.0 && sequence->cue_count > 1 && !goes_on
             ? sbg_sequence_span_s(sequence, start_ms)
             : length_s;
}

void score_free(Score* score) {
  buffer_free(&score->packet);
  sbg_sequence_free(&score->sequence);
  *score = (Score){0};
}
