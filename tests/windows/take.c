// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Settings, input, MIDI, transport and block lengths, all from one seed.

#include "take.h"

#include "check.h"
#include "dice.h"
#include "native.h"
#include "pool.h"

#include <stdlib.h>

static const char sequence_text[] = "wave01: 0 1 4 1\n"
                                    "a: 200+6.5/20 pink/10 300M4/10 mix/50\n"
                                    "b: 440@7.83/20 wave01:110+3/15 spin:500+0.5/30\n"
                                    "c: brown/40 white/2 bell880/20 150-12/20\n"
                                    "0:00:00 a ->\n0:00:20 b ->\n0:00:40 c ->\n0:01:00 a\n";

/// Low values come up more often, as most ranges are heard on a logarithmic scale.
static float random_value(const PortInfo* port, Dice* dice) {
  const double share = dice_between(dice, 0.0, 1.0);
  const bool is_wide = port->minimum >= 0.0f && port->maximum > 100.0f;
  const double value =
      (double)port->minimum +
      (double)(port->maximum - port->minimum) * (is_wide ? share * share * share * share : share);
  return (float)(port->kind == PORT_INTEGER || port->kind == PORT_TOGGLE ? floor(value + 0.5)
                                                                         : value);
}

/// Gives each input a new value, by one chance in `odds`.
static void move_controls(Slot* slot, Dice* dice, uint32_t odds) {
  for (uint32_t i = 0; i < slot->subject->port_count; ++i) {
    const PortInfo* const port = &slot->subject->ports[i];
    const bool is_input = port->kind >= PORT_NUMBER && port->kind != PORT_METER;
    // A seed of 0 is the clock's, and an offset would put the sound past the take's end.
    const bool stays = port->role == ROLE_SEED || strcmp(port->symbol, "offset") == 0;
    if (is_input && !stays && dice_below(dice, odds) == 0) {
      slot->controls[port->slot] = random_value(port, dice);
    }
  }
}

static void send_midi(Slot* slot, Dice* dice, uint32_t frames) {
  static const uint8_t controllers[] = {1, 7, 10, 11, 64};
  const uint8_t key = (uint8_t)(24 + 7 * dice_below(dice, 14));
  const uint8_t value = (uint8_t)(1 + dice_below(dice, 127));
  const uint8_t controller = controllers[dice_below(dice, COUNT_OF(controllers))];
  const uint8_t messages[][3] = {
      {0x90, key, value}, {0x91, key, value},        {0x80, key, 0},
      {0xE0, 0, value},   {0xB0, controller, value},
  };
  const uint32_t frame = dice_below(dice, frames);
  slot_send_midi(slot, frame, messages[dice_below(dice, COUNT_OF(messages))]);
}

static void load_sequence(Slot* slot) {
  const char* const path = "takes-\u00E9t\u00E9/\u97F3.sbg";
  native_write(path, sequence_text);
  slot_send_file(slot, native_absolute(path));
  slot_run(slot, sound_silence(0));
  native_remove(path);
  assert_string_equal(slot->log, "");
}

/// Noise in bursts, up to 6 dB past full scale.
static void fill_input(Take* take, Dice* dice) {
  double peak = 0.0;
  for (size_t i = 0; i < TAKE_FRAMES; ++i) {
    peak = i % 1500 ? peak : dice_between(dice, 0.0, 2.0);
    take->sound[0][i] = (float)dice_between(dice, -peak, peak);
    take->sound[1][i] = (float)dice_between(dice, -peak, peak);
  }
}

static void draw(Slot* slot, Take* take) {
  const DisplaySurface* const surface = slot_draw(slot, TAKE_WIDTH, TAKE_HEIGHT);
  for (int y = 0; surface && y < surface->height; ++y) {
    memcpy(take->pixels[y], surface->data + (ptrdiff_t)y * surface->stride,
           (size_t)surface->width * 4);
  }
}

const Take* take_play(const Subject* subject, unsigned number) {
  static const double rates[] = {48000.0, 44100.0, 96000.0, 192000.0, 22050.0};
  const double rate = rates[number % COUNT_OF(rates)];
  Dice dice = {number};
  Take* const take = pool_array(1, sizeof(Take));
  Slot* const slot = slot_new(subject, rate);

  float* const seed = slot_control(slot, "seed");
  if (seed) {
    *seed = (float)(number + 1);
  }
  if (number > 0) {
    move_controls(slot, &dice, 2);
  }
  if (!slot_control(slot, "level") || number % 4 == 3) { // Input would mask a quiet generator.
    fill_input(take, &dice);
  }
  if (strcmp(subject->name, "sequence") == 0) {
    load_sequence(slot);
  }
  // A burst that follows the transport is sure to sound only at its start.
  const double seconds = strcmp(subject->name, "burst") == 0 ? 0.0 : 4.0 * number;
  // The last take is past what 32 bits of frames can count.
  slot_send_transport(slot, number == TAKES - 1 ? 5000000000 : (int64_t)(seconds * rate), 1.0f);

  for (uint32_t done = 0, frames = 0; done < TAKE_FRAMES; done += frames) {
    frames = 1 + dice_below(&dice, 700);
    frames = frames < TAKE_FRAMES - done ? frames : TAKE_FRAMES - done;
    if (number > 0 && done > TAKE_FRAMES / 2) {
      move_controls(slot, &dice, 16);
    }
    send_midi(slot, &dice, frames);
    slot_run(slot, (Sound){take->sound[0] + done, take->sound[1] + done, frames});
  }
  memcpy(take->controls, slot->controls, sizeof(take->controls));
  draw(slot, take);
  return take;
}

static void close_file(void* file) {
  fclose(file);
}

FILE* take_file(const Subject* subject, const char* mode) {
  const char* const folder = getenv("OSCILLADE_TAKES");
  const char* const cpu = getenv("OSCILLADE_CPU");
  char path[4096];
  snprintf(path, sizeof(path), "%s/%s.%s", folder ? folder : ".", subject->name,
           cpu ? cpu : "best");
  FILE* const file = fopen(path, mode);
  assert_non_null(file);
  return pool_keep(file, close_file);
}
