// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The words and the environment that ffmpeg is given.

#include "media/read/codecs/fallback/ffmpeg_process.h"

#include "base/buffer.h"
#include "platform/command.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/// The demuxers whose files hold their own audio. MP4 can refer to other files, but ffmpeg follows
/// those only when asked to.
static const char formats[] =
    "aa,aac,ac3,ac4,act,adx,aea,aiff,amr,amrnb,amrwb,apc,ape,asf,ast,au,avi,avr,bfstm,bink,binka,"
    "brstm,caf,codec2,dhav,dsf,dss,dts,dtshd,dv,eac3,epaf,flac,flv,fsb,gsm,gxf,hca,hcom,iff,ilbc,"
    "ircam,ivr,libgme,libopenmpt,live_flv,loas,lxf,matroska,mlp,mmf,mov,mp3,mpc,mpc8,mpeg,mpegts,"
    "mxf,nistsphere,nsv,nut,nuv,ogg,oma,osq,pva,pvf,qcp,qoa,rka,rm,roq,sbc,sds,shn,smk,sox,spdif,"
    "swf,tak,truehd,tta,ty,vag,voc,vqf,w64,wav,wavarc,wtv,wv,wve,xa,xwma";

/// The environment, less what would have ffmpeg write a report or colour its log. To be freed.
static char** plain_environment(void) {
  char** const all = platform_environment();
  size_t count = 0;
  while (all && all[count]) {
    ++count;
  }
  char** const plain = (char**)calloc(count + 1, sizeof(char*));
  for (size_t i = 0, kept = 0; plain && i < count; ++i) {
    if (strncmp(all[i], "FFREPORT=", 9) != 0 && strncmp(all[i], "AV_LOG_", 7) != 0) {
      plain[kept++] = all[i];
    }
  }
  return plain;
}

int ffmpeg_start(Subprocess* process, ByteSource* source, uint64_t start_s,
                 const char* const* arguments) {
  const bool is_pipe = byte_source_is_pipe(source);
  const char* words[SUBPROCESS_MAX_WORDS] = {"ffmpeg",
                                             "-nostdin",
                                             "-hide_banner",
                                             "-nostats",
                                             "-loglevel",
                                             "repeat+level+verbose",
                                             "-err_detect",
                                             "crccheck",
                                             "-format_whitelist",
                                             formats,
                                             "-protocol_whitelist",
                                             is_pipe ? "pipe" : "file"};
  size_t count = 0;
  while (words[count]) {
    ++count;
  }
  char start[24];
  if (start_s > 0) {
    snprintf(start, sizeof(start), "%" PRIu64, start_s);
    words[count++] = "-ss";
    words[count++] = start;
  }
  words[count++] = "-i";
  words[count++] = is_pipe ? "pipe:0" : "file:/dev/fd/0";
  while (*arguments && count + 2 < SUBPROCESS_MAX_WORDS) {
    words[count++] = *arguments++;
  }
  words[count] = "pipe:1";
  if (*arguments) {
    return E2BIG;
  }
  char** const environment = plain_environment();
  const int failure = environment ? subprocess_start(process, source, words, environment) : ENOMEM;
  free((void*)environment);
  return failure;
}

void* ffmpeg_capture(void* source, const char* const* arguments, size_t limit, size_t* size) {
  Subprocess process = {.only_peeks = true};
  Buffer output = {0};
  bool is_good = ffmpeg_start(&process, source, 0, arguments) == 0;
  uint8_t part[16 * 1024];
  for (ssize_t got = 0; is_good && (got = subprocess_pull(&process, part, sizeof(part))) != 0;) {
    is_good = got > 0 || errno == EINTR;
    buffer_put(&output, (Span){part, got > 0 ? (size_t)got : 0});
    is_good &= output.size <= limit;
  }
  *size = output.size;
  buffer_put_zeros(&output, 1); // So that an empty output is not NULL
  if (!is_good || output.exhausted || subprocess_finish(&process) != 0) {
    buffer_free(&output);
  }
  subprocess_stop(&process);
  return output.bytes;
}
