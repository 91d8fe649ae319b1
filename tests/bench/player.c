// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "player.h"

#include "signals.h"

#include <lv2/midi/midi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MOVES = 8, MOVE_STEPS = 64, CHANNELS = 8, LOUD_FRAMES = 1 << 15 };

typedef struct {
  float* control;
  float values[MOVE_STEPS];
} Move;

struct Player {
  Rig* rig;
  LilvInstance* lilv;
  Conditions conditions;
  bool needs_host; ///< Whether events must be cleared after the next run.
  bool sends_events;
  uint32_t inputs[CHANNELS];
  size_t input_count;
  size_t position; ///< In the input.
  size_t step;
  size_t move_count;
  Move moves[MAX_MOVES];
};

// All players share these, as the tracks of a DAW share scratch buffers. The padding keeps them
// from lying a multiple of 4 kB apart, where loads would wait for unrelated stores.
enum { PADDING = 272 };
static _Alignas(64) struct {
  float silence[CHANNELS][LONGEST_BLOCK + PADDING];
  float output[CHANNELS][LONGEST_BLOCK + PADDING];
} buffers;

Conditions conditions_of(const Comparison* comparison) {
  Conditions conditions = {USUAL_RATE, USUAL_BLOCK, .note = comparison->notes.usual};
  if (comparison->job == JOB_LIMIT) {
    conditions.input = signal_noise(LOUD_FRAMES, 1.0, 1);
  } else if (comparison->job == JOB_MODULATED) {
    conditions.input = signal_sine(LONGEST_BLOCK, 1.0, 23.0 / LONGEST_BLOCK, 0.0); // 270 Hz
  }
  return conditions;
}

double note_hz(int note) {
  return 440.0 * exp2((note - 69) / 12.0);
}

static Rig* rig_on_path(const Candidate* candidate, Conditions conditions) {
  setenv("OSCILLADE_CPU", conditions.baseline ? "baseline" : "", 1);
  Rig* const rig = rig_new(candidate->plugin, conditions.rate, "%s", candidate->settings);
  unsetenv("OSCILLADE_CPU");
  return rig;
}

/// A pitch input that is a signal keeps the instance's own buffer.
static void connect_audio(Player* player, const Candidate* candidate, const Port* pitch) {
  const size_t channels = candidate->channels > 0 ? candidate->channels : 2;
  const Plugin* const plugin = player->rig->plugin;
  size_t output_count = 0;
  for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
    player->sends_events |= port->kind == PORT_ATOM && !port->is_input;
    if (port->kind != PORT_AUDIO || port == pitch) {
      continue;
    }
    size_t* const count = port->is_input ? &player->input_count : &output_count;
    assert_true(*count < CHANNELS);
    if (port->is_input) {
      player->inputs[*count] = port->index;
    }
    float* const buffer = port->is_input ? buffers.silence[*count] : buffers.output[*count];
    instance_connect(player->rig->instance, port->index,
                     *count < channels || candidate->pads_with_silence ? buffer : NULL);
    ++*count;
  }
  player->input_count = player->input_count < channels ? player->input_count : channels;
}

static void set_pitch(Player* player, const Port* pitch) {
  float* const buffer = instance_buffer(player->rig->instance, pitch->index);
  for (size_t i = 0; i < (pitch->kind == PORT_CONTROL ? 1 : LONGEST_BLOCK); ++i) {
    buffer[i] = (float)note_hz(player->conditions.note);
  }
}

static void press_keys(Player* player, int keys) {
  for (int key = 0; key < keys; ++key) {
    const uint8_t on[] = {LV2_MIDI_MSG_NOTE_ON, (uint8_t)(player->conditions.note + 2 * key), 100};
    assert_true(instance_send_midi(player->rig->instance, 0, on, sizeof(on)));
  }
}

/// Goes down by 3 % and back, so that the work stays what it is at rest; from 0, up by 0.1.
static void add_move(Player* player, const char* symbol) {
  assert_true(player->move_count < MAX_MOVES);
  Move* const move = &player->moves[player->move_count++];
  move->control = rig_control(player->rig, symbol);
  const float rest = *move->control;
  float span = -0.03f * fabsf(rest);
  if (rest == 0.0f || rest <= plugin_port(player->rig->plugin, symbol)->minimum) {
    span = 0.1f;
  }
  for (int step = 0; step < MOVE_STEPS; ++step) {
    move->values[step] = rest + span * (1.0f - fabsf(2.0f * (float)step / MOVE_STEPS - 1.0f));
  }
}

static void add_moves(Player* player, const char* symbols) {
  char symbol[32];
  for (int length = 0; sscanf(symbols, "%31s%n", symbol, &length) == 1; symbols += length) {
    if (player->conditions.moving == MOVING_ALL || player->move_count == 0) {
      add_move(player, symbol);
    }
  }
}

Player* player_new(const Candidate* candidate, Conditions conditions) {
  Player* const player = pool_array(1, sizeof(Player));
  Rig* const rig = rig_on_path(candidate, conditions);
  *player = (Player){rig, instance_lilv(rig->instance), conditions, .needs_host = true};
  const Port* const pitch = candidate->pitch ? plugin_port(rig->plugin, candidate->pitch) : NULL;
  connect_audio(player, candidate, pitch);
  if (candidate->modulator) {
    player->inputs[0] = plugin_port(rig->plugin, candidate->modulator)->index;
    player->input_count = 1;
  }
  if (pitch) {
    set_pitch(player, pitch);
  }
  press_keys(player, candidate->keys);
  if (conditions.moving != MOVING_NONE && candidate->moves) {
    add_moves(player, candidate->moves);
  }
  return player;
}

Rig* player_rig(Player* player) {
  return player->rig;
}

const Conditions* player_conditions(const Player* player) {
  return &player->conditions;
}

void player_feed(Player* player, Sound input) {
  player->conditions.input = input;
  player->position = 0;
}

static inline void move_controls(Player* player) {
  player->step = (player->step + 1) % MOVE_STEPS;
  for (size_t i = 0; i < player->move_count; ++i) {
    *player->moves[i].control = player->moves[i].values[player->step];
  }
}

static inline void advance_input(Player* player) {
  const Sound* const input = &player->conditions.input;
  lilv_instance_connect_port(player->lilv, player->inputs[0], input->left + player->position);
  if (player->input_count > 1) {
    lilv_instance_connect_port(player->lilv, player->inputs[1], input->right + player->position);
  }
  for (size_t i = 2; i < player->input_count; ++i) { // Each pair is at another place in the loop.
    const size_t at = (player->position + i / 2 * LONGEST_BLOCK) % input->frames;
    lilv_instance_connect_port(player->lilv, player->inputs[i],
                               (i % 2 ? input->right : input->left) + at);
  }
  player->position += player->conditions.block;
  player->position = player->position < input->frames ? player->position : 0;
}

void player_play(Player* player, size_t blocks) {
  const uint32_t frames = player->conditions.block;
  const bool moves = player->move_count > 0;
  const bool listens = player->conditions.input.frames > 0 && player->input_count > 0;
  for (size_t i = 0; i < blocks; ++i) {
    if (moves) {
      move_controls(player);
    }
    if (listens) {
      advance_input(player);
    }
    if (player->needs_host) {
      instance_run(player->rig->instance, frames);
      player->needs_host = player->sends_events;
    } else {
      lilv_instance_run(player->lilv, frames);
    }
  }
}

Sound player_record(Player* player, size_t frames) {
  const size_t block = player->conditions.block;
  const Sound sound = sound_silence((frames + block - 1) / block * block);
  memset(buffers.output, 0, sizeof(buffers.output));
  for (size_t done = 0; done < frames; done += block) {
    player_play(player, 1);
    memcpy(sound.left + done, buffers.output[0], block * sizeof(float));
    memcpy(sound.right + done, buffers.output[1], block * sizeof(float));
  }
  return sound;
}

const Spectrum* player_spectrum(Player* player) {
  const double rate = player->conditions.rate;
  const size_t frames = (size_t)exp2(ceil(log2(2.0 * rate)));
  player_play(player, (size_t)rate / player->conditions.block);
  return rig_spectrum(player->rig, player_record(player, frames).left, frames);
}
