// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth: its sources, its filter and both envelopes, over the controls in the signal's order.

#include "dsp/base/maths.h"
#include "dsp/synth/voice.h"
#include "panels/panels.h"
#include "pictures/envelope.h"
#include "pictures/figure.h"
#include "pictures/synth_filter.h"
#include "pictures/synth_sources.h"

#include <stdio.h>

static const EnvelopeControls filter_envelope = {"Filter envelope", "filter_attack", "filter_decay",
                                                 "filter_sustain", "filter_release"};
static const EnvelopeControls amplifier_envelope = {"Amplifier envelope", "attack", "decay",
                                                    "sustain", "release"};

typedef struct {
  Box sources;
  Box filter;
  Box filter_envelope;
  Box amplifier_envelope;
} Rooms;

static Rooms rooms_of(const Scene* scene) {
  Box rest = box_inset(scene->box, 6.0, 6.0);
  const double width = rest.width;
  Rooms rooms = {.sources = box_cut_left(&rest, 0.22 * width)};
  rooms.filter = box_cut_left(&rest, 0.31 * width);
  rest = box_inset(rest, 14.0, 0.0);
  rooms.filter_envelope = box_row(rest, 0.0, 0.5 * rest.height - 10.0);
  rooms.amplifier_envelope = box_row(rest, 0.5 * rest.height, rooms.filter_envelope.height);
  return rooms;
}

static bool is_zero(const Scene* scene, const char* symbol) {
  return scene_value(scene, symbol) == 0.0;
}

static void draw_filter_envelope(const Scene* scene, Painter* painter, Box room) {
  const bool is_heard = synth_filter_is_on(scene) && !is_zero(scene, "filter_env");
  char remark[160] = "has no effect";
  if (is_heard) {
    snprintf(remark, sizeof(remark), "moves the cutoff from %s to %s",
             reading_caption(reading_hz(synth_filter_cutoff(scene, 0.0))).text,
             reading_caption(reading_hz(synth_filter_cutoff(scene, 1.0))).text);
  }
  envelope_draw(scene, painter, &filter_envelope, room, remark,
                is_heard ? scene->colour : COLOUR_DIMMED);
}

static void draw(const Scene* scene, Painter* painter) {
  const Rooms rooms = rooms_of(scene);
  synth_sources_draw(scene, painter, rooms.sources);
  synth_filter_draw(scene, painter, rooms.filter);
  draw_filter_envelope(scene, painter, rooms.filter_envelope);
  const double fall_seconds = 3.0 * M_LN10 * scene_value(scene, "release") / 1000.0;
  char remark[160];
  snprintf(remark, sizeof(remark), "falls by 60 dB in %s once the key is up",
           reading_caption(reading_seconds(fall_seconds)).text);
  envelope_draw(scene, painter, &amplifier_envelope, rooms.amplifier_envelope, remark,
                scene->colour);
}

static size_t grips(const Scene* scene, Grip found[MAX_GRIPS]) {
  const Rooms rooms = rooms_of(scene);
  size_t count = envelope_grips(scene, &amplifier_envelope, rooms.amplifier_envelope, found);
  if (synth_filter_is_on(scene)) {
    count += envelope_grips(scene, &filter_envelope, rooms.filter_envelope, found + count);
    found[count++] = synth_filter_grip(scene, rooms.filter);
  }
  return count;
}

static void draw_live(const Scene* scene, Painter* painter) {
  Grip found[MAX_GRIPS];
  paint_handles(scene, painter, found, grips(scene, found));
}

static bool plays(const Scene* scene, int wave) {
  const double mix = scene_value(scene, "mix");
  return (mix < 1.0 && (int)scene_value(scene, "wave") == wave) ||
         (mix > 0.0 && (int)scene_value(scene, "wave2") == wave);
}

static bool has_width(const Scene* scene) {
  return plays(scene, WAVE_SQUARE) || plays(scene, WAVE_TRIANGLE);
}

static const char* if_no_width(const Scene* scene) {
  return has_width(scene) ? NULL : "Only a square or a triangle has a width.";
}

static const char* if_no_pitch(const Scene* scene) {
  const bool has_pitch = has_width(scene) || plays(scene, WAVE_SINE) || plays(scene, WAVE_SAW);
  return has_pitch ? NULL : "No effect on noise, which has no pitch.";
}

static const char* if_second_alone(const Scene* scene) {
  return scene_value(scene, "mix") >= 1.0 ? "No effect while the mix is at 100 %." : NULL;
}

static const char* if_first_alone(const Scene* scene) {
  return is_zero(scene, "mix") ? "No effect while the mix is at 0 %." : NULL;
}

static const char* if_second_is_noise(const Scene* scene) {
  const bool is_noise = (int)scene_value(scene, "wave2") == VOICE_NOISE;
  return is_noise ? "No effect on noise, which has no pitch." : NULL;
}

static const char* if_one_copy(const Scene* scene) {
  return scene_value(scene, "unison") < 2.0 ? "No effect with a unison of 1." : NULL;
}

static const char* if_no_filter(const Scene* scene) {
  return synth_filter_is_on(scene) ? NULL : "No effect while the filter is off.";
}

static const char* if_no_filter_envelope(const Scene* scene) {
  return is_zero(scene, "filter_env") ? "No effect while the envelope's amount is 0." : NULL;
}

static const char* if_full(const Scene* scene, const char* sustain) {
  return scene_value(scene, sustain) >= 1.0 ? "No effect while the sustain is at 100 %." : NULL;
}

static const char* if_full_filter_sustain(const Scene* scene) {
  return if_full(scene, "filter_sustain");
}

static const char* if_full_sustain(const Scene* scene) {
  return if_full(scene, "sustain");
}

static const char* if_lfo_in_beats(const Scene* scene) {
  return is_zero(scene, "lfo_beats") ? NULL : "No effect while the LFO's period is set in beats.";
}

static const char* if_lfo_unused(const Scene* scene) {
  const bool is_used = (!is_zero(scene, "lfo_pitch") && !if_no_pitch(scene)) ||
                       (!is_zero(scene, "lfo_filter") && synth_filter_is_on(scene)) ||
                       (!is_zero(scene, "lfo_width") && has_width(scene));
  return is_used ? NULL : "No effect until the LFO moves the pitch, the filter or the width.";
}

const Panel synth_panel = {
    .colour = 0x62DE8F,
    .layout =
        "Sources: wave* wave2* mix interval/detune width"
        "| Unison: unison=Copies spread drift"
        "| Filter: filter=Type* cutoff* resonance key_track filter_velocity=Velocity"
        "|| Filter envelope: filter_env=Amount filter_attack=Attack/filter_decay=Decay"
        "   filter_sustain=Sustain/filter_release=Release"
        "| Amplifier: attack/decay sustain/release level pan"
        "| LFO: lfo_rate=Rate/lfo_beats=Beats lfo_pitch=Pitch lfo_filter=Filter lfo_width=Width"
        "| Playing: voicing glide tuning/bend_range",
    .picture_height = 224.0,
    .has_piano = true,
    .draw = draw,
    .draw_live = draw_live,
    .grips = grips,
    .idle_rules = {{"wave", if_second_alone},
                   {"wave2 interval detune", if_first_alone},
                   {"interval detune", if_second_is_noise},
                   {"width lfo_width", if_no_width},
                   {"tuning bend_range drift lfo_pitch", if_no_pitch},
                   {"spread", if_one_copy},
                   {"cutoff resonance key_track filter_velocity filter_env lfo_filter",
                    if_no_filter},
                   {"filter_attack filter_decay filter_sustain filter_release", if_no_filter},
                   {"filter_attack filter_decay filter_sustain filter_release",
                    if_no_filter_envelope},
                   {"filter_decay", if_full_filter_sustain},
                   {"decay", if_full_sustain},
                   {"lfo_rate", if_lfo_in_beats},
                   {"lfo_rate lfo_beats", if_lfo_unused}},
};
