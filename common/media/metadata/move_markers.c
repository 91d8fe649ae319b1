// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Shifts markers and loops by the start, and cuts them at the end.

#include "media/metadata/adapt.h"

#include <math.h>
#include <stdlib.h>

/// AIFF has the smallest ids, and adds a few of its own for loops.
enum { MAX_PORTABLE_ID = 32000 };

/// With a frame to spare for rounding. WAV and AIFF count positions in 32 bits.
static double last_second(const Destination* to) {
  const bool is_narrow = to->container == CONTAINER_WAV || to->container == CONTAINER_AIFF;
  return fmin(to->cut_s + 1.0 / to->rate, is_narrow ? (double)UINT32_MAX / to->rate : 1e9);
}

bool markers_must_move(const Metadata* input, const Destination* to) {
  // Chapters are often rounded past the end.
  const double slack_s = 1.0;
  double latest_s = 0.0;
  for (size_t i = 0; i < input->marker_count; ++i) {
    const Marker marker = input->markers[i];
    latest_s = fmax(latest_s, marker.start_s);
    latest_s = fmax(latest_s, marker.start_s + marker.length_s - (marker.is_chapter ? slack_s : 0));
  }
  for (size_t i = 0; i < input->loop_count; ++i) {
    latest_s = fmax(latest_s, input->loops[i].end_s);
  }
  return to->start_s > 0.0 || (input->rate > 0 && input->rate != to->rate) ||
         latest_s > last_second(to);
}

static int by_time(const void* first, const void* second) {
  const Marker* const a = first;
  const Marker* const b = second;
  if (a->start_s != b->start_s) {
    return a->start_s < b->start_s ? -1 : 1;
  }
  return (a->id > b->id) - (a->id < b->id);
}

/// Ids are kept where they can be, as loops and other chunks refer to them.
static void put_in_order(Metadata* output, bool is_own_container) {
  if (output->marker_count == 0) {
    return;
  }
  qsort(output->markers, output->marker_count, sizeof(Marker), by_time);
  bool keeps_ids = is_own_container;
  for (size_t i = 0; i < output->marker_count; ++i) {
    const Marker* const marker = &output->markers[i];
    keeps_ids = keeps_ids && !marker->is_chapter &&
                (output->container != CONTAINER_AIFF || marker->id <= MAX_PORTABLE_ID);
  }
  for (size_t i = 0; !keeps_ids && i < output->marker_count; ++i) {
    output->markers[i].id = (uint32_t)i + 1;
  }
}

/// When the chapter begins that is running at `time_s`.
static double running_chapter(const Metadata* input, double time_s) {
  double start_s = -1.0;
  for (size_t i = 0; i < input->marker_count; ++i) {
    const Marker marker = input->markers[i];
    start_s =
        marker.is_chapter && marker.start_s <= time_s ? fmax(start_s, marker.start_s) : start_s;
  }
  return start_s;
}

static void move_loops(Metadata* output, const Metadata* input, const Destination* to) {
  output->sampler = input->sampler;
  for (size_t i = 0; i < input->loop_count; ++i) {
    Loop loop = input->loops[i];
    loop.start_s -= to->start_s;
    loop.end_s -= to->start_s;
    if (loop.start_s > -0.5 / to->rate && loop.end_s <= last_second(to) &&
        metadata_frames(output, loop.end_s) > metadata_frames(output, loop.start_s)) {
      metadata_add_loop(output, loop);
    } else {
      names_add(&output->outdated, "loops outside the output");
    }
  }
}

void move_markers(Metadata* output, const Metadata* input, const bool* is_copied,
                  const Destination* to) {
  const double running_s = running_chapter(input, to->start_s);
  for (size_t i = 0; i < input->marker_count; ++i) {
    Marker marker = input->markers[i];
    if (is_copied[marker.origin.block]) {
      continue;
    }
    const double start_s = marker.start_s - to->start_s;
    const double end_s = fmin(start_s + marker.length_s, to->cut_s);
    const bool is_running = marker.is_chapter && marker.start_s == running_s;
    if (start_s > last_second(to) || (start_s < -0.5 / to->rate && end_s <= 0.0 && !is_running)) {
      names_add(&output->outdated, "markers outside the output");
      continue;
    }
    marker.origin.block = 0;
    marker.start_s = fmax(start_s, 0.0);
    marker.length_s = fmax(end_s - marker.start_s, 0.0);
    metadata_add_marker(output, marker);
  }
  put_in_order(output, input->container == to->container);
  if (!is_copied[input->sampler.origin.block]) {
    move_loops(output, input, to);
  }
}
