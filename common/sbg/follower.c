// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "follower.h"

#include <string.h>

/// Without a transport to follow, it runs freely.
static bool follows_transport(const SbgFollower* follower) {
  return follower->settings.sync && follower->timeline.is_known;
}

/// A beat has no meaning at another speed, so there it is silent.
static bool should_sound(const SbgFollower* follower) {
  return !follows_transport(follower) || follower->timeline.speed == 1.0;
}

static int64_t clock_frame(const SbgFollower* follower) {
  return follows_transport(follower) ? (int64_t)follower->timeline.frame : follower->free_frame;
}

int64_t sbg_follower_frame(const SbgFollower* follower) {
  return clock_frame(follower) + llround(follower->settings.offset_s * follower->rate);
}

/// Goes on with another playhead, placed by the clock.
static void move(SbgFollower* follower) {
  SbgPlayhead* const old = follower->old_playhead = follower->playhead;
  SbgPlayhead* const playheads = follower->piece ? follower->piece->playheads : NULL;
  follower->playhead = playheads ? &playheads[old == playheads] : NULL;
  follower->old_share = follower->heard
                            ? ramp_between(1.0f, 0.0f, frames_in(RAMP_SECONDS, follower->rate))
                            : ramp_at(0.0f);
  follower->change_due = false;
  if (follower->playhead && should_sound(follower)) {
    sbg_playhead_locate(follower->playhead, sbg_follower_frame(follower));
  } else if (follower->playhead) {
    follower->playhead->running = false;
  }
}

/// Drops any fade. The next rendering moves the playhead with none.
static void jump(SbgFollower* follower) {
  follower->old_share = ramp_at(0.0f);
  follower->heard = false;
  follower->change_due = true;
}

void sbg_follower_start(SbgFollower* follower, const SbgFollowerSettings* settings) {
  // A host tells of its transport only when that changes, so one that stood is taken to stand.
  if (!follower->timeline.is_known || follower->timeline.speed != 0.0) {
    follower->timeline = timeline_new(follower->rate);
  }
  follower->settings = *settings;
  follower->free_frame = 0;
  jump(follower);
}

void sbg_follower_set(SbgFollower* follower, const SbgFollowerSettings* settings) {
  const int64_t frame = sbg_follower_frame(follower);
  const bool sounded = should_sound(follower);
  follower->free_frame = clock_frame(follower);
  follower->settings = *settings;
  follower->change_due |=
      sbg_follower_frame(follower) != frame || should_sound(follower) != sounded;
}

void sbg_follower_restart(SbgFollower* follower) {
  follower->change_due |= !follows_transport(follower);
  follower->free_frame = 0;
}

void sbg_follower_follow(SbgFollower* follower, const Timeline* timeline) {
  const int64_t frame = sbg_follower_frame(follower);
  const bool sounded = should_sound(follower);
  const bool stood = follower->timeline.speed == 0.0;
  follower->timeline = *timeline;

  if (should_sound(follower) && (sounded ? sbg_follower_frame(follower) != frame : stood)) {
    jump(follower);
  }
  follower->change_due |= should_sound(follower) != sounded;
}

void sbg_follower_load(SbgFollower* follower, SbgPiece* piece) {
  follower->piece = piece;
  follower->free_frame = 0;
  follower->change_due = true;
}

static void render_playhead(SbgPlayhead* playhead, float* const sound[2], float* const input[2],
                            uint32_t frames) {
  if (playhead) {
    sbg_playhead_render(playhead, sound, input, frames);
  } else {
    memset(sound[0], 0, frames * sizeof(float));
    memset(sound[1], 0, frames * sizeof(float));
  }
}

static void render_fade(SbgFollower* follower, float* const sound[2], float* const input[2],
                        uint32_t frames) {
  ALIGNED float old_sound[2][CHUNK];
  ALIGNED float old_input[2][CHUNK];
  memcpy(old_input[0], input[0], frames * sizeof(float));
  memcpy(old_input[1], input[1], frames * sizeof(float));
  render_playhead(follower->old_playhead, (float* const[]){old_sound[0], old_sound[1]},
                  (float* const[]){old_input[0], old_input[1]}, frames);
  render_playhead(follower->playhead, sound, input, frames);
  for (int side = 0; side < 2; ++side) {
    ON_PATH(follower->path, ramp_blend)(&follower->old_share, old_sound[side], sound[side], frames);
    ON_PATH(follower->path, ramp_blend)(&follower->old_share, old_input[side], input[side], frames);
  }
  ramp_advance(&follower->old_share, frames);
}

void sbg_follower_render(SbgFollower* follower, float* const sound[2], float* const input[2],
                         uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    if (follower->change_due && sbg_follower_fade_left(follower) == 0) {
      move(follower);
    }
    const uint32_t fade_left = sbg_follower_fade_left(follower);
    float* const sound_part[2] = {sound[0] + done, sound[1] + done};
    float* const input_part[2] = {input[0] + done, input[1] + done};
    count = fade_left > 0 ? min_u32(frames - done, fade_left) : frames - done;
    if (fade_left > 0) {
      render_fade(follower, sound_part, input_part, count);
    } else {
      render_playhead(follower->playhead, sound_part, input_part, count);
    }
    follower->free_frame += count;
    follower->timeline.frame += follower->timeline.speed == 1.0 ? count : 0;
    follower->heard = true;
  }
}
