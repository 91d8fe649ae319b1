// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "player.h"

#include "dsp/base/memory.h"
#include "dsp/simd/denormals.h"
#include "modulation.h"

// Each segment is rendered in chunks of near-equal length, on a grid of its own, and blocks are
// served from the newest chunk. Frames are those of the timeline.

struct SbgPlayer {
  SbgBus bus;
  SbgStudio studio;
  const SbgTimeline* timeline;
  unsigned kinds; ///< Those that it plays, of those that the sequence has
  SbgCursor cursor;

  uint64_t position; ///< The next frame to serve
  uint64_t chunk_start;
  uint64_t chunk_end;
  Ramp input_gain; ///< From `chunk_start` on
};

static void move_noise(SbgPlayer* player) {
  if (player->kinds & (1U << SBG_PINK | 1U << SBG_SPIN)) {
    sbg_noise_bed_move_to(&player->studio.pink, player->chunk_start);
  }
  if (player->kinds & (1U << SBG_WHITE | 1U << SBG_WHITE_SPIN)) {
    sbg_noise_bed_move_to(&player->studio.white, player->chunk_start);
  }
  if (player->kinds & (1U << SBG_BROWN | 1U << SBG_BROWN_SPIN)) {
    sbg_noise_bed_move_to(&player->studio.brown, player->chunk_start);
  }
}

/// Finds the chunk that holds `position`. None is under half of CHUNK, unless its segment is.
static void find_chunk(SbgPlayer* player) {
  sbg_timeline_follow(player->timeline, &player->cursor, player->position);
  const uint64_t offset = player->position - player->cursor.start;
  const uint64_t length = player->cursor.frames;
  const uint64_t last_full = length < CHUNK ? 0 : (length / CHUNK - 1) * CHUNK;
  uint64_t from = offset / CHUNK * CHUNK;
  uint64_t to = from + CHUNK;
  if (offset >= last_full) { // The last two share what is left
    const uint64_t middle = length - last_full > CHUNK ? (last_full + length) / 2 : length;
    from = offset < middle ? last_full : middle;
    to = offset < middle ? middle : length;
  }
  player->chunk_start = player->cursor.start + from;
  player->chunk_end = player->cursor.start + to;
}

static void render_chunk(SbgPlayer* player) {
  find_chunk(player);
  move_noise(player);

  SbgBus* const bus = &player->bus;
  const uint64_t offset = player->chunk_start - player->cursor.start;
  const uint32_t frames = (uint32_t)(player->chunk_end - player->chunk_start);
  memset(bus, 0, player->kinds & SBG_MIX_EFFECTS ? sizeof(*bus) : offsetof(SbgBus, input_dip));
  for (size_t slot = 0; slot < player->studio.sequence->slot_count; ++slot) {
    const SbgTrack* const track = &player->cursor.tracks[slot];
    if (sbg_kind_in(track->stroke.from.kind, player->kinds)) {
      sbg_track_render(track, &player->studio, offset, frames, bus);
    }
  }
  player->input_gain = sbg_kind_in(SBG_MIX, player->kinds)
                           ? sbg_sound_ramp(bus->input_from, bus->input_to, frames)
                           : ramp_at(1.0f);
}

SbgPlayer* sbg_player_new(const SbgTimeline* timeline, unsigned kinds) {
  SbgPlayer* const player = memory_new(sizeof(*player));
  if (!player) {
    return NULL;
  }
  player->timeline = timeline;
  player->kinds = kinds & timeline->sequence->kinds & ~(1U << SBG_EMPTY);

  SbgStudio* const studio = &player->studio;
  studio->sequence = timeline->sequence;
  studio->rate = timeline->rate;
  studio->path = cpu_best_path();
  sbg_noise_bed_init(&studio->pink, SBG_PINK, studio->rate, studio->path);
  sbg_noise_bed_init(&studio->white, SBG_WHITE, studio->rate, studio->path);
  sbg_noise_bed_init(&studio->brown, SBG_BROWN, studio->rate, studio->path);
  waveform_init(&studio->waveform, studio->rate, studio->path);
  sbg_player_seek(player, 0);
  return player;
}

void sbg_player_free(SbgPlayer* player) {
  memory_free(player);
}

void sbg_player_seek(SbgPlayer* player, uint64_t frame) {
  player->position = player->chunk_end = player->timeline->origin + frame;
  sbg_timeline_locate(player->timeline, &player->cursor, player->position);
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
    const uint32_t count = min_u32(frames - done, (uint32_t)(player->chunk_end - player->position));
    if (player->kinds & SBG_MIX_EFFECTS) {
      sbg_apply_input_effects(&player->bus, (uint32_t)(player->position - player->chunk_start),
                              left + done, right + done, count);
    }
    serve(player, player->bus.left, left + done, count);
    serve(player, player->bus.right, right + done, count);
    player->position += count;
    done += count;
  }
  denormals_restore(fpu);
}
