// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A chain's live run, whichever sound system asks for the blocks:
//
//     device or DiskReader  ->  engine  ->  limiter of overs  ->  device or DiskWriter

#pragma once

#include "engine/engine.h"
#include "engine/over_limiter.h"
#include "engine/route.h"
#include "live/disk/disk_reader.h"
#include "live/disk/disk_writer.h"
#include "live/disk/dropouts.h"

/// No block is longer, whatever the device's buffer size.
enum { LIVE_MAX_FRAMES = 1024 };

/// Calls on the audio thread that stand in for both files of a duplex run. Either may be NULL.
typedef struct {
  void (*play)(void* context, Block block); ///< Fills the first two channels.
  void (*hear)(void* context, Block block);
  void* context;
} DuplexCallbacks;

/// What is to be run.
typedef struct {
  Engine* engine;     ///< Not yet started. It may be empty.
  DiskReader* reader; ///< Takes the place of the device's input. May be NULL.
  DiskWriter* writer; ///< Takes the place of the device's output. May be NULL.
  DuplexCallbacks exchange;
  double length_s;     ///< Or 0, to run until the reader's end, or else until stopped.
  bool awaits_release; ///< Whether it goes on past that length until notes have died away.
  bool needs_patching; ///< It is silent until another program sends it audio or MIDI.
  bool has_no_input;   ///< Nothing but silence can reach the chain.
  bool plays_mono;     ///< Even on a stereo device
  bool passes_overs;   ///< Whether what is past full scale is left as it is.
} LiveSetup;

/// Starts as `{0}`.
typedef struct {
  LiveSetup setup;
  double length_s; ///< What ramps span, or infinite if that is not known.
  uint32_t rate;
  Route route;
  uint32_t only_input;  ///< The one interleaved channel to record, counted from 1; or 0 for all.
  uint32_t lead_frames; ///< The chain's latency at the start, which a recording leaves out.

  // For the audio thread, while it runs
  OverLimiter* limiter; ///< NULL if the setup passes overs, or the chain ends with a limiter.
  uint64_t end;
  uint64_t fade_frames;
  bool fades;
  float peak;
  float samples[MAX_CHANNELS][LIVE_MAX_FRAMES];

  // For any thread
  atomic_bool is_stopping; ///< Set this to begin the fade-out.
  atomic_uint latency_frames;
  atomic_ullong position;
  _Atomic float recent_peaks[MAX_CHANNELS]; ///< The meter sets them back to 0.
  _Atomic float input_peaks[2];             ///< Of a recording, before the chain.
  DropoutLog dropouts;
} LiveChain;

/// Starts the engine, for a device of that shape and length of blocks.
bool live_chain_open(LiveChain* chain, LiveSetup setup, AudioShape device, uint32_t period,
                     Error* error);

/// Accepts one that was never opened.
void live_chain_close(LiveChain* chain);

// The rest is for the audio thread, and real-time safe.

/// Turns up to LIVE_MAX_FRAMES of `samples` from input into output, which is silent
/// after the end. Mono goes in and comes out in both of the first two channels.
void live_chain_run(LiveChain* chain, uint32_t frames);

/// Likewise, in place on the interleaved samples of a device that only plays or only records.
void live_chain_run_interleaved(LiveChain* chain, float* samples, uint32_t channels,
                                uint32_t frames);

bool live_chain_is_over(const LiveChain* chain);
