// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The stages' times span five decades, so each is as wide as the drag that sets its knob. A handle
// then follows the pointer, and moves its control no faster than the knob does. Where the stages
// would not fit, they shrink together.

#include "pictures/envelope.h"

#include "controls/taper.h"
#include "pictures/plot.h"

enum { ENVELOPE_POINTS = 601, STAGES = 3 };

// In points: room between two handles, and for the held note.
static const double min_stage = 16.0;
static const double held_width = 32.0;

static const double time_constants_shown = 5.0;

/// Its times are shares of the plot's width.
typedef struct {
  PlotArea plot;
  double attack_end;
  double decay_end;
  double key_up;
  double release_end;
  double sustain; ///< In per cent
} EnvelopeOutline;

static double travel_of(const Scene* scene, const char* symbol) {
  const Control* const control = description_control(scene->plugin, symbol);
  return KNOB_TRAVEL * taper_position(control, scene_value(scene, symbol));
}

static EnvelopeOutline envelope_of(const Scene* scene, const EnvelopeControls* controls, Box room) {
  box_cut_top(&room, PLOT_TOP);
  EnvelopeOutline envelope = {{room, linear_axis(0.0, 1.0), linear_axis(0.0, 104.0)},
                              .sustain = 100.0 * scene_value(scene, controls->sustain)};
  const double width = envelope.plot.box.width;
  const double attack = travel_of(scene, controls->attack);
  const double decay = travel_of(scene, controls->decay);
  const double release = travel_of(scene, controls->release);
  const double spare = width - STAGES * min_stage - held_width;
  const double zoom = spare / fmax(spare, attack + decay + release);
  envelope.attack_end = (min_stage + zoom * attack) / width;
  envelope.decay_end = envelope.attack_end + (min_stage + zoom * decay) / width;
  envelope.key_up = envelope.decay_end + held_width / width;
  envelope.release_end = envelope.key_up + (min_stage + zoom * release) / width;
  return envelope;
}

static double level_at(const EnvelopeOutline* envelope, double x) {
  if (x < envelope->attack_end) {
    return 100.0 * x / envelope->attack_end;
  }
  const double decayed = (x - envelope->attack_end) / (envelope->decay_end - envelope->attack_end);
  const double released =
      fmax(0.0, (x - envelope->key_up) / (envelope->release_end - envelope->key_up));
  return (envelope->sustain + (100.0 - envelope->sustain) * exp(-time_constants_shown * decayed)) *
         exp(-time_constants_shown * released);
}

void envelope_draw(const Scene* scene, Painter* painter, const EnvelopeControls* controls, Box room,
                   const char* remark, Colour colour) {
  const EnvelopeOutline envelope = envelope_of(scene, controls, room);
  const PlotArea* const plot = &envelope.plot;
  plot_title(painter, plot, controls->title, remark);
  plot_mark_y(painter, plot, 0.0, "");
  plot_mark_y(painter, plot, 100.0, "");
  const double edges[] = {0.0, envelope.attack_end, envelope.decay_end, envelope.key_up,
                          envelope.release_end};
  for (size_t i = 0; i < sizeof(edges) / sizeof(edges[0]); ++i) {
    plot_mark_x(painter, plot, edges[i], "");
  }
  float levels[ENVELOPE_POINTS];
  for (int i = 0; i < ENVELOPE_POINTS; ++i) {
    levels[i] = (float)level_at(&envelope, i / (ENVELOPE_POINTS - 1.0));
  }
  plot_curve(painter, plot, (Series){levels, ENVELOPE_POINTS}, 0.0, colour);
}

static Box handle_at(const PlotArea* plot, double x, double level) {
  return box_around(plot_x(plot, x), plot_y(plot, level), 26.0, 26.0);
}

size_t envelope_grips(const Scene* scene, const EnvelopeControls* controls, Box room, Grip* grips) {
  const EnvelopeOutline envelope = envelope_of(scene, controls, room);
  const PlotArea* const plot = &envelope.plot;
  const double across = 1.0 / KNOB_TRAVEL;
  const double up = 1.0 / (plot_y(plot, 0.0) - plot_y(plot, 100.0));
  grips[0] = (Grip){handle_at(plot, envelope.attack_end, 100.0), {{controls->attack, across, 0.0}}};
  grips[1] = (Grip){handle_at(plot, envelope.decay_end, envelope.sustain),
                    {{controls->decay, across, 0.0}, {controls->sustain, 0.0, up}}};
  grips[2] = (Grip){handle_at(plot, envelope.release_end, 0.0), {{controls->release, across, 0.0}}};
  return 3;
}
