// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "progress/progress.h"

#include "base/error.h"
#include "progress/clock_text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { LOOK_EVERY_FRAMES = 8192, MAX_BAR_COLUMNS = 40, DEFAULT_COLUMNS = 80 };

// A render that is over at once needs no bar.
static const double first_draw_s = 0.25;
static const double redraw_s = 0.1;

static double now_s(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

Progress progress_start(FILE* stream, AudioShape shape) {
  return (Progress){.stream = stream,
                    .shape = shape,
                    .started_s = now_s(),
                    .next_draw_s = first_draw_s,
                    .is_terminal = isatty(fileno(stream))};
}

/// One less than the terminal has, since a line that wraps cannot be wiped.
static int usable_columns(const Progress* progress) {
  struct winsize size = {0};
  ioctl(fileno(progress->stream), TIOCGWINSZ, &size);
  return (size.ws_col > 0 ? size.ws_col : DEFAULT_COLUMNS) - 1;
}

static void draw_bar(FILE* stream, int columns, double share) {
  fputc('[', stream);
  for (int i = 0; i < columns; ++i) {
    fputc(i + 0.5 < share * columns ? '#' : '.', stream);
  }
  fputs("] ", stream);
}

static void draw(Progress* progress, uint64_t frames_done, double elapsed_s) {
  const double done_s = (double)frames_done / progress->shape.rate;
  int columns = usable_columns(progress);
  char text[128];
  fputc('\r', progress->stream);
  if (progress->label && (int)strlen(progress->label) < columns / 2) {
    columns -= fprintf(progress->stream, "%s ", progress->label);
  }
  if (progress->shape.frames == FRAMES_UNKNOWN) {
    snprintf(text, sizeof(text), "%s so far, %.0fx real time", clock_text(done_s, 0).text,
             done_s / elapsed_s);
  } else {
    const double share = (double)frames_done / (double)progress->shape.frames;
    snprintf(text, sizeof(text), "%3.0f%%  %s left", floor(100.0 * share),
             clock_text(ceil(elapsed_s * (1.0 - share) / share), 0).text);
    const int room = columns - (int)sizeof("[] 100%  00:00:00 left");
    if (room > 0) {
      draw_bar(progress->stream, room < MAX_BAR_COLUMNS ? room : MAX_BAR_COLUMNS, share);
    }
  }
  fprintf(progress->stream, "%.*s\033[K", columns, text);
  fflush(progress->stream);
  progress->is_drawn = true;
}

void progress_update(Progress* progress, uint64_t frames_done) {
  if (!progress->is_terminal || frames_done <= progress->next_look_frames) {
    return;
  }
  progress->next_look_frames = frames_done + LOOK_EVERY_FRAMES;
  const double elapsed_s = now_s() - progress->started_s;
  if (elapsed_s >= progress->next_draw_s) {
    progress->next_draw_s = elapsed_s + redraw_s;
    draw(progress, frames_done, elapsed_s);
  }
}

void progress_clear(Progress* progress) {
  if (progress->is_drawn) {
    fputs("\r\033[K", progress->stream);
    progress->is_drawn = false;
  }
}

void progress_finish(Progress* progress, const char* path, Tally tally) {
  const double length_s = (double)tally.frames / progress->shape.rate;
  const double speed = length_s / fmax(now_s() - progress->started_s, 1e-6);
  const double peak_db = 20.0 * log10((double)tally.peak);
  const double decoded_db = 20.0 * log10((double)tally.decoded_peak);
  char name[1024];
  message_escape(name, sizeof(name), strcmp(path, "-") == 0 ? "standard output" : path);

  progress_clear(progress);
  fprintf(progress->stream, "%s: %s, peak %.2f %s, %.*fx real time\n", name,
          clock_text(length_s, 3).text, tally.is_lossy ? decoded_db : peak_db,
          tally.is_lossy ? "dBTP as decoded" : "dBFS", speed < 10.0, speed);
  if (tally.is_lossy && decoded_db >= 0.005) {
    fprintf(progress->stream,
            "oscillade: the file decodes past full scale, so players may clip it; lower the level "
            "or the limiter's ceiling by %.1f dB or more\n",
            ceil(10.0 * decoded_db) / 10.0);
  }
  if (tally.clipped_samples > 0) {
    fprintf(progress->stream,
            "oscillade: %" PRIu64 " sample%s clipped; lower the level by %.1f dB, or end the "
            "chain with 'limiter'\n",
            tally.clipped_samples, tally.clipped_samples == 1 ? "" : "s",
            ceil(10.0 * peak_db) / 10.0);
  }
}
