// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws "0:12 / 3:05  L [####....] R [###.....] peak -6.0 dB".

#include "progress/level_meter.h"

#include "progress/clock_text.h"
#include "progress/terminal.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { MAX_BAR_COLUMNS = 30, MIN_BAR_COLUMNS = 4 };

static const double redraw_s = 0.05;
static const double range_db = 60.0;
static const double fall_db_per_s = 24.0;

/// The top of a 16-bit converter, which is just under 1.
static const double clipping_level = 32767.0 / 32768.0;

LevelMeter level_meter_start(FILE* stream, double length_s, AudioShape shape) {
  return (LevelMeter){.stream = stream,
                      .length_s = length_s,
                      .shape = shape.channels > 2 ? shape : (AudioShape){.channels = 2},
                      .is_terminal = isatty(fileno(stream))};
}

bool job_is_in_background(FILE* terminal) {
  const pid_t foreground = tcgetpgrp(fileno(terminal));
  return foreground > 0 && foreground != getpgrp();
}

/// Many channels make do with short bars.
static void draw_bars(const LevelMeter* meter, int columns) {
  const uint32_t count = meter->shape.channels > 2 ? meter->shape.channels : 2;
  for (uint32_t c = 0; c < count; ++c) {
    columns -= (int)(strlen(speaker_name(shape_speaker(meter->shape, c))) + strlen(" [] "));
  }
  const int room = columns / (int)count;
  for (uint32_t c = 0; c < count && room >= (count > 2 ? 1 : MIN_BAR_COLUMNS); ++c) {
    fprintf(meter->stream, "%s ", speaker_name(shape_speaker(meter->shape, c)));
    terminal_draw_bar(meter->stream, room < MAX_BAR_COLUMNS ? room : MAX_BAR_COLUMNS,
                      1.0 + 20.0 * log10(meter->levels[c]) / range_db);
  }
}

static void draw(const LevelMeter* meter, LevelReading reading) {
  const bool has_length = isfinite(meter->length_s);
  char time[80];
  snprintf(time, sizeof(time), "%s%s%s  ", clock_text(floor(reading.time_s), 0).text,
           has_length ? " / " : "", has_length ? clock_text(meter->length_s, 0).text : "");
  char figures[80];
  const int used =
      snprintf(figures, sizeof(figures), "peak %5.1f dB%s", 20.0 * log10(meter->highest),
               meter->highest >= clipping_level ? " CLIP" : "");
  if (reading.dropouts > 0) {
    snprintf(figures + used, sizeof(figures) - (size_t)used, ", %u drop-out%s", reading.dropouts,
             reading.dropouts > 1 ? "s" : "");
  }

  const int columns = terminal_columns(meter->stream);
  const int rest = columns - (fprintf(meter->stream, "\r%.*s", columns, time) - 1);
  draw_bars(meter, rest - (int)strlen(figures));
  fprintf(meter->stream, "%.*s\033[K", rest > 0 ? rest : 0, figures);
  fflush(meter->stream);
}

void level_meter_update(LevelMeter* meter, LevelReading reading) {
  for (size_t c = 0; c < MAX_CHANNELS; ++c) {
    meter->levels[c] = fmax(meter->levels[c], (double)reading.peaks[c]);
    meter->highest = fmax(meter->highest, meter->levels[c]);
  }
  const double now_s = monotonic_s();
  if (!meter->is_terminal || now_s < meter->drawn_s + redraw_s) {
    return;
  }
  meter->is_drawn = !job_is_in_background(meter->stream); // It would draw over the prompt.
  if (meter->is_drawn) {
    draw(meter, reading);
  }
  const double fall = pow(10.0, -fall_db_per_s * (now_s - meter->drawn_s) / 20.0);
  for (size_t c = 0; c < MAX_CHANNELS; ++c) {
    meter->levels[c] *= fall;
  }
  meter->drawn_s = now_s;
}

void level_meter_clear(LevelMeter* meter) {
  if (meter->is_drawn) {
    terminal_wipe_line(meter->stream);
    meter->is_drawn = false;
  }
}
