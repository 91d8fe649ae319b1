// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The secant method on the limiter's curve, with the limit lowered by each overshoot of the file.

#include "normalize/search.h"

#include "dsp/base/maths.h"

/// Half of the 0.1 LU that is promised, which leaves the rest to other people's meters.
static const double tolerance = 0.05;
static const double last_tolerance = 0.09;

/// A miss this small is mended by one step along the curve, so the next trial may write.
static const double near_miss = 0.25;

// Room under the ceiling.
static const double plain_margin_db = 0.01;   ///< For dither
static const double limiter_margin_db = 0.05; ///< For its own error, on any signal
static const double lossy_margin_db = 0.5;    ///< A first guess at a codec's overshoot

/// How much a codec's overshoot differs between trials that are nearly alike.
static const double overshoot_scatter_db = 0.4;
enum { MAX_HARDEST_MISSES = 4 };

static const double flattest_slope = 0.01;

/// The drive up to which nothing is limited.
static double knee(const Search* search) {
  return -search->task.source.peak_db;
}

static double hardest_drive(const Search* search) {
  return knee(search) + SEARCH_MAX_LIMITING_DB;
}

static bool is_hardest_drive(const Search* search, double drive) {
  return drive > hardest_drive(search) - 1e-6;
}

static const CurvePoint* nearest_point(const Search* search, double loudness,
                                       const CurvePoint* other) {
  const CurvePoint* nearest = NULL;
  for (const CurvePoint* point = search->curve; point < search->curve + search->trial_count;
       ++point) {
    const bool is_apart = !other || fabs(point->drive - other->drive) > 1e-3;
    if (is_apart &&
        (!nearest || fabs(point->loudness - loudness) <= fabs(nearest->loudness - loudness))) {
      nearest = point;
    }
  }
  return nearest;
}

/// With one point alone, the loudness that limiting costs is taken to grow as a square.
static double slope_at(const Search* search, const CurvePoint* point, const CurvePoint* other) {
  if (other) {
    return (other->loudness - point->loudness) / (other->drive - point->drive);
  }
  const double cost = search->task.source.lufs + point->drive - point->loudness;
  const double limiting = point->drive - knee(search);
  return limiting > 0.0 ? fmax(1.0 - 2.0 * cost / limiting, 0.25) : 1.0;
}

/// Keeps a step between the points that are known to be too quiet and too loud.
static double within_bracket(const Search* search, double loudness, double drive) {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  for (size_t i = 0; i < search->trial_count; ++i) {
    const CurvePoint point = search->curve[i];
    low = point.loudness < loudness ? fmax(low, point.drive) : low;
    high = point.loudness > loudness ? fmin(high, point.drive) : high;
  }
  const bool is_outside = drive < low || drive > high;
  return is_outside && isfinite(high - low) ? 0.5 * (low + high) : drive;
}

/// Sets the trial's gain. Returns how far its loudness is from any that has been tried.
static double aim(Search* search) {
  const double loudness = search->task.goal.lufs + search->writing_loss - search->limit_db;
  const CurvePoint* const point = nearest_point(search, loudness, NULL);
  double drive = loudness - search->task.source.lufs;
  if (point) {
    const double slope = slope_at(search, point, nearest_point(search, loudness, point));
    const double step = (loudness - point->loudness) / clamp(slope, flattest_slope, 1.0);
    drive = within_bracket(search, loudness, point->drive + fmax(step, -SEARCH_MAX_LIMITING_DB));
  }
  search->trial.gain_db = search->limit_db + fmin(drive, hardest_drive(search));
  return point ? fabs(loudness - point->loudness) : HUGE_VAL;
}

/// Within the tolerance, no change at all is better than a gain, and a gain than limiting.
static void prefer_plain_gain(Search* search) {
  Trial* const trial = &search->trial;
  const double room_db = search->task.goal.peak_db - search->task.source.peak_db;
  if (fabs(trial->gain_db) < 0.8 * tolerance && room_db >= 0.0) {
    *trial = (Trial){.limit_db = search->task.goal.peak_db};
  } else if (trial->gain_db < room_db - plain_margin_db + 0.8 * tolerance) {
    *trial = (Trial){.gain_db = fmin(trial->gain_db, room_db - plain_margin_db),
                     .limit_db = search->task.goal.peak_db};
  }
}

static void plan_trial(Search* search) {
  const double distance = aim(search);
  Trial* const trial = &search->trial;
  const double drive = trial->gain_db - search->limit_db;
  trial->limit_db = search->limit_db;
  trial->limits = search->task.is_always_limited || drive > knee(search);
  if (search->trial_count == 0 && !search->task.is_always_limited) {
    prefer_plain_gain(search);
  }
  // Light limiting costs next to no loudness.
  trial->writes = !trial->limits || distance < near_miss || is_hardest_drive(search, drive) ||
                  (search->trial_count == 0 && drive < knee(search) + 1.0);
}

bool search_is_needless(const SearchTask* task) {
  return !isfinite(task->source.lufs) ||
         (task->source.peak_db <= task->goal.peak_db &&
          fabs(task->source.lufs - task->goal.lufs) <= last_tolerance);
}

void search_start(Search* search, const SearchTask* task) {
  *search = (Search){
      .task = *task,
      .trial = {.limit_db = task->goal.peak_db, .writes = true},
      .limit_db = task->goal.peak_db - (task->is_lossy ? lossy_margin_db : limiter_margin_db),
      .nearest_lufs = -HUGE_VAL,
  };
  if (isfinite(task->source.lufs)) {
    plan_trial(search);
  }
}

/// Each overshoot adds more room than the last, so that a codec's scatter is soon covered.
static void lower_limit(Search* search, double overshoot_db) {
  const Trial trial = search->trial;
  const double dry_peak_db =
      trial.limits ? trial.limit_db : search->task.source.peak_db + trial.gain_db;
  const double room_db = (search->task.is_lossy ? 0.1 : 0.01) * ++search->overshoots;
  search->limit_db = dry_peak_db - overshoot_db - room_db;
}

static SearchStatus fail_out_of_reach(const Search* search, Error* error) {
  const bool is_lossy = search->task.is_lossy;
  const double most_lufs = search->nearest_lufs - (is_lossy ? overshoot_scatter_db : 0.0);
  error_fail(error,
             "%g LUFS is out of reach under %g dBTP; the most that can be had is %.1f LUFS%s",
             search->task.goal.lufs, search->task.goal.peak_db, floor(10.0 * most_lufs) / 10.0,
             is_lossy ? " or so, and more in a lossless format" : "");
  return SEARCH_FAILED;
}

static SearchStatus judge(Search* search, double dry_lufs, Level written, Error* error) {
  const Level goal = search->task.goal;
  const bool is_hardest = is_hardest_drive(search, search->trial.gain_db - search->trial.limit_db);
  const bool is_late = is_hardest || search->trial_count > SEARCH_MAX_TRIALS / 2;
  const double overshoot_db = written.peak_db - goal.peak_db;
  if (overshoot_db <= 0.0 &&
      fabs(written.lufs - goal.lufs) <= (is_late ? last_tolerance : tolerance)) {
    return SEARCH_SUCCEEDED;
  }
  const double usable_lufs = written.lufs - fmax(overshoot_db, 0.0);
  if (fabs(usable_lufs - goal.lufs) < fabs(search->nearest_lufs - goal.lufs)) {
    search->nearest_lufs = usable_lufs;
  }
  search->writing_loss = dry_lufs - written.lufs;

  if (is_hardest && usable_lufs < goal.lufs - last_tolerance) {
    const bool may_be_bad_luck = search->task.is_lossy &&
                                 ++search->hardest_misses < MAX_HARDEST_MISSES &&
                                 written.lufs - overshoot_db > goal.lufs - overshoot_scatter_db;
    if (!may_be_bad_luck) {
      return fail_out_of_reach(search, error);
    }
    search->limit_db += goal.lufs - written.lufs - 0.02 * search->hardest_misses;
  } else if (overshoot_db > 0.0) {
    lower_limit(search, overshoot_db);
  }
  return SEARCH_GOES_ON;
}

SearchStatus search_take(Search* search, double dry_lufs, Level written, Error* error) {
  const Trial trial = search->trial;
  if (!isfinite(search->task.source.lufs)) {
    return SEARCH_SUCCEEDED;
  }
  if (!isfinite(dry_lufs) || (trial.writes && !isfinite(written.lufs))) {
    error_fail(error, "%g LUFS is out of reach, as what is written has no loudness",
               search->task.goal.lufs);
    return SEARCH_FAILED;
  }
  search->curve[search->trial_count++] =
      (CurvePoint){trial.gain_db - trial.limit_db, dry_lufs - trial.limit_db};
  const SearchStatus status =
      trial.writes ? judge(search, dry_lufs, written, error) : SEARCH_GOES_ON;
  if (status != SEARCH_GOES_ON) {
    return status;
  }
  if (search->trial_count == SEARCH_MAX_TRIALS) {
    error_fail(error, "the loudness does not settle at %g LUFS; it came to %.1f",
               search->task.goal.lufs,
               isfinite(search->nearest_lufs) ? search->nearest_lufs : dry_lufs);
    return SEARCH_FAILED;
  }
  plan_trial(search);
  return SEARCH_GOES_ON;
}
