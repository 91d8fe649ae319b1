// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/sweep/course.h"

#include "dsp/tone/phasor.h"
#include "dsp/tone/sine.h"

#include <string.h>

static const double longest_fade_seconds = 0.005;

static SweepLeg leg_numbered(const SweepPlan* plan, int64_t number, double rate) {
  const bool back = plan->repeat == SWEEP_THERE_AND_BACK && number % 2 != 0;
  return sweep_leg(plan->shape, (back ? plan->end_hz : plan->start_hz) / rate,
                   (back ? plan->start_hz : plan->end_hz) / rate, plan->period_seconds * rate);
}

static int64_t leg_number_at(const SweepCourse* course, double position) {
  return (int64_t)floor(position / course->leg.frames);
}

static void enter_leg(SweepCourse* course) {
  course->leg_number = leg_number_at(course, course->position);
  course->leg = leg_numbered(&course->plan, course->leg_number, course->rate);
  sweep_leg_curves(&course->leg, &course->curves);
}

static bool ends_abruptly(const SweepPlan* plan) {
  return plan->repeat == SWEEP_ONCE || (plan->repeat == SWEEP_LOOP && plan->shape != SWEEP_SIREN &&
                                        plan->start_hz != plan->end_hz);
}

void sweep_course_start(SweepCourse* course, const SweepPlan* plan, double position, double rate,
                        CpuPath path) {
  const SweepLeg first = leg_numbered(plan, 0, rate);
  *course = (SweepCourse){
      .plan = *plan,
      .leg = first,
      .leg_phase = phase_of(sweep_leg_at(&first, first.frames).cycles),
      .position = position,
      .fade_frames =
          ends_abruptly(plan) ? fmin(longest_fade_seconds * rate, 0.1 * first.frames) : 0.0,
      .frequency = sweep_leg_at(&first, position > 0.0 ? first.frames : 0.0).frequency,
      .rate = rate,
      .path = path,
  };
  enter_leg(course);
}

static uint64_t start_phase_of_leg(const SweepCourse* course, int64_t number) {
  return course->phase_offset + (uint64_t)number * course->leg_phase;
}

uint64_t sweep_course_phase(const SweepCourse* course, double frames) {
  const double position = course->position + frames;
  const int64_t number = leg_number_at(course, position);
  const SweepLeg leg = number == course->leg_number
                           ? course->leg
                           : leg_numbered(&course->plan, number, course->rate);
  const SweepPoint point = sweep_leg_at(&leg, position - (double)number * leg.frames);
  return start_phase_of_leg(course, number) + phase_of(point.cycles);
}

/// How many fades' lengths lie between a frame of the leg and its nearest abrupt end.
static double fades_from_an_end(const SweepCourse* course, double frame) {
  const double to_end = course->leg.frames - frame;
  const double nearest = course->leg_number > 0 && frame < to_end ? frame : to_end;
  return nearest < course->fade_frames ? nearest / course->fade_frames : 1.0;
}

static void fade_at_ends(const SweepCourse* course, double first, float* out, uint32_t frames) {
  if (fades_from_an_end(course, first) < 1.0 ||
      fades_from_an_end(course, first + frames - 1) < 1.0) {
    for (uint32_t i = 0; i < frames; ++i) {
      const double x = fades_from_an_end(course, first + i);
      out[i] *= (float)(x * x * (3.0 - 2.0 * x));
    }
  }
}

/// Only at low rates does a sweep come near the Nyquist frequency.
static void fade_at_nyquist(const SweepLeg* leg, double first, float* out, uint32_t frames) {
  if (nyquist_fade(leg->from > leg->to ? leg->from : leg->to) < 1.0) {
    for (uint32_t i = 0; i < frames; ++i) {
      out[i] *= (float)nyquist_fade(sweep_leg_at(leg, first + i).frequency);
    }
  }
}

/// Renders frames that lie within the present leg, from its frame `first`. Writes whole grains.
static void render_leg(SweepCourse* course, double first, float* out, uint32_t frames) {
  ALIGNED uint32_t phases[CHUNK];
  SweepPoint points[CHUNK / GRAIN];
  const uint32_t grains = round_up(frames, GRAIN) / GRAIN;
  for (size_t i = 0; i < grains; ++i) {
    points[i] = sweep_leg_at(&course->leg, first + (double)(i * GRAIN));
    course->frequency = points[i].frequency;
  }
  const uint64_t start_phase = start_phase_of_leg(course, course->leg_number);
  ON_PATH(course->path, sweep_leg_fill)(&course->curves, points, start_phase, phases, grains);
  ON_PATH(course->path, sine_fill)(phases, out, grains * GRAIN);
  fade_at_ends(course, first, out, frames);
  fade_at_nyquist(&course->leg, first, out, frames);
}

/// Returns how many of the frames lay within the present leg.
static uint32_t render_to_end_of_leg(SweepCourse* course, float* out, uint32_t frames) {
  if (leg_number_at(course, course->position) != course->leg_number) {
    enter_leg(course);
  }
  const double first = course->position - (double)course->leg_number * course->leg.frames;
  const double left = course->leg.frames - first;
  const uint32_t count = left < frames ? max_u32((uint32_t)ceil(left), 1) : frames;
  if (course->leg_number < 0 || (course->leg_number > 0 && course->plan.repeat == SWEEP_ONCE)) {
    memset(out, 0, count * sizeof(float));
  } else {
    render_leg(course, first, out, count);
  }
  course->position += count;
  return count;
}

void sweep_course_render(SweepCourse* course, float* out, uint32_t frames) {
  for (uint32_t done = render_to_end_of_leg(course, out, frames); done < frames;) {
    ALIGNED float rest[CHUNK]; // A leg that starts within a grain would overrun `out`.
    const uint32_t count = render_to_end_of_leg(course, rest, frames - done);
    memcpy(out + done, rest, count * sizeof(float));
    done += count;
  }
}
