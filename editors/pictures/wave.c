// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the oscillator, and measures its harmonics.

#include "pictures/wave.h"

#include "dsp/base/maths.h"
#include "pictures/goertzel.h"

enum { SHOWN_CYCLES = 2, POINTS_TO_A_MEAN = 8, LOWEST_DB = -96 };

/// An odd number of cycles in CYCLE_POINTS frames meets each point of the cycle once. So even a
/// note with three frames to a cycle is drawn in full, as a sampling oscilloscope would.
void cycle_render(Cycle* cycle, Wave wave, OscillatorSettings settings) {
  cycle->rate = PICTURE_RATE * exp2(fmax(0.0, ceil(log2(settings.hz / 20000.0))));
  cycle->beats = 0.0;
  const double exact = settings.hz * CYCLE_POINTS / cycle->rate;
  const uint32_t cycles = 2 * (uint32_t)fmax(0.0, 0.5 * (exact - 1.0)) + 1;
  cycle->hz = settings.hz;
  settings.hz = cycles * cycle->rate / CYCLE_POINTS;
  Oscillator oscillator;
  oscillator_init(&oscillator, cycle->rate, cpu_best_path());
  oscillator_start(&oscillator, wave, &settings, 0);

  double energy = 0.0;
  cycle->peak = 0.0;
  for (uint32_t done = 0; done < CYCLE_POINTS; done += CHUNK) {
    ALIGNED float chunk[CHUNK];
    oscillator_render(&oscillator, chunk, CHUNK);
    for (uint32_t i = 0; i < CHUNK; ++i) {
      cycle->points[(done + i) * cycles % CYCLE_POINTS] = chunk[i];
      cycle->peak = fmax(cycle->peak, fabs((double)chunk[i]));
      energy += (double)(chunk[i] * chunk[i]);
    }
  }
  cycle->rms = sqrt(energy / CYCLE_POINTS);
}

static void mark_wave_y(Painter* painter, const PlotArea* plot) {
  plot_title(painter, plot, "Wave", "");
  plot_mark_steps_y(painter, plot, plot->y.high < 2.0 ? 0.5 : 1.0);
}

PlotArea wave_plot(Painter* painter, Box room, double seconds, double reach) {
  const PlotArea plot = plot_in(room, linear_axis(0.0, seconds), linear_axis(-reach, reach));
  plot_mark_seconds_x(painter, &plot);
  mark_wave_y(painter, &plot);
  return plot;
}

enum { SHOWN_POINTS = SHOWN_CYCLES * CYCLE_POINTS / POINTS_TO_A_MEAN + 1 };

static Series shown_cycles(const Cycle* cycle, float means[SHOWN_POINTS]) {
  for (size_t i = 0; i < (size_t)SHOWN_POINTS * POINTS_TO_A_MEAN; ++i) {
    const size_t point = (i + CYCLE_POINTS - POINTS_TO_A_MEAN / 2) % CYCLE_POINTS;
    means[i / POINTS_TO_A_MEAN] += cycle->points[point] / POINTS_TO_A_MEAN;
  }
  return (Series){means, SHOWN_POINTS};
}

static PlotArea time_plot(const Cycle* cycle, Painter* painter, Box room, Axis y) {
  const bool is_in_beats = cycle->beats > 0.0;
  const double period = is_in_beats ? cycle->beats : 1.0 / cycle->hz;
  const PlotArea plot = plot_in(room, linear_axis(0.0, SHOWN_CYCLES * period), y);
  (is_in_beats ? plot_mark_beats_x : plot_mark_seconds_x)(painter, &plot);
  return plot;
}

void cycle_draw_wave(const Cycle* cycle, Painter* painter, Box room, Colour colour) {
  float means[SHOWN_POINTS] = {0};
  const double reach = fmax(1.25, 1.04 * cycle->peak);
  const PlotArea plot = time_plot(cycle, painter, room, linear_axis(-reach, reach));
  mark_wave_y(painter, &plot);
  plot_curve(painter, &plot, shown_cycles(cycle, means), 0.0, colour);
}

void cycle_draw_tremolo(const Cycle* cycle, Painter* painter, Box room, double depth,
                        Colour colour) {
  float gains[SHOWN_POINTS] = {0};
  const Series series = shown_cycles(cycle, gains);
  for (size_t i = 0; i < SHOWN_POINTS; ++i) {
    gains[i] = 100.0f + 50.0f * (float)depth * (gains[i] - 1.0f);
  }
  // A narrow pulse has no DC, and so rises above its input.
  const double top = series_reach(series, 110.0);
  const PlotArea plot = time_plot(cycle, painter, room, linear_axis(0.0, top));
  plot_title(painter, &plot, "Tremolo", "per cent of the input");
  plot_mark_steps_y(painter, &plot, 25.0);
  plot_curve(painter, &plot, series, 0.0, colour);
}

void cycle_draw_harmonics(const Cycle* cycle, Painter* painter, Box room, double level_db,
                          Colour colour) {
  const double lowest_hz = fmin(cycle->rate > PICTURE_RATE ? 200.0 : 20.0,
                                2.0 * pow(10.0, floor(log10(0.5 * cycle->hz))));
  const PlotArea plot =
      plot_in(room, logarithmic_axis(lowest_hz, 1000.0 * lowest_hz), linear_axis(LOWEST_DB, 0.0));
  plot_title(painter, &plot, "Harmonics", cycle->beats > 0.0 ? "dBFS, at 120 bpm" : "dBFS");
  plot_mark_hertz_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 24.0);

  double frequencies[MAX_BINS];
  double amplitudes[MAX_BINS];
  const size_t count = (size_t)clamp(plot.x.high / cycle->hz, 1.0, MAX_BINS);
  for (size_t i = 0; i < count; ++i) {
    frequencies[i] = (double)(i + 1) / CYCLE_POINTS;
  }
  goertzel(cycle->points, CYCLE_POINTS, frequencies, amplitudes, count);
  for (size_t i = count; i-- > 0;) {
    const double db = level_db + gain_to_db(amplitudes[i]);
    const double x = paint_snap(painter, plot_x(&plot, (double)(i + 1) * cycle->hz));
    const double gap =
        plot_x(&plot, (double)(i + 1) * cycle->hz) - plot_x(&plot, (double)i * cycle->hz);
    const double y = plot_y(&plot, fmin(db, 0.0));
    const bool stands_alone = i == 0 || gap > 5.0;
    if (db > LOWEST_DB) {
      const double width = stands_alone ? 2.0 : 1.0;
      paint_box(painter, (Box){x - 1.0, y, width, box_bottom(plot.box) - y},
                colour_mix(COLOUR_WELL, colour, stands_alone ? 0.75 : 0.5), 1.0);
      paint_disc(painter, x - 1.0 + 0.5 * width, y, stands_alone ? 3.0 : 1.1, colour, 1.0);
    }
  }
}
