// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Who is compared with whom, at which settings, and what we aim for.

#pragma once

#include "table.h"

#include <stdbool.h>
#include <stddef.h>

enum { MAX_CANDIDATES = 8, MAX_COMPARISONS = 48 };

/// A plugin with its settings.
typedef struct {
  const char* name;
  const char* plugin;     ///< The short name of one of ours, or a URI.
  const char* settings;   ///< As rig_new() takes them.
  const char* pitch;      ///< The input that takes Hz, if it has one.
  const char* moves;      ///< The controls that automation moves, the main one first.
  const char* modulator;  ///< The CV port that takes the input, in place of the audio ports.
  size_t channels;        ///< How many get the input, if more than two.
  int keys;               ///< How many MIDI notes it holds, a whole tone apart.
  bool fixed;             ///< It has one pitch, so it is left out at the others.
  bool naive;             ///< Not band-limited: shown, but no target is measured against it.
  bool pads_with_silence; ///< The other channels get silence, and not NULL.
} Candidate;

typedef enum {
  JOB_SINE,
  JOB_SAW,
  JOB_SQUARE,
  JOB_TRIANGLE,
  JOB_MODULATED,
  JOB_NOISE,
  JOB_BEAT,
  JOB_SWEEP,
  JOB_DRONE,
  JOB_PATCH,
  JOB_LIMIT,
  JOB_NONE
} Job;

/// MIDI note numbers.
typedef struct {
  int usual;
  int low;
  int high;
} Notes;

/// A bound of 0 means that there is none.
typedef struct {
  Job job;
  Candidate candidates[MAX_CANDIDATES]; ///< Ours, then the peers.
  Notes notes;
  bool dpl_alone;    ///< Whether the bounds are against the first peer, not the fastest.
  double slope;      ///< Of noise, in dB an octave.
  double target;     ///< The least speed, in times the fastest peer's.
  double goal;       ///< Likewise, but beyond what is required.
  double sine_times; ///< The most time, in times that of `reference_sine`.
  double tones;      ///< How many sines it makes. Each may cost as much as our `sine`.
} Comparison;

extern const Candidate reference_sine;

/// Leaves only the comparisons of the plugins so named, and the floor.
/// Returns false if `plugin` has none.
bool comparisons_choose(const char* plugin);

/// The chosen comparison after `comparison`, or the first after NULL, or NULL after the last.
const Comparison* comparison_after(const Comparison* comparison);

#define FOR_EACH_COMPARISON(name)                                                                  \
  for (const Comparison*(name) = comparison_after(NULL); name; (name) = comparison_after(name))

size_t comparison_size(const Comparison* comparison);
const char* comparison_name(const Comparison* comparison);

/// The first comparison of one of our plugins, chosen or not; or NULL.
const Comparison* comparison_of(const char* plugin);

/// For a table in which the peers follow ours.
Label candidate_label(const Comparison* comparison, size_t index);

/// False for a mere variant of a plugin, which sections may leave out where it would add nothing.
bool comparison_is_main(const Comparison* comparison);
