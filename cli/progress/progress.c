// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The bar of a render, and the closing line.

#include "progress/progress.h"

#include "base/error.h"
#include "progress/clock_text.h"
#include "progress/terminal.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum { LOOK_EVERY_FRAMES = 8192, MAX_BAR_COLUMNS = 40 };

// A render that is over at once needs no bar.
static const double first_draw_s = 0.25;
static const double redraw_s = 0.1;

Progress progress_start(FILE* stream, AudioShape shape) {
  return (Progress){.stream = stream,
                    .shape = shape,
                    .started_s = monotonic_s(),
                    .next_draw_s = first_draw_s,
                    .is_terminal = isatty(fileno(stream))};
}

static void draw(Progress* progress, uint64_t frames_done, double elapsed_s) {
  const double done_s = (double)frames_done / progress->shape.rate;
  int columns = terminal_columns(progress->stream);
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
      terminal_draw_bar(progress->stream, room < MAX_BAR_COLUMNS ? room : MAX_BAR_COLUMNS, share);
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
  const double elapsed_s = monotonic_s() - progress->started_s;
  if (elapsed_s >= progress->next_draw_s) {
    progress->next_draw_s = elapsed_s + redraw_s;
    draw(progress, frames_done, elapsed_s);
  }
}

void progress_clear(Progress* progress) {
  if (progress->is_drawn) {
    terminal_wipe_line(progress->stream);
    progress->is_drawn = false;
  }
}

void progress_print_summary(FILE* stream, const char* path, uint32_t rate, Tally tally,
                            double speed) {
  const double peak_db = 20.0 * log10((double)tally.peak);
  const double decoded_db = 20.0 * log10((double)tally.decoded_peak);
  char name[1024];
  message_escape(name, sizeof(name), strcmp(path, "-") == 0 ? "standard output" : path);

  char pace[48] = "";
  if (speed > 0.0) {
    snprintf(pace, sizeof(pace), ", %.*fx real time", speed < 10.0, speed);
  }
  fprintf(stream, "%s: %s, peak %.2f %s%s\n", name, clock_text((double)tally.frames / rate, 3).text,
          tally.is_lossy ? decoded_db : peak_db, tally.is_lossy ? "dBTP as decoded" : "dBFS", pace);
  if (tally.is_lossy && decoded_db >= MIN_DECODED_OVER_DB) {
    fprintf(stream,
            "oscillade: the file decodes past full scale, so players may clip it; lower the level "
            "or the limiter's ceiling by %.1f dB or more\n",
            ceil(10.0 * decoded_db) / 10.0);
  }
  if (tally.limited_samples > 0) {
    fprintf(stream,
            "oscillade: %" PRIu64
            " sample%s past full scale %s limited; lower the level by %.1f dB to avoid that\n",
            tally.limited_samples, tally.limited_samples == 1 ? "" : "s",
            tally.limited_samples == 1 ? "was" : "were",
            ceil(200.0 * log10((double)tally.limited_peak)) / 10.0);
  }
  if (tally.clipped_samples > 0) {
    fprintf(stream,
            "oscillade: %" PRIu64 " sample%s clipped; lower the level by %.1f dB, or end the "
            "chain with 'limiter'\n",
            tally.clipped_samples, tally.clipped_samples == 1 ? "" : "s",
            ceil(10.0 * peak_db) / 10.0);
  }
}

void progress_finish(Progress* progress, const char* path, Tally tally) {
  const double length_s = (double)tally.frames / progress->shape.rate;
  const double speed = length_s / fmax(monotonic_s() - progress->started_s, 1e-6);
  progress_clear(progress);
  progress_print_summary(progress->stream, path, progress->shape.rate, tally, speed);
}
