// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "player.h"

#include "dsp/simd/denormals.h"
#include "track.h"

#include <stdlib.h>
#include <string.h>

// Frames here count from the first cue, a day before playback starts. Each segment is rendered in
// chunks of near-equal length, on a grid of its own, and blocks are served from the newest chunk.

struct SbgPlayer {
  SbgBus bus;
  SbgStudio studio;
  SbgTrack tracks[SBG_SLOTS];
  uint64_t origin; ///< The frame at which playback starts

  uint64_t segment_start;
  uint64_t segment_frames;
  uint64_t next_segment;

  uint64_t position; ///< The next frame to serve
  uint64_t chunk_start;
  uint64_t chunk_end;
  Ramp input_gain; ///< From `chunk_start` on
};

static uint64_t frame_at(const SbgPlayer* player, int64_t time_ms) {
  const double real_ms = (double)time_ms / (double)player->studio.sequence->options.speed;
  return (uint64_t)llround(real_ms * player->studio.rate / SBG_SECOND_MS);
}

static uint64_t start_of(const SbgPlayer* player, uint64_t segment) {
  return frame_at(player, sbg_schedule_start_ms(player->studio.sequence, segment));
}

/// The segment that holds `frame`, from `segment` on.
static uint64_t find_segment(const SbgPlayer* player, uint64_t segment, uint64_t frame) {
  while (start_of(player, segment + 1) <= frame) {
    ++segment;
  }
  return segment;
}

static void enter_segment(SbgPlayer* player, uint64_t segment) {
  const SbgSequence* const sequence = player->studio.sequence;
  const uint64_t end = start_of(player, segment + 1);
  player->segment_start = start_of(player, segment);
  player->segment_frames = end - player->segment_start;
  player->next_segment = find_segment(player, segment + 1, end);
  for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
    const SbgStroke stroke = sbg_schedule_stroke(sequence, segment, slot);
    const SbgStroke next = sbg_schedule_stroke(sequence, player->next_segment, slot);
    sbg_track_enter(&player->tracks[slot], &player->studio, &stroke, &next, player->segment_frames);
  }
}

static void move_noise(SbgStudio* studio, uint64_t frame) {
  const SbgSequence* const sequence = studio->sequence;
  if (sbg_sequence_has(sequence, SBG_PINK) || sbg_sequence_has(sequence, SBG_SPIN)) {
    sbg_noise_bed_move_to(&studio->pink, frame);
  }
  if (sbg_sequence_has(sequence, SBG_WHITE)) {
    sbg_noise_bed_move_to(&studio->white, frame);
  }
  if (sbg_sequence_has(sequence, SBG_BROWN)) {
    sbg_noise_bed_move_to(&studio->brown, frame);
  }
}

/// Finds the chunk that holds `position`. None is under half of CHUNK, unless its segment is.
static void find_chunk(SbgPlayer* player) {
  while (player->position >= player->segment_start + player->segment_frames) {
    enter_segment(player, player->next_segment);
  }
  const uint64_t offset = player->position - player->segment_start;
  const uint64_t length = player->segment_frames;
  const uint64_t last_full = length < CHUNK ? 0 : (length / CHUNK - 1) * CHUNK;
  uint64_t from = offset / CHUNK * CHUNK;
  uint64_t to = from + CHUNK;
  if (offset >= last_full) { // The last two share what is left
    const uint64_t middle = length - last_full > CHUNK ? (last_full + length) / 2 : length;
    from = offset < middle ? last_full : middle;
    to = offset < middle ? middle : length;
  }
  player->chunk_start = player->segment_start + from;
  player->chunk_end = player->segment_start + to;
}

static void render_chunk(SbgPlayer* player) {
  find_chunk(player);
  move_noise(&player->studio, player->chunk_start);

  SbgBus* const bus = &player->bus;
  const uint64_t offset = player->chunk_start - player->segment_start;
  const uint32_t frames = (uint32_t)(player->chunk_end - player->chunk_start);
  memset(bus, 0, sizeof(*bus));
  for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
    sbg_track_render(&player->tracks[slot], &player->studio, offset, frames, bus);
  }
  player->input_gain = sbg_sequence_has(player->studio.sequence, SBG_MIX)
                           ? sbg_sound_ramp(bus->input_from, bus->input_to, frames)
                           : ramp_at(1.0f);
}

SbgPlayer* sbg_player_new(const SbgSequence* sequence, uint32_t rate, int64_t start_ms) {
  SbgPlayer* const player = aligned_alloc(alignof(SbgPlayer), sizeof(*player));
  if (!player) {
    return NULL;
  }
  SbgStudio* const studio = &player->studio;
  studio->sequence = sequence;
  studio->rate = rate;
  studio->path = cpu_best_path();
  sbg_noise_bed_init(&studio->pink, SBG_PINK, studio->rate, studio->path);
  sbg_noise_bed_init(&studio->white, SBG_WHITE, studio->rate, studio->path);
  sbg_noise_bed_init(&studio->brown, SBG_BROWN, studio->rate, studio->path);

  // The day's lead lets playback start inside the transition from the last cue to the first.
  player->origin = frame_at(player, SBG_DAY_MS + sbg_clock_wrap(start_ms - sequence->first_ms));
  sbg_player_seek(player, 0);
  return player;
}

void sbg_player_free(SbgPlayer* player) {
  free(player);
}

void sbg_player_seek(SbgPlayer* player, uint64_t frame) {
  memset(player->tracks, 0, sizeof(player->tracks));
  enter_segment(player, find_segment(player, 0, player->origin));
  for (size_t slot = 0; slot < SBG_SLOTS; ++slot) {
    sbg_track_begin_at(&player->tracks[slot], &player->studio,
                       player->origin - player->segment_start);
  }
  player->position = player->origin + frame;
  render_chunk(player);
}

static void serve(const SbgPlayer* player, const float* ear, float* samples, uint32_t frames) {
  const uint32_t served = (uint32_t)(player->position - player->chunk_start);
  if (!ramp_rests_at(&player->input_gain, 1.0f)) {
    Ramp gain = player->input_gain;
    ramp_advance(&gain, served);
    ON_PATH(player->studio.path, ramp_scale)(&gain, samples, frames);
  }
  for (size_t i = 0; i < frames; ++i) {
    samples[i] += ear[served + i] + player->bus.both[served + i];
  }
}

void sbg_player_process(SbgPlayer* player, float* left, float* right, uint32_t frames) {
  const uint64_t fpu = denormals_flush();
  for (uint32_t done = 0; done < frames;) {
    if (player->position == player->chunk_end) {
      render_chunk(player);
    }
    const uint32_t count = fewer(frames - done, (uint32_t)(player->chunk_end - player->position));
    serve(player, player->bus.left, left + done, count);
    serve(player, player->bus.right, right + done, count);
    player->position += count;
    done += count;
  }
  denormals_restore(fpu);
}
