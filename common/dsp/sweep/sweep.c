// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/sweep/sweep.h"

#include "dsp/base/maths.h"

#include <string.h>

void sweep_init(Sweep* sweep, double rate, CpuPath path) {
  *sweep = (Sweep){.rate = rate, .path = path};
}

/// Without a transport to follow, the sweep runs freely.
static bool follows_transport(const Sweep* sweep) {
  return sweep->settings.sync && sweep->transport.has_frame;
}

static void set_course(Sweep* sweep, double position) {
  sweep_course_start(&sweep->course, &sweep->settings.plan, position, sweep->rate, sweep->path);
  sweep->silent = follows_transport(sweep) && !sweep->transport.rolling;
  sweep->replan_due = sweep->restart_due = false;
}

void sweep_start(Sweep* sweep, const SweepSettings* settings) {
  sweep->settings = *settings;
  sweep->transport = (Transport){.rolling = true};
  sweep->old_share = ramp_at(0.0f);
  sweep->heard = false;
  set_course(sweep, 0.0);
}

static bool same_plan(const SweepPlan* a, const SweepPlan* b) {
  return a->start_hz == b->start_hz && a->end_hz == b->end_hz &&
         a->period_seconds == b->period_seconds && a->shape == b->shape && a->repeat == b->repeat;
}

void sweep_set(Sweep* sweep, const SweepSettings* settings) {
  const bool followed = follows_transport(sweep);
  sweep->replan_due |= !same_plan(&settings->plan, &sweep->settings.plan);
  sweep->settings = *settings;
  sweep->replan_due |= follows_transport(sweep) != followed;
  sweep->restart_due |= follows_transport(sweep) && !followed;
}

void sweep_restart(Sweep* sweep) {
  sweep->restart_due |= !follows_transport(sweep);
}

bool sweep_follow(Sweep* sweep, const Transport* news, uint32_t frames_ago) {
  Transport* const transport = &sweep->transport;
  const Transport before = *transport;
  const int64_t expected = before.frame - (before.rolling ? frames_ago : 0);
  const int64_t frame = news->has_frame ? news->frame : expected;
  transport->has_frame |= news->has_frame;
  transport->rolling = news->has_speed ? news->rolling : before.rolling;

  const bool jumps = follows_transport(sweep) && (transport->rolling || !sweep->heard) &&
                     (frame != expected || !before.rolling || !before.has_frame);
  if (jumps) {
    // No fade: from here on, the samples are those of playing through from the start.
    transport->frame = frame;
    sweep->old_share = ramp_at(0.0f);
    set_course(sweep, (double)frame);
  } else {
    transport->frame = frame + (transport->rolling ? frames_ago : 0);
    sweep->replan_due |= follows_transport(sweep) && !transport->rolling;
  }
  return jumps;
}

/// Where a free sweep goes on under the new plan, in periods.
static double progress_to_keep(const SweepCourse* old, SweepRepeat repeat) {
  const double progress = fmax(sweep_course_progress(old), 0.0);
  if (old->plan.repeat == SWEEP_ONCE) {
    return progress < 1.0 || repeat == SWEEP_ONCE ? progress : 0.0;
  }
  return repeat == SWEEP_ONCE ? progress - floor(progress) : progress;
}

static void change_course(Sweep* sweep) {
  const SweepPlan* const plan = &sweep->settings.plan;
  const SweepCourse* const old = &sweep->old_course;
  const uint32_t fade_frames = frames_in(RAMP_SECONDS, sweep->rate);
  const bool afresh = sweep->restart_due;
  sweep->old_course = sweep->course;
  sweep->old_silent = sweep->silent;
  sweep->old_share = ramp_between(1.0f, 0.0f, fade_frames);

  if (follows_transport(sweep)) {
    set_course(sweep, (double)sweep->transport.frame);
  } else {
    const double progress = afresh ? 0.0 : progress_to_keep(old, plan->repeat);
    set_course(sweep, progress * plan->period_seconds * sweep->rate);
  }
  if (!afresh) {
    // In phase at the middle of the fade, where the two could otherwise cancel.
    sweep->course.phase_offset = sweep_course_phase(old, 0.5 * fade_frames) -
                                 sweep_course_phase(&sweep->course, 0.5 * fade_frames);
  }
}

static void render_course(SweepCourse* course, bool silent, float* out, uint32_t frames) {
  if (silent) {
    memset(out, 0, frames * sizeof(float));
  } else {
    sweep_course_render(course, out, frames);
  }
}

static void render_part(Sweep* sweep, float* out, uint32_t frames) {
  if ((sweep->replan_due || sweep->restart_due) && sweep->old_share.frames_left == 0) {
    change_course(sweep);
  }
  render_course(&sweep->course, sweep->silent, out, frames);
  if (sweep->old_share.frames_left > 0) {
    ALIGNED float old[CHUNK];
    render_course(&sweep->old_course, sweep->old_silent, old, frames);
    ON_PATH(sweep->path, ramp_blend)(&sweep->old_share, old, out, frames);
    ramp_advance(&sweep->old_share, frames);
  }
  sweep->transport.frame += sweep->transport.rolling ? frames : 0;
  sweep->heard = true;
}

// A change that waits for a fade begins with the grain after it, wherever the block ends.
void sweep_render(Sweep* sweep, float* out, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    const bool waits =
        (sweep->replan_due || sweep->restart_due) && sweep->old_share.frames_left > 0;
    count =
        waits ? fewer(frames - done, round_up(sweep->old_share.frames_left, GRAIN)) : frames - done;
    render_part(sweep, out + done, count);
  }
}

double sweep_place(const Sweep* sweep) {
  const double progress = fmax(sweep_course_progress(&sweep->course), 0.0);
  switch (sweep->course.plan.repeat) {
  case SWEEP_ONCE:
    return fmin(progress, 1.0);
  case SWEEP_THERE_AND_BACK:
    return fabs(remainder(progress, 2.0));
  default:
    return progress - floor(progress);
  }
}
