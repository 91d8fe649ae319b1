// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/automation.h"

#include "dsp/base/frames.h"

#include <math.h>
#include <string.h>

/// Readings this close need no line, however quick the plugin's ramp.
enum { CLOSE_FRAMES = 2 * GRAIN };

Automation automation_new(uint32_t window, float period) {
  return (Automation){.window = window, .period = period};
}

/// A delay that changed with each uneven block would bend the lines, so it only ever grows.
/// One long gap is a pause, as where two readings beside a crest are equal; it takes two to count.
bool automation_count_reading(Automation* automation, uint64_t now, uint32_t frames) {
  if (now < automation->rest_from) {
    const uint32_t gap = automation->window + 1 - (uint32_t)(automation->rest_from - now);
    const uint32_t until_next = frames <= automation->window ? frames : 0;
    automation->spacing =
        max_u32(automation->spacing, max_u32(min_u32(gap, automation->last_gap), until_next));
    automation->last_gap = gap;
  } else {
    automation->last_gap = automation->window;
    automation->spacing = 0;
    automation->is_off_grid = false;
  }
  automation->is_off_grid |= now % GRAIN != 0;
  automation->rest_from = now + automation->window + 1;
  if (automation->spacing <= CLOSE_FRAMES) {
    automation->count = 0;
  }
  return automation->spacing > CLOSE_FRAMES;
}

/// A ramp that bridges the readings will do, unless its late starts would make them jitter. A long
/// glide hides that too.
static bool needs_lines(const Automation* automation, const ControlTiming* timing) {
  const bool jitters =
      timing->on_grains && automation->is_off_grid && timing->ramp_frames <= automation->window;
  return jitters || automation->spacing > timing->ramp_frames;
}

static float value_at(Automation* automation, uint64_t now) {
  AutomationPoint* const points = automation->points;
  while (automation->count > 1 && points[1].frame <= now) {
    memmove(points, points + 1, --automation->count * sizeof(*points));
  }
  if (automation->count == 1) {
    return points[0].value;
  }
  const float period = automation->period;
  const float share = (float)(now - points[0].frame) / (float)(points[1].frame - points[0].frame);
  const float rise = points[1].value - points[0].value;
  if (period == 0.0f) {
    return points[0].value + share * rise;
  }
  return fmodf(points[0].value + share * remainderf(rise, period) + period, period);
}

bool automation_draw_line(Automation* automation, float present, AutomationPoint reading,
                          const ControlTiming* timing) {
  if (!needs_lines(automation, timing)) {
    automation->count = 0;
    return false;
  }
  const uint64_t now = reading.frame;
  reading.frame += min_u32(automation->spacing, timing->longest_delay);

  // The line goes on from where it has come to, and loses the points that this one overtakes.
  const float reached = automation->count > 0 ? value_at(automation, now) : present;
  automation->points[0] = (AutomationPoint){now, reached};
  automation->count = min_u32(max_u32(automation->count, 1), AUTOMATION_POINTS - 1);
  while (automation->count > 1 &&
         automation->points[automation->count - 1].frame >= reading.frame) {
    --automation->count;
  }
  automation->points[automation->count++] = reading;
  return true;
}

uint32_t automation_follow(Automation* automation, uint64_t now, float* value) {
  *value = value_at(automation, now);
  if (automation->count == 1) {
    automation->count = 0;
    return 0;
  }
  return (uint32_t)(automation->points[automation->count - 1].frame - now);
}
