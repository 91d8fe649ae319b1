// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Spawns ffmpeg, and polls its input, its output and its log.

#include "media/read/fallback/ffmpeg_process.h"

#include "base/counts.h"
#include "platform/command.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 64, FEED_BYTES = 16 * 1024 };

/// The demuxers whose files hold their own audio. MP4 can refer to other files, but ffmpeg follows
/// those only when asked to.
static const char formats[] =
    "aa,aac,ac3,ac4,act,adx,aea,aiff,amr,amrnb,amrwb,apc,ape,asf,ast,au,avi,avr,bfstm,bink,binka,"
    "brstm,caf,codec2,dhav,dsf,dss,dts,dtshd,dv,eac3,epaf,flac,flv,fsb,gsm,gxf,hca,hcom,iff,ilbc,"
    "ircam,ivr,libgme,libopenmpt,live_flv,loas,lxf,matroska,mlp,mmf,mov,mp3,mpc,mpc8,mpeg,mpegts,"
    "mxf,nistsphere,nsv,nut,nuv,ogg,oma,osq,pva,pvf,qcp,qoa,rka,rm,roq,sbc,sds,shn,smk,sox,spdif,"
    "swf,tak,truehd,tta,ty,vag,voc,vqf,w64,wav,wavarc,wtv,wv,wve,xa,xwma";

static void close_fd(int* fd) {
  if (*fd >= 0) {
    close(*fd);
  }
  *fd = -1;
}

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

/// It gets a process group of its own, so that Ctrl-C is ours to answer. Should we die, it ends on
/// its next write.
static int spawn(pid_t* pid, const char* const* words, const int fds[3]) {
  char* arguments[MAX_ARGUMENTS];
  memcpy((void*)arguments, (const void*)words, sizeof(arguments)); // POSIX leaves out a const.
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t none;
  sigemptyset(&none);
  char** const environment = plain_environment();
  bool is_ready = environment != NULL;
  is_ready &= posix_spawn_file_actions_init(&actions) == 0;
  is_ready &= posix_spawnattr_init(&attributes) == 0;
  for (int i = 0; is_ready && i < 3; ++i) {
    is_ready = posix_spawn_file_actions_adddup2(&actions, fds[i], i) == 0;
  }
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, (short)(POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP |
                                                platform_spawn_flags()));
  const int failure =
      is_ready ? posix_spawnp(pid, words[0], &actions, &attributes, arguments, environment)
               : ENOMEM;
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  free((void*)environment);
  return failure;
}

static bool make_words(const char* words[MAX_ARGUMENTS], bool is_pipe, const char* start,
                       const char* const* arguments) {
  const char* const first[] = {"ffmpeg",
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
  size_t count = COUNT_OF(first);
  memcpy((void*)words, (const void*)first, sizeof(first));
  if (*start) {
    words[count++] = "-ss";
    words[count++] = start;
  }
  words[count++] = "-i";
  words[count++] = is_pipe ? "pipe:0" : "file:/dev/fd/0";
  while (*arguments && count + 2 < MAX_ARGUMENTS) {
    words[count++] = *arguments++;
  }
  words[count] = "pipe:1";
  return !*arguments;
}

/// A parent that ignores SIGCHLD passes that on, and the status of a child would then be lost.
static void keep_statuses(void) {
  struct sigaction action;
  if (sigaction(SIGCHLD, NULL, &action) == 0 && action.sa_handler == SIG_IGN) {
    signal(SIGCHLD, SIG_DFL);
  }
}

int ffmpeg_start(FfmpegProcess* process, ByteSource* source, const char* const* arguments) {
  const bool is_pipe = byte_source_is_pipe(source);
  const char* words[MAX_ARGUMENTS] = {0};
  int feed[2] = {-1, -1}; // For a pipe, a socket, which can be written without a SIGPIPE.
  int output[2] = {-1, -1};
  int log[2] = {-1, -1};
  int failure = make_words(words, is_pipe, process->start, arguments) ? 0 : E2BIG;
  const bool has_input =
      is_pipe ? platform_socket_pair(feed) : (feed[0] = platform_file_for_child(source->fd)) >= 0;
  if (!has_input || !platform_pipe(output) || !platform_pipe(log)) {
    failure = errno;
  }
  pid_t pid = 0;
  if (!failure) {
    keep_statuses();
    failure = spawn(&pid, words, (int[]){feed[0], output[1], log[1]});
  }
  close_fd(&feed[0]);
  close_fd(&output[1]);
  close_fd(&log[1]);
  process->source = source;
  process->pid = failure ? 0 : pid;
  process->feed = feed[1];
  process->output = output[0];
  process->log = log[0];
  return failure;
}

static void feed_more(FfmpegProcess* process) {
  uint8_t kept[FEED_BYTES];
  const Span view =
      process->only_peeks
          ? (Span){kept, byte_source_copy_kept(process->source, process->fed, kept, FEED_BYTES)}
          : byte_source_view(process->source, process->fed, FEED_BYTES);
  const ssize_t sent = send(process->feed, view.bytes, view.size, MSG_NOSIGNAL);
  if (sent > 0) {
    process->fed += sent;
  } else if (sent == 0 || (errno != EAGAIN && errno != EINTR)) {
    close_fd(&process->feed);
  }
}

static void read_log(FfmpegProcess* process) {
  char text[4096];
  const ssize_t size = read(process->log, text, sizeof(text));
  if (size == 0 || (size < 0 && errno != EINTR)) {
    close_fd(&process->log);
  }
  for (ssize_t i = 0; i < size && process->on_log_line; ++i) {
    if (text[i] == '\n') {
      process->line[process->line_size] = '\0';
      process->line_size = 0;
      process->on_log_line(process->context, process->line);
    } else if (process->line_size + 1 < sizeof(process->line)) {
      process->line[process->line_size++] = text[i];
    }
  }
}

// The log is read first, so that what it says of the input is known before the audio.
ssize_t ffmpeg_pull(void* context, void* bytes, size_t size) {
  FfmpegProcess* const process = context;
  for (;;) {
    struct pollfd events[] = {{.fd = process->log, .events = POLLIN},
                              {.fd = process->output, .events = POLLIN},
                              {.fd = process->feed, .events = POLLOUT}};
    if (poll(events, COUNT_OF(events), -1) < 0) {
      return -1;
    }
    if (events[0].revents) {
      read_log(process);
    } else if (events[1].revents) {
      return read(process->output, bytes, size);
    } else {
      feed_more(process);
    }
  }
}

int ffmpeg_finish(FfmpegProcess* process) {
  close_fd(&process->feed);
  close_fd(&process->output);
  while (process->log >= 0) {
    read_log(process);
  }
  int status = -1;
  while (process->pid > 0 && waitpid(process->pid, &status, 0) < 0 && errno == EINTR) {
  }
  process->pid = 0;
  return status;
}

void ffmpeg_stop(FfmpegProcess* process) {
  if (process->source) {
    if (process->pid > 0) {
      kill(-process->pid, SIGKILL); // The group, as a script may stand in for it.
    }
    close_fd(&process->log);
    ffmpeg_finish(process);
  }
}

void* ffmpeg_capture(ByteSource* source, const char* const* arguments, size_t limit, size_t* size) {
  FfmpegProcess process = {.only_peeks = true};
  uint8_t* bytes = NULL;
  size_t room = 0;
  ssize_t got = ffmpeg_start(&process, source, arguments) == 0 ? 1 : -1;
  for (*size = 0; got > 0 && *size <= limit; *size += got > 0 ? (size_t)got : 0) {
    if (*size == room) {
      room = 2 * room + FEED_BYTES;
      uint8_t* const larger = realloc(bytes, room);
      if (!larger) {
        break;
      }
      bytes = larger;
    }
    while ((got = ffmpeg_pull(&process, bytes + *size, room - *size)) < 0 && errno == EINTR) {
    }
  }
  if (got != 0 || ffmpeg_finish(&process) != 0) {
    free(bytes);
    bytes = NULL;
  }
  ffmpeg_stop(&process);
  return bytes;
}
