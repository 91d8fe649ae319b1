// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin of the built bundle in the command's own lilv host, with a timeline like a DAW's.
// Rigs and sounds live in the pool. Any misuse fails the test. Not for more than one thread.

#pragma once

#include "check.h"
#include "dice.h"
#include "host/instance.h"
#include "levels.h"
#include "pool.h"
#include "sound.h"
#include "spectrum.h"

typedef struct Cue Cue;

typedef struct {
  const Plugin* plugin;
  Instance* instance;
  double rate;
  uint64_t now;   ///< Frames run since the last activation.
  uint32_t block; ///< The longest run: 512 frames, unless the test changes it.
  Dice* cuts;     ///< If set, runs have random lengths from 0 to `block`.
  Cue* cues;      ///< What is yet to happen, in order of time.
  size_t cue_count;
  size_t cues_done;
} Rig;

/// The one host of this process.
Host* rig_host(void);

/// An activated plugin. `settings` is a format for words such as "freq=440 level=-6"; a "%g" keeps
/// only six digits. It also becomes the case that a failed assertion names.
PRINTF_LIKE(3) Rig* rig_new(const char* name, double rate, const char* settings, ...);

/// Activates again, with the controls as they stand and an empty timeline.
void rig_restart(Rig* rig);

/// The value of a control input or output, to read or write.
float* rig_control(Rig* rig, const char* symbol);
PRINTF_LIKE(2) void rig_set(Rig* rig, const char* settings, ...);

/// The reported latency in frames, or 0 if the plugin has none.
size_t rig_latency(Rig* rig);

// Frames count from activation. A control's move cuts the block there; an event does not.
void rig_set_at(Rig* rig, uint64_t frame, const char* symbol, double value);
void rig_midi_at(Rig* rig, uint64_t frame, unsigned status, unsigned first, unsigned second);
void rig_transport_at(Rig* rig, uint64_t frame, int64_t position, double speed);

/// With a tempo, and a place in bars of four beats, as floats like a DAW's.
void rig_tempo_at(Rig* rig, uint64_t frame, int64_t position, double speed, double beat,
                  double bpm);

/// Runs for the length of `out`, which may be `in`. A mono plugin has the left channel alone.
void rig_run(Rig* rig, Sound in, Sound out);

/// The same for a plugin with numbered channels, of which rig_run() connects the first two. Each
/// sound is a pair of them. The channels after those are not connected, nor is a side that is NULL.
void rig_run_pairs(Rig* rig, const Sound* in, const Sound* out, size_t pairs);

Sound rig_process(Rig* rig, Sound in);

/// Runs on silence.
Sound rig_record(Rig* rig, size_t frames);
void rig_skip(Rig* rig, uint64_t frames);

/// The frames in so many seconds at the rig's rate.
size_t rig_frames(const Rig* rig, double seconds);

/// The spectrum_of() frames that the rig gave, in the pool.
const Spectrum* rig_spectrum(const Rig* rig, const float* samples, size_t frames);

/// Records the left channel for long enough to tell the harmonics of `hz` from what lies between.
const Spectrum* rig_analyse(Rig* rig, double hz);
