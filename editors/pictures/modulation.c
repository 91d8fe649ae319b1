// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the modulated oscillator on a sine.

#include "pictures/modulation.h"

#include "dsp/base/memory.h"
#include "pictures/wave.h"

enum { SHOWN = 1024, FRAMES = 2 * SHOWN + CHUNK };

typedef struct {
  ModulatedOscillator oscillator;
  ALIGNED float input[FRAMES];
  ALIGNED float output[FRAMES];
} ModulationPreview;

static void render(ModulationPreview* preview, Wave wave, ModulatedSettings settings) {
  const bool restarts = settings.modulation == MODULATION_SYNC;
  const double input_cycles = restarts ? 3.0 : 1.0;
  settings.carrier.hz = (restarts ? 6.9 : 8.0) * PICTURE_RATE / SHOWN;
  modulated_oscillator_init(&preview->oscillator, wave, PICTURE_RATE, cpu_best_path());
  modulated_oscillator_start(&preview->oscillator, &settings, 0);
  for (size_t i = 0; i < FRAMES; ++i) {
    preview->input[i] = (float)sin(2.0 * M_PI * input_cycles * (double)i / SHOWN);
  }
  for (size_t done = 0; done < FRAMES; done += GRAIN) {
    const Audio audio = {.in = {preview->input + done, preview->input + done}, .channels = 2};
    modulated_oscillator_hear(&preview->oscillator, &audio, GRAIN);
    modulated_oscillator_render(&preview->oscillator, preview->output + done, GRAIN);
  }
}

void modulation_draw(Painter* painter, Box room, Wave wave, ModulatedSettings settings,
                     Colour colour) {
  ModulationPreview* const preview = memory_new(sizeof(*preview));
  if (!preview) {
    return;
  }
  render(preview, wave, settings);
  const Series input = {preview->input + SHOWN, SHOWN + 1};
  const Series output = {preview->output + SHOWN + MODULATION_DELAY, SHOWN + 1};
  const double reach = series_reach(output, 1.25);
  const PlotArea plot = plot_in(room, linear_axis(0.0, 1.0), linear_axis(-reach, reach));
  const LegendEntry legend[] = {{"Input", COLOUR_LABEL}, {"Output", colour}};
  plot_title(painter, &plot, "Modulation", "with a full-scale sine at the input");
  plot_legend(painter, &plot, legend, 2);
  plot_mark_steps_y(painter, &plot, 1.0);
  plot_line(painter, &plot, input, 1.25, legend[0].colour, 0.7);
  plot_curve(painter, &plot, output, 0.0, legend[1].colour);
  memory_free(preview);
}

/// At `x` from 0 to 1.
static double icon_height(Modulation modulation, double x) {
  switch (modulation) {
  case MODULATION_PITCH:
    return sin(2.0 * M_PI * (0.7 * x + 2.3 * x * x * x));
  case MODULATION_FM:
    return sin(4.0 * M_PI * x - 3.2 * sin(2.0 * M_PI * x));
  case MODULATION_WIDTH:
    return fmod(3.0 * x + 0.95, 1.0) < 0.1 + 0.75 * x ? 1.0 : -1.0;
  case MODULATION_SYNC:
    return 2.0 * fmod(1.5 * fmod(2.0 * x, 1.0), 1.0) - 1.0;
  default:
    return sin(4.0 * M_PI * x);
  }
}

void modulation_draw_icon(Painter* painter, Box box, int choice, Colour colour) {
  enum { POINTS = 96 };
  for (int i = 0; i <= POINTS; ++i) {
    const double x = (double)i / POINTS;
    cairo_line_to(painter->cr, box.x - 3.0 + x * (box.width + 6.0),
                  box_centre_y(box) - 0.42 * box.height * icon_height((Modulation)choice, x));
  }
  paint_stroke(painter, 1.6, colour, 1.0);
}
