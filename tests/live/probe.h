// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The test's own two clients in a JACK graph: "player", with out_l, out_r and midi_out, and
// "recorder", with in_l and in_r. Being two, they close no loop, so nothing is a cycle late.

#pragma once

#include <jack/jack.h>
#include <stdbool.h>

typedef struct {
  size_t frame;
  uint8_t bytes[3];
} MidiEvent;

/// What the player sends from the first frame of a take. All of it is optional.
typedef struct {
  const float* left;
  const float* right;
  size_t frames;
  const MidiEvent* events; ///< In order of time.
  size_t event_count;
} Stimulus;

/// A recording. It lasts until the next one begins.
typedef struct {
  const float* left;
  const float* right;
  size_t frames;
} Take;

bool probe_finds_server(void);

/// Joins the running server. server_stop() leaves it again.
void probe_open(void);
void probe_close(void);

/// For questions to JACK, and requests.
jack_client_t* probe_client(void);

/// Connects two ports, waiting for them if their client is still starting.
void probe_connect(const char* from_port, const char* to_port);

/// Connects one client's out_l and out_r to another's in_l and in_r.
void probe_patch(const char* from_client, const char* to_client);

/// Begins a take. The stimulus may be NULL, and must last until the take ends.
void probe_begin(const Stimulus* stimulus);

/// Waits until the take has that many more frames.
void probe_run(size_t frames);

Take probe_end(void);

/// The three above in one, for exactly `frames`.
Take probe_record(const Stimulus* stimulus, size_t frames);
