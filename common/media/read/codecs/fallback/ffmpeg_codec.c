// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// AAC, ALAC, the sound of video files and all else that the user's ffmpeg decodes. It sends a WAV
// stream of floats.

#include "media/container/signature.h"
#include "media/read/codecs/fallback/ffmpeg_log.h"
#include "media/read/codecs/fallback/ffmpeg_process.h"
#include "media/read/codecs/stream.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/wait.h>

/// A stated duration may count an encoder's delay and padding.
#define DURATION_SLACK_S 0.25

enum {
  PRE_ROLL_S = 2,
  MIN_SEEK_S = 30, ///< Less is decoded sooner than ffmpeg starts again.
};

typedef struct {
  Subprocess process;
  FfmpegLog log;
  ByteSource output;
  Stream wav;
  bool has_warned;
} Ffmpeg;

static OpenResult report_no_start(Stream* stream, int failure) {
  if (failure == ENOENT) {
    error_fail(&stream->error,
               "'%s' is not audio in a format that is built in; for AAC, ALAC, video and the "
               "like, install ffmpeg",
               stream->path);
  } else {
    error_fail(&stream->error, "cannot run ffmpeg to decode '%s': %s", stream->path,
               strerror(failure));
  }
  return OPEN_FAILED;
}

static void report_failure(Stream* stream, int status) {
  const Ffmpeg* const ffmpeg = stream->state;
  const FfmpegLog* const log = &ffmpeg->log;
  Error* const error = &stream->error;
  if (*log->refused) {
    error_fail(error,
               "'%s' is not audio: ffmpeg takes it for '%s', and playlists, pictures and text "
               "are not read",
               stream->path, log->refused);
  } else if (status > 0 && WIFSIGNALED(status)) {
    error_fail(error, "ffmpeg was ended by signal %d while it decoded '%s'", WTERMSIG(status),
               stream->path);
  } else if (log->is_recognised && log->audio_tracks == 0) {
    error_fail(error, "'%s' has no audio track", stream->path);
  } else if (strstr(log->fault, "moov atom not found")) {
    error_fail(error, "'%s' is truncated: it lacks the index without which MP4 cannot be decoded",
               stream->path);
  } else if (!log->is_recognised && strstr(log->fault, "Invalid data found")) {
    error_fail(error, "'%s' is not audio in a known format", stream->path);
    const char* const extension = strrchr(stream->path, '.');
    if (extension && strncasecmp(extension, ".mid", 4) == 0) {
      error_append(error, "; to play a MIDI file, write 'synth notes=FILE'");
    }
  } else {
    error_fail(error, "ffmpeg cannot decode '%s'%s%s", stream->path,
               *log->fault ? "; it says: " : ", and does not say why", log->fault);
  }
}

static void ffmpeg_close(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  subprocess_stop(&ffmpeg->process);
  byte_source_close(&ffmpeg->output);
  buffer_free(&ffmpeg->wav.header.form.locations);
  free(ffmpeg->wav.state);
}

static OpenResult start(Stream* stream, uint64_t start_s) {
  // The samples are numbered afresh, so that odd time stamps raise no complaint.
  static const char* const arguments[] = {"-vn",
                                          "-sn",
                                          "-dn",
                                          "-map_metadata",
                                          "-1",
                                          "-map_chapters",
                                          "-1",
                                          "-af",
                                          "asetpts=N/SR/TB",
                                          "-c:a",
                                          "pcm_f32le",
                                          "-f",
                                          "wav",
                                          NULL};
  Ffmpeg* const ffmpeg = stream->state;
  ByteSource* const source = stream->source;
  *ffmpeg = (Ffmpeg){0};
  if (!byte_source_open_pull(&ffmpeg->output, subprocess_pull, &ffmpeg->process, &stream->error) ||
      (signature_needs_seeking(byte_source_view(source, 0, SIGNATURE_BYTES)) &&
       !byte_source_spool(source, stream->path, &stream->error))) {
    return OPEN_FAILED;
  }
  ffmpeg->process = (Subprocess){.on_log_line = ffmpeg_log_take_line, .context = &ffmpeg->log};
  const int failure = ffmpeg_start(&ffmpeg->process, source, start_s, arguments);
  if (failure) {
    return report_no_start(stream, failure);
  }
  ffmpeg->wav = (Stream){
      .path = stream->path, .source = &ffmpeg->output, .state = calloc(1, pcm_codec.state_size)};
  if (!ffmpeg->wav.state) {
    return stream_no_memory(stream);
  }
  stream_read_header(&ffmpeg->wav, 0);
  if (pcm_codec.open(&ffmpeg->wav) != OPENED) {
    report_failure(stream, subprocess_finish(&ffmpeg->process));
    return OPEN_FAILED;
  }
  return OPENED;
}

static OpenResult ffmpeg_open(Stream* stream) {
  const Ffmpeg* const ffmpeg = stream->state;
  if (start(stream, 0) != OPENED) {
    return OPEN_FAILED;
  }
  stream->shape = ffmpeg->wav.shape;
  stream->shape.depth = ffmpeg->log.audio_tracks > 0 ? ffmpeg->log.depth : DEPTH_24;
  stream->order = ffmpeg->wav.order;
  stream->kind.has_other_streams = ffmpeg->log.tracks > 1;
  stream->has_rounded = stream->shape.depth == DEPTH_32;
  if (ffmpeg->log.audio_tracks > 1) {
    stream_warn(stream, "has %u audio tracks, and only ffmpeg's choice of them is read",
                ffmpeg->log.audio_tracks);
  }
  return OPENED;
}

/// ffmpeg runs a little ahead, so the time is only near the place.
static void follow_log(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  const FfmpegLog* const log = &ffmpeg->log;
  if (ffmpeg->has_warned) {
    return;
  }
  if (log->has_changed) {
    stream_warn(stream, "changes its rate or its channels near %.1f s, and was read as it begins",
                stream->time_s);
  } else if (*log->fault) {
    stream_warn(stream, "is truncated or damaged; ffmpeg says: %s", log->fault);
  }
  ffmpeg->has_warned = log->has_changed || *log->fault;
}

static bool has_file_joined_on(ByteSource* source) {
  uint8_t mark[SIGNATURE_MARK_BYTES];
  const Span found = signature_unique_mark(byte_source_view(source, 0, SIGNATURE_BYTES));
  memcpy(mark, found.bytes, found.size);
  return found.size > 0 &&
         byte_source_find(source, SIGNATURE_BYTES, mark, sizeof(mark)) < source->size;
}

static void finish(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  const FfmpegLog* const log = &ffmpeg->log;
  const int status = subprocess_finish(&ffmpeg->process);
  if (status != 0 || ffmpeg->output.failure || ffmpeg->wav.warnings.count > 0) {
    report_failure(stream, status);
    return;
  }
  follow_log(stream);
  const bool is_promised = !log->has_video && log->audio_tracks == 1 && !log->is_duration_a_guess;
  if (!ffmpeg->has_warned && is_promised && log->duration_s < 1e9 &&
      stream->time_s + DURATION_SLACK_S < log->duration_s) {
    stream_warn_truncated(stream, (uint64_t)(log->duration_s * stream->shape.rate));
  } else if (has_file_joined_on(stream->source)) {
    stream_warn(stream, "goes on after %.3f s with a second file, which ffmpeg does not read",
                stream->time_s);
  } else if (stream->frames == 0) {
    stream_warn(stream, "holds no audio that ffmpeg can decode");
  }
}

/// Whether it is MP4 whose time stamps count its samples: it has one track and one edit at most,
/// and all packets but the last are equally long.
static bool is_evenly_timed(ByteSource* source, const FfmpegLog* log) {
  if (log->tracks != 1 || !SPAN_HAS(byte_source_view(source, 0, 8), 4, "ftyp")) {
    return false;
  }
  const int64_t edits = byte_source_find(source, 0, "elst\0\0\0", 8);
  if (span_big(byte_source_view(source, edits, 12), 8, 4) > 1) {
    return false;
  }
  const Span runs = byte_source_view(source, byte_source_find(source, 0, "stts\0\0\0", 8), 24);
  return span_big(runs, 8, 4) == 1 || (span_big(runs, 8, 4) == 2 && span_big(runs, 20, 4) == 1);
}

/// Starts ffmpeg anew shortly before the wanted audio, and returns how many frames that passes.
static uint64_t pass_unwanted(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  const double wanted_s =
      fmin((double)stream->unwanted / stream->shape.rate, fmin(ffmpeg->log.duration_s, 1e9));
  if (wanted_s < MIN_SEEK_S || !is_evenly_timed(stream->source, &ffmpeg->log)) {
    return 0;
  }
  const uint64_t start_s = (uint64_t)wanted_s - PRE_ROLL_S;
  ffmpeg_close(stream);
  if (start(stream, start_s) == OPENED && ffmpeg->wav.shape.rate == stream->shape.rate &&
      ffmpeg->wav.shape.channels == stream->shape.channels &&
      byte_source_reaches(&ffmpeg->output, ffmpeg->wav.position + 1) && !*ffmpeg->log.fault) {
    return start_s * stream->shape.rate;
  }
  stream->error = (Error){0}; // It is cut or damaged there, which decoding all of it will tell.
  ffmpeg_close(stream);
  start(stream, 0);
  return 0;
}

static DecodedBlock ffmpeg_decode(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  const uint64_t passed = stream->frames == 0 ? pass_unwanted(stream) : 0;
  if (passed > 0 || stream->error.status) {
    return (DecodedBlock){NULL, passed};
  }
  ffmpeg->wav.unwanted = stream->unwanted;
  const DecodedBlock block = pcm_codec.decode(&ffmpeg->wav);
  ffmpeg->wav.frames += block.frames;
  if (block.frames > 0) {
    follow_log(stream);
  } else {
    finish(stream);
  }
  return block;
}

const Codec ffmpeg_codec = {sizeof(Ffmpeg), ffmpeg_open, ffmpeg_decode, ffmpeg_close};
