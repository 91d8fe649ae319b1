// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The stages' times span five decades, so each is as wide as the drag that sets its knob. A handle
// then follows the pointer, and moves its control no faster than the knob does. Where the stages
// would not fit, they shrink together.

#include "pictures/envelope.h"

#include "controls/taper.h"
#include "pictures/plot.h"

enum { ENVELOPE_POINTS = 601, STAGES = 3 };

// In points: room for a stage's label, and for the held note.
static const double least_stage = 48.0;
static const double held_width = 36.0;

static const double time_constants_shown = 5.0;

/// Its times are shares of the plot's width.
typedef struct {
  Plot plot;
  double attack_end;
  double decay_end;
  double key_up;
  double release_end;
  double sustain; ///< In per cent
} Envelope;

static double travel_of(const Scene* scene, const char* symbol) {
  const Control* const control = description_control(scene->plugin, symbol);
  return KNOB_TRAVEL * taper_place(control, scene_value(scene, symbol));
}

static Envelope envelope_of(const Scene* scene, Box room) {
  Envelope envelope = {plot_in(room, linear_axis(0.0, 1.0), linear_axis(0.0, 106.0)),
                       .sustain = 100.0 * scene_value(scene, "sustain")};
  const double width = envelope.plot.box.width;
  const double attack = travel_of(scene, "attack");
  const double decay = travel_of(scene, "decay");
  const double release = travel_of(scene, "release");
  const double spare = width - STAGES * least_stage - held_width;
  const double zoom = spare / fmax(spare, attack + decay + release);
  envelope.attack_end = (least_stage + zoom * attack) / width;
  envelope.decay_end = envelope.attack_end + (least_stage + zoom * decay) / width;
  envelope.key_up = envelope.decay_end + held_width / width;
  envelope.release_end = envelope.key_up + (least_stage + zoom * release) / width;
  return envelope;
}

static double level_at(const Envelope* envelope, double x) {
  if (x < envelope->attack_end) {
    return 100.0 * x / envelope->attack_end;
  }
  const double decayed = (x - envelope->attack_end) / (envelope->decay_end - envelope->attack_end);
  const double released =
      fmax(0.0, (x - envelope->key_up) / (envelope->release_end - envelope->key_up));
  return (envelope->sustain + (100.0 - envelope->sustain) * exp(-time_constants_shown * decayed)) *
         exp(-time_constants_shown * released);
}

static void mark_stage(const Scene* scene, Painter* painter, const Plot* plot, const char* symbol,
                       double from, double to) {
  const Reading time = reading_seconds(scene_value(scene, symbol) / 1000.0);
  const Box box = {plot_x(plot, from), box_bottom(plot->box) + 6.0,
                   plot_x(plot, to) - plot_x(plot, from), 16.0};
  paint_rule_down(painter, box.x, plot->box.y, plot->box.height, COLOUR_RULE);
  paint_rule_down(painter, box_right(box), plot->box.y, plot->box.height, COLOUR_RULE);
  paint_text(painter, box_inset(box, 1.0, 0.0), ALIGN_CENTRE, regular(11.0, COLOUR_MUTED),
             reading_caption(time).text);
}

void envelope_draw(const Scene* scene, Painter* painter, Box room) {
  const Envelope envelope = envelope_of(scene, room);
  const Plot* const plot = &envelope.plot;
  plot_title(painter, plot, "Envelope", "%");
  plot_mark_steps_y(painter, plot, 25.0);
  mark_stage(scene, painter, plot, "attack", 0.0, envelope.attack_end);
  mark_stage(scene, painter, plot, "decay", envelope.attack_end, envelope.decay_end);
  mark_stage(scene, painter, plot, "release", envelope.key_up, envelope.release_end);
  float levels[ENVELOPE_POINTS];
  for (int i = 0; i < ENVELOPE_POINTS; ++i) {
    levels[i] = (float)level_at(&envelope, i / (ENVELOPE_POINTS - 1.0));
  }
  plot_curve(painter, plot, (Series){levels, ENVELOPE_POINTS}, 0.0, scene->colour);
}

static Box handle_at(const Plot* plot, double x, double level) {
  return box_around(plot_x(plot, x), plot_y(plot, level), 26.0, 26.0);
}

size_t envelope_grips(const Scene* scene, Box room, Grip grips[MOST_GRIPS]) {
  const Envelope envelope = envelope_of(scene, room);
  const Plot* const plot = &envelope.plot;
  const double across = 1.0 / KNOB_TRAVEL;
  const double up = 1.0 / (plot_y(plot, 0.0) - plot_y(plot, 100.0));
  grips[0] = (Grip){handle_at(plot, envelope.attack_end, 100.0), {{"attack", across, 0.0}}};
  grips[1] = (Grip){handle_at(plot, envelope.decay_end, envelope.sustain),
                    {{"decay", across, 0.0}, {"sustain", 0.0, up}}};
  grips[2] = (Grip){handle_at(plot, envelope.release_end, 0.0), {{"release", across, 0.0}}};
  return 3;
}
