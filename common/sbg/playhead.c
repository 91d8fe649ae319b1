// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "playhead.h"

#include "dsp/base/memory.h"
#include "peak.h"

/// After 20 times its release, what the limiter remembers is under a float's last bit.
static const double settling_seconds = 1.0;

static const double ending_seconds = 0.01;

bool sbg_playhead_init(SbgPlayhead* playhead, const SbgTimeline* timeline, double length_s,
                       bool limits) {
  const bool mixes = sbg_sequence_has(timeline->sequence, SBG_MIX);
  *playhead = (SbgPlayhead){
      .voices = sbg_player_new(timeline, SBG_OWN_KINDS),
      .input = mixes ? sbg_player_new(timeline, SBG_INPUT_KINDS) : NULL,
      .limiter = limits ? memory_new(sizeof(Limiter)) : NULL,
      .end = length_s > 0.0 ? llround(length_s * timeline->rate) : INT64_MAX,
      .rate = (uint32_t)timeline->rate,
  };
  return playhead->voices && (playhead->input || !mixes) &&
         (!limits || (playhead->limiter &&
                      limiter_init(playhead->limiter, 2, timeline->rate, cpu_best_path())));
}

void sbg_playhead_free(SbgPlayhead* playhead) {
  if (playhead->limiter) {
    limiter_free(playhead->limiter);
    memory_free(playhead->limiter);
  }
  sbg_player_free(playhead->input);
  sbg_player_free(playhead->voices);
}

static void clear(float* const sides[2], uint32_t frames) {
  memset(sides[0], 0, frames * sizeof(float));
  memset(sides[1], 0, frames * sizeof(float));
}

static void add_voices(SbgPlayhead* playhead, float* left, float* right, uint32_t frames) {
  sbg_player_process(playhead->voices, left, right, frames);
  if (playhead->limiter) {
    limiter_process(playhead->limiter, &(Audio){{left, right}, {left, right}, 2}, frames);
  }
}

/// Brings the limiter to its state at `frame`, with the voices ahead of it by its latency.
static void settle_limiter(SbgPlayhead* playhead, uint64_t frame) {
  const uint64_t settling = frames_in(settling_seconds, playhead->rate);
  uint64_t from = frame > settling ? (frame - settling) / CHUNK * CHUNK : 0; // On the cells' grid
  limiter_start(playhead->limiter, &sbg_limiting);
  sbg_player_seek(playhead->voices, from);
  for (const uint64_t to = frame + limiter_latency(playhead->limiter); from < to; from += CHUNK) {
    ALIGNED float unheard[2][CHUNK] = {{0}};
    add_voices(playhead, unheard[0], unheard[1], min_u32((uint32_t)(to - from), CHUNK));
  }
}

void sbg_playhead_locate(SbgPlayhead* playhead, int64_t frame) {
  playhead->frame = frame;
  playhead->running = frame < playhead->end;
  const uint64_t first = frame > 0 ? (uint64_t)frame : 0;
  if (playhead->input) {
    sbg_player_seek(playhead->input, first);
  }
  if (playhead->limiter && playhead->running) {
    settle_limiter(playhead, first);
  } else {
    sbg_player_seek(playhead->voices, first);
  }
}

/// Half a cosine down to the last frame, as at the end of a render. `samples` start at `frame`.
static void fade_ending(const SbgPlayhead* playhead, float* samples, uint32_t frames) {
  const int64_t length = frames_in(ending_seconds, playhead->rate);
  const int64_t left_at_first = playhead->end - 1 - playhead->frame;
  for (int64_t i = (int64_t)frames - 1; i >= 0 && left_at_first - i < length; --i) {
    samples[i] *= (float)(0.5 - 0.5 * cos(M_PI * (double)(left_at_first - i) / (double)length));
  }
}

static void play(SbgPlayhead* playhead, float* const sound[2], float* const input[2],
                 uint32_t frames) {
  add_voices(playhead, sound[0], sound[1], frames);
  if (playhead->input) {
    sbg_player_process(playhead->input, input[0], input[1], frames);
  }
  for (int side = 0; side < 2; ++side) {
    fade_ending(playhead, sound[side], frames);
    fade_ending(playhead, input[side], playhead->input ? frames : 0);
  }
}

void sbg_playhead_render(SbgPlayhead* playhead, float* const sound[2], float* const input[2],
                         uint32_t frames) {
  clear(sound, frames);
  for (uint32_t done = 0; done < frames;) {
    const int64_t frame = playhead->frame;
    const bool sounds = playhead->running && frame >= 0 && frame < playhead->end;
    const int64_t until_change = sounds ? playhead->end - frame : -frame;
    const uint32_t rest = frames - done;
    const uint32_t count = until_change > 0 && until_change < rest ? (uint32_t)until_change : rest;
    float* const input_part[2] = {input[0] + done, input[1] + done};
    if (sounds) {
      play(playhead, (float* const[]){sound[0] + done, sound[1] + done}, input_part, count);
    } else if (playhead->input) {
      clear(input_part, count);
    }
    playhead->frame += count;
    done += count;
  }
}
