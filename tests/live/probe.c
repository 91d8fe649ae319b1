// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The two clients, and the hand-over of a take between the test and their callbacks.

#include "probe.h"

#include "child.h"

#include <jack/midiport.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

/// Nearly three minutes at 48 kHz. Memory is touched only as far as a take goes.
enum { MAX_FRAMES = 1 << 23 };

/// The test moves it to ARMED and STOPPING, and the clients move it on, between two cycles.
typedef enum { IDLE, ARMED, ROLLING, STOPPING } Phase;

static jack_client_t* player;
static jack_client_t* recorder;
static jack_port_t* outs[2];
static jack_port_t* midi_out;
static jack_port_t* ins[2];

static _Atomic Phase phase;
static Stimulus playing;
static size_t frames_played;
static atomic_size_t frames_recorded;
static float recording[2][MAX_FRAMES];

static void advance(Phase from, Phase to) {
  atomic_compare_exchange_strong(&phase, &from, to);
}

static int play(jack_nframes_t frames, void* context) {
  (void)context;
  advance(ARMED, ROLLING);
  advance(STOPPING, IDLE);
  const bool is_rolling = phase == ROLLING;
  for (size_t c = 0; c < 2; ++c) {
    float* const out = jack_port_get_buffer(outs[c], frames);
    for (size_t i = 0; i < frames; ++i) {
      const bool sounds = is_rolling && frames_played + i < playing.frames;
      out[i] = sounds ? (c ? playing.right : playing.left)[frames_played + i] : 0.0f;
    }
  }

  void* const midi = jack_port_get_buffer(midi_out, frames);
  jack_midi_clear_buffer(midi);
  if (is_rolling) {
    for (size_t i = 0; i < playing.event_count; ++i) {
      const MidiEvent* const event = &playing.events[i];
      if (event->frame >= frames_played && event->frame < frames_played + frames) {
        jack_midi_event_write(midi, (jack_nframes_t)(event->frame - frames_played), event->bytes,
                              sizeof(event->bytes));
      }
    }
    frames_played += frames;
  }
  return 0;
}

static int record(jack_nframes_t frames, void* context) {
  (void)context;
  if (phase == ROLLING && frames_recorded + frames <= MAX_FRAMES) {
    for (size_t c = 0; c < 2; ++c) {
      memcpy(recording[c] + frames_recorded, jack_port_get_buffer(ins[c], frames),
             frames * sizeof(float));
    }
    frames_recorded += frames;
  }
  return 0;
}

static void keep_quiet(const char* message) {
  (void)message;
}

static jack_client_t* join(const char* name) {
  jack_set_error_function(keep_quiet);
  jack_set_info_function(keep_quiet);
  return jack_client_open(name, JackNoStartServer, NULL);
}

bool probe_finds_server(void) {
  jack_client_t* const client = join("visitor");
  return client && jack_client_close(client) == 0;
}

static jack_port_t* add_port(jack_client_t* client, const char* name, const char* type,
                             unsigned long direction) {
  jack_port_t* const port = jack_port_register(client, name, type, direction, 0);
  assert_non_null(port);
  return port;
}

void probe_open(void) {
  phase = IDLE;
  player = join("player");
  recorder = join("recorder");
  assert_true(player && recorder);
  for (size_t c = 0; c < 2; ++c) {
    outs[c] = add_port(player, c ? "out_r" : "out_l", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput);
    ins[c] = add_port(recorder, c ? "in_r" : "in_l", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput);
  }
  midi_out = add_port(player, "midi_out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput);
  jack_set_process_callback(player, play, NULL);
  jack_set_process_callback(recorder, record, NULL);
  assert_true(jack_activate(player) == 0 && jack_activate(recorder) == 0);
}

static void leave(jack_client_t** client) {
  if (*client) {
    jack_client_close(*client);
    *client = NULL;
  }
}

void probe_close(void) {
  leave(&player);
  leave(&recorder);
}

jack_client_t* probe_client(void) {
  return recorder;
}

void probe_connect(const char* from_port, const char* to_port) {
  AWAIT(jack_connect(recorder, from_port, to_port) == 0);
  AWAIT(jack_port_connected_to(jack_port_by_name(recorder, from_port), to_port));
}

void probe_patch(const char* from_client, const char* to_client) {
  for (const char* side = "lr"; *side; ++side) {
    char from_port[128];
    char to_port[128];
    snprintf(from_port, sizeof(from_port), "%s:out_%c", from_client, *side);
    snprintf(to_port, sizeof(to_port), "%s:in_%c", to_client, *side);
    probe_connect(from_port, to_port);
  }
}

void probe_begin(const Stimulus* stimulus) {
  playing = stimulus ? *stimulus : (Stimulus){0};
  frames_played = 0;
  frames_recorded = 0;
  phase = ARMED;
  AWAIT(frames_recorded > 0);
}

void probe_run(size_t frames) {
  const size_t goal = frames_recorded + frames;
  AWAIT(frames_recorded >= goal);
}

Take probe_end(void) {
  phase = STOPPING;
  AWAIT(phase == IDLE);
  return (Take){recording[0], recording[1], frames_recorded};
}

Take probe_record(const Stimulus* stimulus, size_t frames) {
  probe_begin(stimulus);
  probe_run(frames);
  Take take = probe_end();
  take.frames = frames;
  return take;
}
