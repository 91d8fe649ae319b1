// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/burst/burst.h"

#include "dsp/base/maths.h"

static const double shortest_period_seconds = 0.01;

/// A burst with no more than this left is played to its end.
static const double longest_wait_seconds = 0.05;

/// In frames: two places on the timeline that are this near differ by rounding alone.
static const double same_place = 1e-5;

/// While the transport stands, bursts with beats run on at the tempo.
static bool follows_transport(const Burst* burst) {
  return (burst->settings.sync || burst->settings.beats > 0.0) && timeline_rolls(&burst->timeline);
}

/// The transport's speed changes the pace of the bursts, and leaves their pitch.
static BurstTrain train_on_timeline(const Burst* burst) {
  const BurstSettings* const settings = &burst->settings;
  const Timeline now = timeline_after(&burst->timeline, burst->frames_since);
  BurstPlan plan = settings->plan;
  double frame = now.frame;
  if (settings->beats > 0.0) {
    plan.period_seconds = settings->beats * 60.0 / now.bpm;
    frame = now.beat * timeline_beat_frames(&now);
  }
  const double speed = follows_transport(burst) ? clamp(now.speed, 1e-3, 1e3) : 1.0;
  plan.period_seconds = fmax(plan.period_seconds / speed, shortest_period_seconds);
  return burst_train(&plan, now.rate, (frame - settings->offset_seconds * now.rate) / speed);
}

void burst_start(Burst* burst, const BurstSettings* settings, const Timeline* timeline) {
  *burst = (Burst){.gain = ramp_at(1.0f),
                   .offset_seconds = settings->offset_seconds,
                   .settings = *settings,
                   .timeline = *timeline,
                   .path = burst->path};
  burst->train = train_on_timeline(burst);
  if (!follows_transport(burst)) {
    burst->train.origin = -settings->offset_seconds * timeline->rate;
  }
}

void burst_set(Burst* burst, const BurstSettings* settings, const Timeline* timeline) {
  burst->settings = *settings;
  burst->timeline = *timeline;
  burst->frames_since = 0.0;
  burst->change_due = true;
}

bool burst_rewind(Burst* burst, uint32_t frames) {
  if (burst->change_frames > 0) {
    return false;
  }
  burst->train.frame -= frames;
  burst->frames_since -= frames;
  return true;
}

/// The frames since the last burst began. Before the first, they are negative.
static double age_of(const BurstTrain* train) {
  return burst_train_position(train) - fmax(burst_train_number(train), 0.0) * train->period;
}

static BurstTrain next_train(const Burst* burst) {
  BurstTrain next = train_on_timeline(burst);
  if (!follows_transport(burst)) {
    const double delay =
        (burst->settings.offset_seconds - burst->offset_seconds) * burst->timeline.rate;
    const double position = next.period == burst->train.period
                                ? burst_train_position(&burst->train)
                                : fmin(age_of(&burst->train), next.period);
    // A transport that stopped far before its start must not hold the bursts up.
    next.origin = fmax(position - delay, -burst->settings.offset_seconds * burst->timeline.rate);
  }
  return next;
}

static bool sounds_alike(const BurstTrain* a, const BurstTrain* b) {
  return a->frequency == b->frequency && a->length == b->length && a->period == b->period &&
         a->window == b->window &&
         fabs(burst_train_position(a) - burst_train_position(b)) < same_place;
}

static void change_train(Burst* burst) {
  BurstTrain next = next_train(burst);
  burst->change_due = false;
  burst->offset_seconds = burst->settings.offset_seconds;
  if (sounds_alike(&next, &burst->train)) {
    return;
  }
  const double rate = burst->timeline.rate;
  const double old_left = burst_train_frames_left(&burst->train);
  const double new_left = burst_train_frames_left(&next);
  const double coming = fmax(burst_train_number(&next) + 1.0, 0.0);
  const bool can_wait = fmax(old_left, new_left) <= longest_wait_seconds * rate &&
                        old_left <= coming * next.period - next.origin + same_place;
  uint32_t frames = frames_in(RAMP_SECONDS, rate);
  burst->old_train = burst->train;
  burst->old_gain = ramp_at(old_left > 0.0 ? 1.0f : 0.0f);
  if (old_left == 0.0) {
    // A burst that is joined just after its start must keep its attack.
    frames = new_left > 0.0 ? (uint32_t)fmin(ceil(age_of(&next)), frames) : 0;
    burst->gain = frames > 0 ? ramp_between(0.0f, 1.0f, frames) : ramp_at(1.0f);
  } else if (can_wait) {
    frames = (uint32_t)ceil(old_left);
    burst->old_train.last = burst_train_number(&burst->train);
    next.first = coming;
  } else {
    burst->old_gain = ramp_between(1.0f, 0.0f, frames);
    burst->gain = ramp_between(0.0f, 1.0f, frames);
  }
  burst->train = next;
  burst->change_frames = round_up(frames, GRAIN);
}

static void render_change(Burst* burst, float* out, uint32_t frames) {
  ALIGNED float old[CHUNK];
  burst_train_render(&burst->old_train, burst->path, old, frames);
  ON_PATH(burst->path, ramp_scale)(&burst->gain, out, frames);
  ON_PATH(burst->path, ramp_add)(&burst->old_gain, old, out, frames);
  ramp_advance(&burst->gain, frames);
  ramp_advance(&burst->old_gain, frames);
  burst->change_frames -= frames;
}

void burst_render(Burst* burst, float* out, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    if (burst->change_due && burst->change_frames == 0) {
      change_train(burst);
    }
    count = burst->change_frames > 0 ? min_u32(burst->change_frames, frames - done) : frames - done;
    burst_train_render(&burst->train, burst->path, out + done, count);
    if (burst->change_frames > 0) {
      render_change(burst, out + done, count);
    }
    burst->frames_since += count;
  }
}
