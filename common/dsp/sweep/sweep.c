// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/sweep/sweep.h"

#include "dsp/base/maths.h"

#include <string.h>

/// Outside these speeds of the transport, and backwards, the sweep is silent.
static const double lowest_speed = 1.0 / 16.0;
static const double highest_speed = 16.0;

void sweep_init(Sweep* sweep, double rate, CpuPath path) {
  *sweep = (Sweep){.timeline.speed = 1.0, .rate = rate, .path = path};
}

/// Without a transport to follow, the sweep runs freely.
static bool follows_transport(const Sweep* sweep) {
  return sweep->settings.sync && sweep->timeline.is_known;
}

static void set_course(Sweep* sweep, double position, double rate) {
  sweep_course_start(&sweep->course, &sweep->settings.plan, position, rate, sweep->path);
  sweep->silent = sweep->replan_due = sweep->restart_due = false;
}

/// As with tape, twice the speed is the same sweep at half the sample rate.
static void set_course_on_timeline(Sweep* sweep) {
  const Timeline* const timeline = &sweep->timeline;
  const bool audible = timeline->speed >= lowest_speed && timeline->speed <= highest_speed;
  const double speed = audible ? timeline->speed : 1.0;
  set_course(sweep, timeline->frame / speed, sweep->rate / speed);
  sweep->silent = !audible;
}

void sweep_start(Sweep* sweep, const SweepSettings* settings) {
  sweep->settings = *settings;
  if (sweep->timeline.speed != 0.0) {
    sweep->timeline = (Timeline){.speed = 1.0};
  }
  sweep->old_share = ramp_at(0.0f);
  sweep->heard = false;
  if (follows_transport(sweep)) {
    set_course_on_timeline(sweep);
  } else {
    set_course(sweep, 0.0, sweep->rate);
  }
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

/// Whether the sweep goes on as it is. At other speeds than 1, the host's frame is a rounded one.
static bool is_expected(const Timeline* told, const Timeline* expected) {
  return expected->is_known && told->speed == expected->speed &&
         fabs(told->frame - expected->frame) <=
             (told->speed == 1.0 ? 0.0 : 1.0 + fabs(told->speed));
}

bool sweep_follow(Sweep* sweep, const Transport* news, uint32_t frames_ago) {
  Timeline* const timeline = &sweep->timeline;
  Timeline expected = *timeline;
  expected.frame -= expected.speed * frames_ago;
  *timeline = (Timeline){expected.is_known || news->has_frame,
                         news->has_speed ? news->speed : expected.speed,
                         news->has_frame ? (double)news->frame : expected.frame};
  if (timeline->speed == 1.0) {
    timeline->frame = rint(timeline->frame);
  }

  const bool departs = follows_transport(sweep) && !is_expected(timeline, &expected);
  const bool plays = timeline->speed == 1.0 && (expected.speed == 1.0 || sweep->silent);
  if (departs && (plays || !sweep->heard)) {
    // No fade: from here on, the samples are those of playing through from the start.
    sweep->old_share = ramp_at(0.0f);
    set_course_on_timeline(sweep);
    return true;
  }
  timeline->frame += timeline->speed * frames_ago;
  sweep->restart_due |= departs;
  return false;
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
    set_course_on_timeline(sweep);
  } else {
    const double progress = afresh ? 0.0 : progress_to_keep(old, plan->repeat);
    set_course(sweep, progress * plan->period_seconds * sweep->rate, sweep->rate);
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
  sweep->timeline.frame =
      clamp(sweep->timeline.frame + sweep->timeline.speed * frames, -0x1p48, 0x1p48);
  sweep->heard = true;
}

// A change that waits for a fade begins with the grain after it, wherever the block ends.
void sweep_render(Sweep* sweep, float* out, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    const bool waits =
        (sweep->replan_due || sweep->restart_due) && sweep->old_share.frames_left > 0;
    count = waits ? fewer(frames - done, sweep_fade_left(sweep)) : frames - done;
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
