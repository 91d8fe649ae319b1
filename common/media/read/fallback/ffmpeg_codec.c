// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// AAC, ALAC, the sound of video files and all else that the user's ffmpeg decodes. It sends a WAV
// stream of floats.

#include "media/container/signature.h"
#include "media/read/codecs.h"
#include "media/read/fallback/ffmpeg_log.h"
#include "media/read/fallback/ffmpeg_process.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/wait.h>

/// A stated duration may count an encoder's delay and padding.
#define DURATION_SLACK_S 0.25

typedef struct {
  FfmpegProcess process;
  FfmpegLog log;
  ByteSource output;
  Stream wav;
  bool has_doubted;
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

static OpenResult ffmpeg_open(Stream* stream) {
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
  if (!byte_source_open_pull(&ffmpeg->output, ffmpeg_pull, &ffmpeg->process, &stream->error) ||
      (signature_needs_seeking(byte_source_view(source, 0, SIGNATURE_BYTES)) &&
       !byte_source_spool(source, stream->path, &stream->error))) {
    return OPEN_FAILED;
  }
  ffmpeg->process = (FfmpegProcess){.on_log_line = ffmpeg_log_take_line, .context = &ffmpeg->log};
  const int failure = ffmpeg_start(&ffmpeg->process, source, arguments);
  if (failure) {
    return report_no_start(stream, failure);
  }
  ffmpeg->wav = (Stream){.path = stream->path,
                         .source = &ffmpeg->output,
                         .is_counting = stream->is_counting,
                         .state = calloc(1, pcm_codec.state_size)};
  if (!ffmpeg->wav.state) {
    return stream_no_memory(stream);
  }
  if (pcm_codec.open(&ffmpeg->wav) != OPENED) {
    report_failure(stream, ffmpeg_finish(&ffmpeg->process));
    return OPEN_FAILED;
  }
  stream->shape = ffmpeg->wav.shape;
  stream->shape.depth = ffmpeg->log.audio_tracks > 0 ? ffmpeg->log.depth : DEPTH_24;
  stream->speakers = ffmpeg->wav.speakers;
  stream->kind.has_other_streams = ffmpeg->log.tracks > 1;
  stream->has_rounded = stream->shape.depth == DEPTH_32;
  if (ffmpeg->log.audio_tracks > 1) {
    stream_doubt(stream, "has %u audio tracks, and only ffmpeg's choice of them is read",
                 ffmpeg->log.audio_tracks);
  }
  return OPENED;
}

/// ffmpeg runs a little ahead, so the time is only near the place.
static void follow_log(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  const FfmpegLog* const log = &ffmpeg->log;
  if (ffmpeg->has_doubted) {
    return;
  }
  if (log->has_changed) {
    stream_doubt(stream, "changes its rate or its channels near %.1f s, and was read as it begins",
                 stream->time_s);
  } else if (*log->fault) {
    stream_doubt(stream, "is truncated or damaged; ffmpeg says: %s", log->fault);
  }
  ffmpeg->has_doubted = log->has_changed || *log->fault;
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
  const int status = ffmpeg_finish(&ffmpeg->process);
  if (status != 0 || ffmpeg->output.failure || ffmpeg->wav.doubts.count > 0) {
    report_failure(stream, status);
    return;
  }
  follow_log(stream);
  const bool is_promised = !log->has_video && log->audio_tracks == 1 && !log->is_duration_a_guess;
  if (!ffmpeg->has_doubted && is_promised && log->duration_s < 1e9 &&
      stream->time_s + DURATION_SLACK_S < log->duration_s) {
    stream_doubt_cut(stream, (uint64_t)(log->duration_s * stream->shape.rate));
  } else if (has_file_joined_on(stream->source)) {
    stream_doubt(stream, "goes on after %.3f s with a second file, which ffmpeg does not read",
                 stream->time_s);
  } else if (stream->frames == 0) {
    stream_doubt(stream, "holds no audio that ffmpeg can decode");
  }
}

static Block ffmpeg_decode(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  const Block block = pcm_codec.decode(&ffmpeg->wav);
  ffmpeg->wav.frames += block.frames;
  if (block.frames > 0) {
    follow_log(stream);
  } else {
    finish(stream);
  }
  return block;
}

static void ffmpeg_close(Stream* stream) {
  Ffmpeg* const ffmpeg = stream->state;
  ffmpeg_stop(&ffmpeg->process);
  byte_source_close(&ffmpeg->output);
  free(ffmpeg->wav.state);
}

const Codec ffmpeg_codec = {sizeof(Ffmpeg), ffmpeg_open, ffmpeg_decode, ffmpeg_close};
