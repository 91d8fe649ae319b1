// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// As CLAP, each plugin gives the samples that it gives as LV2.

#include "clap_rig.h"
#include "rig.h"
#include "signals.h"

#include <string.h>

enum { BLOCK = 500, FRAMES = 48 * BLOCK, SEEDS = 6 };

typedef struct {
  Rig* lv2;
  ClapRig* clap;
  Dice dice;
} Pair;

static bool is_bypass(const Port* port) {
  return strcmp(port->designation, LV2_CORE__enabled) == 0;
}

static bool may_move(const Port* port) {
  return port->kind == PORT_CONTROL && port->is_input && strcmp(port->symbol, "seed") != 0 &&
         strcmp(port->symbol, "offset") != 0;
}

static float random_value(const Port* port, Dice* dice) {
  const double value = (port->logarithmic ? dice_log_between : dice_between)(
      dice, (double)port->minimum, (double)port->maximum);
  return (float)(port->integer || port->toggled ? round(value) : value);
}

static Pair pair_new(const char* name, double rate, uint64_t seed) {
  Pair pair = {rig_new(name, rate, " "), clap_rig_new(name), {seed}};
  check_case("%s, seed %d", name, (int)seed);
  const Plugin* const plugin = pair.lv2->plugin;
  for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
    const bool is_seed = strcmp(port->symbol, "seed") == 0;
    if (is_seed || (may_move(port) && !is_bypass(port) && seed > 0 && !dice_below(&pair.dice, 3))) {
      const float value = is_seed ? 7.0f : random_value(port, &pair.dice);
      *rig_control(pair.lv2, port->symbol) = value;
      clap_rig_set(pair.clap, port->symbol, (double)value);
    }
  }
  pair.lv2->block = BLOCK;
  rig_restart(pair.lv2);
  clap_rig_activate(pair.clap, rate);
  return pair;
}

/// Both forms' events for the block at `start`.
typedef void (*Script)(Pair* pair, uint32_t start);

/// Returns the peak.
static double assert_same(Pair* pair, Script script) {
  const Sound in = signal_noise(FRAMES, 1.5, 1);
  const Sound lv2 = sound_silence(FRAMES);
  const Sound clap = sound_silence(FRAMES);
  for (uint32_t start = 0; start < FRAMES; start += BLOCK) {
    script(pair, start);
    rig_run(pair->lv2, sound_part(in, start, BLOCK), sound_part(lv2, start, BLOCK));
    clap_rig_run(pair->clap, sound_part(in, start, BLOCK), sound_part(clap, start, BLOCK));
  }
  assert_at_most(sound_difference(lv2, clap), 0.0);
  return sound_peak(clap);
}

static void assert_same_for_all(Script script) {
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    double peak = 0.0;
    for (uint64_t seed = 0; seed < SEEDS; ++seed) {
      POOL_SCOPE;
      Pair pair = pair_new(*name, seed % 2 ? 44100.0 : 48000.0, seed);
      peak = fmax(peak, assert_same(&pair, script));
    }
    assert_at_least(peak, 0.01);
  }
}

/// In turn as MIDI, and as CLAP's own notes.
static void play_note(Pair* pair, uint32_t start, uint32_t at) {
  const uint8_t key = (uint8_t)(48 + dice_below(&pair->dice, 4));
  const uint8_t velocity = (uint8_t)(1 + dice_below(&pair->dice, 127));
  const bool is_on = start == 0 || dice_below(&pair->dice, 2);
  const clap_plugin_note_ports_t* const ports = clap_rig_extension(pair->clap, CLAP_EXT_NOTE_PORTS);
  if (ports->count(pair->clap->plugin, true) == 0) {
    return;
  }
  rig_midi_at(pair->lv2, start + at, is_on ? 0x92 : 0x82, key, velocity);
  if (start / BLOCK % 2) {
    clap_rig_send(pair->clap, at, CLAP_EVENT_MIDI,
                  (ClapEvent){.midi.data = {is_on ? 0x92 : 0x82, key, velocity}});
  } else {
    clap_rig_send(pair->clap, at, is_on ? CLAP_EVENT_NOTE_ON : CLAP_EVENT_NOTE_OFF,
                  (ClapEvent){.note = {.channel = 2, .key = key, .velocity = velocity / 127.0}});
  }
}

static void play_notes(Pair* pair, uint32_t start) {
  play_note(pair, start, dice_below(&pair->dice, BLOCK));
}

TEST(notes_give_the_same_samples) {
  assert_same_for_all(play_notes);
}

static void automate(Pair* pair, uint32_t start) {
  const Plugin* const plugin = pair->lv2->plugin;
  const Port* const port = &plugin->ports[dice_below(&pair->dice, plugin->port_count)];
  if (start == 0) {
    play_note(pair, start, 0);
  } else if (may_move(port) && !port->not_automatic && strcmp(port->symbol, "decay") != 0) {
    const uint32_t at = dice_below(&pair->dice, BLOCK);
    const double value = (double)random_value(port, &pair->dice);
    rig_set_at(pair->lv2, start + at, port->symbol, value);
    clap_rig_send_value(pair->clap, at, port->index, is_bypass(port) ? 1.0 - value : value);
  }
}

// The convolver's decay waits for another thread, whose turn comes at other frames.
TEST(automation_acts_on_its_frame) {
  assert_same_for_all(automate);
}

/// Stands, rolls, jumps and stops. LV2 is told of each change, and CLAP of each block.
static void run_transport(Pair* pair, uint32_t start) {
  static clap_event_transport_t told;
  const double bpm = 187.5;
  const uint32_t block = start / BLOCK;
  const bool rolls = block >= 4 && block < 40;
  const int64_t position =
      block < 4 ? 1000 : (block < 20 ? -1000 : 480000) + BLOCK * (int64_t)(rolls ? block : 40);
  const double seconds = (double)position / pair->lv2->rate;
  const double beat = seconds * bpm / 60.0;
  const Plugin* const plugin = pair->lv2->plugin;
  bool takes_position = false;
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    takes_position |= plugin->ports[i].takes_position;
  }
  if (takes_position && (block == 0 || block == 4 || block == 20 || block == 40)) {
    rig_tempo_at(pair->lv2, start, position, rolls, beat, bpm);
  }
  told = (clap_event_transport_t){
      .flags = CLAP_TRANSPORT_HAS_TEMPO | CLAP_TRANSPORT_HAS_BEATS_TIMELINE |
               CLAP_TRANSPORT_HAS_SECONDS_TIMELINE | (rolls ? CLAP_TRANSPORT_IS_PLAYING : 0u),
      .song_pos_beats = llround(beat * (double)CLAP_BEATTIME_FACTOR),
      .song_pos_seconds = llround(seconds * (double)CLAP_SECTIME_FACTOR),
      .tempo = bpm};
  pair->clap->transport = &told;
  play_notes(pair, start);
}

TEST(the_transport_gives_the_same_samples) {
  assert_same_for_all(run_transport);
}

TEST(a_reset_forgets_the_past) {
  for (const char* const* name = clap_rig_names(); *name; ++name) {
    POOL_SCOPE;
    Pair pair = pair_new(*name, 48000.0, 1);
    assert_same(&pair, play_notes);
    rig_restart(pair.lv2);
    pair.clap->plugin->reset(pair.clap->plugin);
    assert_same(&pair, play_notes);
  }
}

TEST(a_new_latency_asks_for_one_restart_and_is_told_during_activation) {
  ClapRig* const rig = clap_rig_new("limiter");
  const clap_plugin_latency_t* const latency = clap_rig_extension(rig, CLAP_EXT_LATENCY);
  clap_rig_activate(rig, 48000.0);
  const uint32_t first = latency->get(rig->plugin);
  assert_int_equal(first, rig_latency(rig_new("limiter", 48000.0, " ")));
  clap_rig_set(rig, "lookahead", 12.0);
  const Sound sound = sound_silence(4800);
  for (int i = 0; i < 4; ++i) {
    clap_rig_run(rig, sound, sound);
  }
  assert_int_equal(rig->restarts, 1);
  assert_int_equal(latency->get(rig->plugin), first);

  const unsigned changes = rig->latency_changes;
  clap_rig_activate(rig, 48000.0);
  assert_int_equal(rig->latency_changes, changes + 1);
  sound.left[0] = 0.25f;
  clap_rig_run(rig, sound, sound);
  assert_near(sound.left[latency->get(rig->plugin)], 0.25, 1e-6);
  assert_int_equal(rig->restarts, 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(notes_give_the_same_samples),
      POOLED(automation_acts_on_its_frame),
      POOLED(the_transport_gives_the_same_samples),
      POOLED(a_reset_forgets_the_past),
      POOLED(a_new_latency_asks_for_one_restart_and_is_told_during_activation),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
