// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/sweep/sweep.h"

#include "dsp/base/maths.h"

#include <string.h>

/// Outside these speeds of the transport, and backwards, the sweep is silent.
static const double lowest_speed = 1.0 / 16.0;
static const double highest_speed = 16.0;

void sweep_init(Sweep* sweep, double rate, CpuPath path) {
  *sweep = (Sweep){.rate = rate, .path = path};
}

/// Without a transport to follow, the sweep runs freely. So does one with beats while that stands.
static bool follows_transport(const Sweep* sweep) {
  const bool keeps_time = sweep->settings.beats > 0.0 && timeline_rolls(&sweep->timeline);
  return (sweep->settings.sync || keeps_time) && sweep->timeline.is_known;
}

static SweepSettings at_tempo(SweepSettings settings, const Timeline* timeline) {
  if (settings.beats > 0.0) {
    settings.plan.period_seconds = fmax(settings.beats * 60.0 / timeline->bpm, 0.01);
  }
  return settings;
}

static void set_course(Sweep* sweep, double position, double rate) {
  sweep_course_start(&sweep->course, &sweep->settings.plan, position, rate, sweep->path);
  sweep->silent = sweep->replan_due = sweep->restart_due = false;
}

/// As with tape, twice the speed is the same sweep at half the sample rate.
static void set_course_on_timeline(Sweep* sweep) {
  const Timeline now = timeline_after(&sweep->timeline, (double)sweep->frames_since);
  const Timeline* const timeline = &now;
  const bool audible = timeline->speed >= lowest_speed && timeline->speed <= highest_speed;
  const double speed = audible ? timeline->speed : 1.0;
  const SweepSettings* const settings = &sweep->settings;
  const double frame =
      settings->beats > 0.0 ? timeline->beat * timeline_beat_frames(timeline) : timeline->frame;
  set_course(sweep, (frame - rint(settings->offset_seconds * sweep->rate)) / speed,
             sweep->rate / speed);
  sweep->silent = !audible;
}

void sweep_start(Sweep* sweep, const SweepSettings* settings, const Timeline* timeline) {
  sweep->timeline = *timeline;
  sweep->frames_since = 0;
  sweep->settings = at_tempo(*settings, timeline);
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
  const SweepSettings before = sweep->settings;
  sweep->settings = at_tempo(*settings, &sweep->timeline);
  sweep->replan_due |= !same_plan(&sweep->settings.plan, &before.plan);
  sweep->restart_due |= followed && (settings->offset_seconds != before.offset_seconds ||
                                     settings->beats != before.beats);
  sweep->replan_due |= follows_transport(sweep) != followed;
  sweep->restart_due |= follows_transport(sweep) && !followed;
}

void sweep_restart(Sweep* sweep) {
  sweep->restart_due |= !follows_transport(sweep);
}

/// Whether a sweep that follows the transport must leave its course.
static bool departs(const Sweep* sweep, const TimelineChange* change) {
  const bool is_off_beat =
      sweep->settings.beats > 0.0 && change->told.beat != change->expected.beat;
  return change->has_jumped || change->told.speed != change->expected.speed || is_off_beat;
}

bool sweep_follow(Sweep* sweep, const TimelineChange* change, uint32_t frames_ago) {
  const bool followed = follows_transport(sweep);
  const double period_before = sweep->settings.plan.period_seconds;
  sweep->timeline = change->told;
  sweep->frames_since = 0;
  sweep->settings = at_tempo(sweep->settings, &change->told);

  const bool leaves = follows_transport(sweep) && departs(sweep, change);
  const bool plays = sweep->settings.sync && change->told.speed == 1.0 &&
                     (change->expected.speed == 1.0 ? change->has_jumped : sweep->silent);
  if (leaves && (plays || !sweep->heard)) {
    // No fade: from here on, the samples are those of playing through from the start.
    sweep->old_share = ramp_at(0.0f);
    set_course_on_timeline(sweep);
    return true;
  }
  // A new tempo, or a beat that is a little off, goes on in phase.
  const bool is_near = !change->has_jumped && change->told.speed == change->expected.speed;
  sweep->restart_due |= leaves && !is_near;
  sweep->replan_due |= leaves || follows_transport(sweep) != followed ||
                       sweep->settings.plan.period_seconds != period_before;
  sweep->frames_since = frames_ago;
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
  sweep->frames_since += frames;
  sweep->heard = true;
}

// A change that waits for a fade begins with the grain after it, wherever the block ends.
void sweep_render(Sweep* sweep, float* out, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    const bool waits =
        (sweep->replan_due || sweep->restart_due) && sweep->old_share.frames_left > 0;
    count = waits ? min_u32(frames - done, sweep_fade_left(sweep)) : frames - done;
    render_part(sweep, out + done, count);
  }
}

double sweep_position(const Sweep* sweep) {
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
