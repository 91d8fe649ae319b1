// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "timeline.h"

#include <stdlib.h>

/// Enough for one at every segment of some 2,700 cues, in 6 MiB. More cues get one at every few.
enum { MAX_CHECKPOINTS = 16384 };

/// What a track brings into a segment. All else about it follows from the schedule.
typedef struct {
  uint64_t phases[2];
  double level;
} CheckpointVoice;

struct SbgCheckpoint {
  uint64_t segment;
  uint64_t start;
  CheckpointVoice entries[SBG_SLOTS];
};

static uint64_t lap_segments(const SbgTimeline* timeline) {
  return timeline->sequence->cue_count * SBG_SEGMENTS_PER_CUE;
}

static uint64_t frame_at(const SbgTimeline* timeline, int64_t time_ms) {
  const double real_ms = (double)time_ms / (double)timeline->sequence->options.speed;
  return (uint64_t)llround(real_ms * timeline->rate / SBG_SECOND_MS);
}

static uint64_t scheduled_start(const SbgTimeline* timeline, uint64_t segment) {
  return frame_at(timeline, sbg_schedule_start_ms(timeline->sequence, segment));
}

/// Every lap is rounded to frames as the first one is, so that all add the same to a phase.
static uint64_t start_of(const SbgTimeline* timeline, uint64_t segment) {
  const uint64_t lap = (segment - timeline->first_segment) / lap_segments(timeline);
  return scheduled_start(timeline, segment - lap * lap_segments(timeline)) +
         lap * timeline->lap_frames;
}

/// The last of `count` segments from `segment` that starts by `frame`, as the first does.
static uint64_t find_segment(const SbgTimeline* timeline,
                             uint64_t (*start)(const SbgTimeline*, uint64_t), uint64_t segment,
                             uint64_t count, uint64_t frame) {
  for (; count > 1; count -= count / 2) {
    segment += start(timeline, segment + count / 2) <= frame ? count / 2 : 0;
  }
  return segment;
}

static void enter(const SbgTimeline* timeline, SbgCursor* cursor, uint64_t segment) {
  const SbgSequence* const sequence = timeline->sequence;
  const uint64_t end = start_of(timeline, segment + 1);
  cursor->segment = segment;
  cursor->start = start_of(timeline, segment);
  cursor->frames = end - cursor->start;
  cursor->next_segment = find_segment(timeline, start_of, segment + 1, lap_segments(timeline), end);
  for (size_t slot = 0; slot < sequence->slot_count; ++slot) {
    const SbgStroke stroke = sbg_schedule_stroke(sequence, segment, slot);
    const SbgStroke next = sbg_schedule_stroke(sequence, cursor->next_segment, slot);
    sbg_track_enter(&cursor->tracks[slot], &stroke, &next, cursor->frames, timeline->rate);
  }
}

void sbg_timeline_follow(const SbgTimeline* timeline, SbgCursor* cursor, uint64_t frame) {
  while (frame >= cursor->start + cursor->frames) {
    enter(timeline, cursor, cursor->next_segment);
  }
}

static void add_checkpoint(SbgTimeline* timeline, const SbgCursor* cursor) {
  SbgCheckpoint* const checkpoint = &timeline->checkpoints[timeline->checkpoint_count++];
  checkpoint->segment = cursor->segment;
  checkpoint->start = cursor->start;
  for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
    const SbgTrack* const track = &cursor->tracks[slot];
    checkpoint->entries[slot] =
        (CheckpointVoice){{track->phasors[0].phase, track->phasors[1].phase}, track->entry_level};
  }
}

static void index_lap(SbgTimeline* timeline, SbgCursor* cursor, uint64_t spacing) {
  const uint64_t end = cursor->segment + lap_segments(timeline);
  for (uint64_t entered = 0; cursor->segment < end; ++entered) {
    if (entered % spacing == 0) {
      add_checkpoint(timeline, cursor);
    }
    enter(timeline, cursor, cursor->next_segment);
  }
}

// A voice that starts anew anywhere in a lap repeats itself from the second lap on. One that never
// does gains the same phase in each.
static void build_index(SbgTimeline* timeline, uint64_t spacing) {
  SbgCursor cursor = {0};
  enter(timeline, &cursor, timeline->first_segment);
  for (size_t slot = 0; slot < timeline->sequence->slot_count; ++slot) {
    sbg_track_begin_at(&cursor.tracks[slot], timeline->origin - cursor.start, timeline->rate);
  }
  index_lap(timeline, &cursor, spacing);
  const SbgCheckpoint* const second_lap = &timeline->checkpoints[timeline->checkpoint_count];
  index_lap(timeline, &cursor, spacing);
  for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
    for (size_t i = 0; i < 2; ++i) {
      timeline->lap_phases[slot][i] =
          cursor.tracks[slot].phasors[i].phase - second_lap->entries[slot].phases[i];
    }
  }
}

SbgTimeline* sbg_timeline_new(const SbgSequence* sequence, uint32_t rate, int64_t start_ms) {
  SbgTimeline* const timeline = malloc(sizeof(*timeline));
  if (!timeline) {
    return NULL;
  }
  *timeline = (SbgTimeline){.sequence = sequence, .rate = rate};
  const uint64_t segments = lap_segments(timeline);
  const uint64_t spacing = 2 * segments / MAX_CHECKPOINTS + 1;
  timeline->checkpoints = malloc(2 * (segments / spacing + 1) * sizeof(SbgCheckpoint));
  if (!timeline->checkpoints) {
    free(timeline);
    return NULL;
  }
  timeline->origin = frame_at(timeline, SBG_DAY_MS + sbg_clock_wrap(start_ms - sequence->first_ms));
  const uint64_t first = find_segment(timeline, scheduled_start, 0, 3 * segments, timeline->origin);
  timeline->first_segment = first;
  timeline->first_frame = scheduled_start(timeline, first);
  timeline->lap_frames = scheduled_start(timeline, first + segments) - timeline->first_frame;
  build_index(timeline, spacing);
  return timeline;
}

void sbg_timeline_free(SbgTimeline* timeline) {
  if (timeline) {
    free(timeline->checkpoints);
    free(timeline);
  }
}

void sbg_timeline_locate(const SbgTimeline* timeline, SbgCursor* cursor, uint64_t frame) {
  const uint64_t lap = (frame - timeline->first_frame) / timeline->lap_frames;
  const uint64_t laps_skipped = lap > 1 ? lap - 1 : 0;
  const uint64_t indexed_frame = frame - laps_skipped * timeline->lap_frames;
  const SbgCheckpoint* checkpoint = timeline->checkpoints;
  for (size_t count = timeline->checkpoint_count; count > 1; count -= count / 2) {
    checkpoint += checkpoint[count / 2].start <= indexed_frame ? count / 2 : 0;
  }

  enter(timeline, cursor, checkpoint->segment + laps_skipped * lap_segments(timeline));
  for (size_t slot = 0; slot < timeline->sequence->slot_count; ++slot) {
    SbgTrack* const track = &cursor->tracks[slot];
    const CheckpointVoice* const entry = &checkpoint->entries[slot];
    track->entry_level = entry->level;
    for (size_t i = 0; i < 2; ++i) {
      track->phasors[i].phase = entry->phases[i] + laps_skipped * timeline->lap_phases[slot][i];
    }
  }
  sbg_timeline_follow(timeline, cursor, frame);
}
