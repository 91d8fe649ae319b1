// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/piano.h"

#include <stdio.h>

enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, SOFTEST = 40, LOUDEST = 127, WHITE_KEYS = 52 };

/// A tap on a touchpad would otherwise start and end its note on the same frame.
static const double shortest_note_seconds = 0.06;

/// The middle of each key of an octave, in white keys from the left edge of its C.
static const double middles[12] = {0.5, 0.92, 1.5, 2.08, 2.5, 3.5, 3.88, 4.5, 5.0, 5.5, 6.12, 6.5};

static bool is_black(int key) {
  return fmod(middles[key % 12], 1.0) != 0.5;
}

static double middle_of(int key) {
  const int octave = key / 12;
  return 7.0 * octave + middles[key % 12];
}

Box piano_key_box(Box keys, int key) {
  const double white = keys.width / WHITE_KEYS;
  const double width = is_black(key) ? 0.62 * white : white;
  const double x = keys.x + white * (middle_of(key) - middle_of(LOWEST_KEY) + 0.5);
  return (Box){x - 0.5 * width, keys.y, width, (is_black(key) ? 0.6 : 1.0) * keys.height};
}

static int key_at(Box keys, double x, double y) {
  int found = NO_KEY;
  for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
    if (box_holds(piano_key_box(keys, key), x, y) && (found == NO_KEY || is_black(key))) {
      found = key;
    }
  }
  return found;
}

static void damage_key(Piano* piano, int key) {
  if (key != NO_KEY) {
    damage_add(&piano->form->damage,
               box_inset(piano_key_box(piano->form->layout.piano, key), -1.0, -1.0));
  }
}

static void send(Piano* piano, int status, int key, int velocity) {
  if (key != NO_KEY) {
    const uint8_t message[] = {(uint8_t)status, (uint8_t)key, (uint8_t)velocity};
    piano->form->host.send_midi(piano->form->host.context, message, sizeof(message));
    damage_key(piano, key);
  }
}

void piano_lift(Piano* piano) {
  send(piano, NOTE_OFF, piano->sounding_key, 0);
  piano->sounding_key = NO_KEY;
}

/// The new note starts before the old one ends, so that a drag along the keys is legato.
static void strike(Piano* piano, int key, double y) {
  const Box box = piano_key_box(piano->form->layout.piano, key);
  const double depth = fmin(1.0, 1.2 * (y - box.y) / box.height);
  send(piano, NOTE_ON, key, (int)lround(SOFTEST + (LOUDEST - SOFTEST) * depth));
  piano_lift(piano);
  piano->sounding_key = key;
  piano->earliest_end = HUGE_VAL;
}

static void hover_over(Piano* piano, int key) {
  if (key != piano->hot_key) {
    damage_key(piano, piano->hot_key);
    damage_key(piano, key);
    damage_add(&piano->form->damage, piano->form->layout.footer);
    piano->hot_key = key;
  }
}

void piano_input(Piano* piano, const InputEvent* input) {
  const bool is_in_reach =
      input->kind != INPUT_LEAVE && !piano->form->drag.is_active && !piano->form->sheet;
  const int key = is_in_reach ? key_at(piano->form->layout.piano, input->x, input->y) : NO_KEY;
  hover_over(piano, key);
  if (input->kind == INPUT_PRESS) {
    piano_lift(piano);
    piano->is_held = key != NO_KEY;
  } else if (input->kind == INPUT_RELEASE || input->kind == INPUT_LEAVE) {
    piano->is_held = false;
  }
  if (key == NO_KEY) {
    piano_lift(piano);
  } else if (piano->is_held && key != piano->sounding_key) {
    strike(piano, key, input->y);
  }
}

void piano_advance(Piano* piano) {
  piano->earliest_end = fmin(piano->earliest_end, piano->form->scene.now + shortest_note_seconds);
  if (!piano->is_held && piano->form->scene.now >= piano->earliest_end) {
    piano_lift(piano);
  }
}

static void draw_key(const Piano* piano, Painter* painter, int key) {
  Box box = box_inset(piano_key_box(piano->form->layout.piano, key), 0.5, 0.0);
  if (!paint_reaches(painter, box)) {
    return;
  }
  const Colour plain = is_black(key) ? COLOUR_WELL : COLOUR_MUTED;
  const double glow = key == piano->sounding_key ? 1.0 : 0.35 * (key == piano->hot_key);
  const Colour colour = colour_mix(plain, piano->form->scene.colour, glow);
  paint_rounded(painter, box, 3.0, colour);
  paint_box(painter, box_row(box, 0.0, 4.0), colour, 1.0);
  if (key % 12 == 0) {
    char name[16];
    snprintf(name, sizeof(name), "C%d", key / 12 - 1);
    paint_text(painter, box_cut_bottom(&box, 18.0), ALIGN_CENTRE, regular(11.0, COLOUR_WELL), name);
  }
}

void draw_piano(const Piano* piano, Painter* painter) {
  for (int black = 0; black < 2; ++black) {
    for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
      if (is_black(key) == black) {
        draw_key(piano, painter, key);
      }
    }
  }
}
