// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The secant method on the limiter's curve, with the limit lowered by each overshoot of the file.

#include "normalize/search.h"

#include "dsp/base/maths.h"

/// Half of the 0.1 LU that is promised, which leaves the rest to other people's meters.
static const double tolerance = 0.05;
static const double last_tolerance = 0.09;

/// A miss this small is fixed by one step along the curve, so the next trial may write.
static const double near_miss = 0.25;
static const double near_lossless_miss =
    0.5; ///< With no codec to run, a wasted write costs little.

/// Music loses about this many LU, times the square of the dB by which its highest peak is limited.
static const double usual_cost = 0.007;

/// Up to this much limiting, the first guess usually meets the goal. Past the next it is no help.
static const double light_limiting_db = 2.5;
static const double unforeseeable_limiting_db = 10.0;

// Room under the ceiling.
static const double plain_margin_db = 0.01;   ///< For dither
static const double limiter_margin_db = 0.05; ///< For its own error, on any signal
static const double lossy_margin_db = 0.5;    ///< A first guess at a codec's overshoot

/// How much a codec's overshoot differs between trials that are nearly alike.
static const double overshoot_scatter_db = 0.8;
enum { MAX_HARDEST_MISSES = 4 };

/// A file that ends further under the ceiling than this was limited more than it had to be.
static const double max_waste_db = 0.95;
enum { TRIALS_FOR_A_LIMIT = 4 };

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

/// Where the curve first rises through a loudness. Either end may be NULL.
typedef struct {
  const CurvePoint* low;
  const CurvePoint* high;
} Bracket;

/// The curve drops where quiet parts cross the gate, so a point may be too quiet past a loud one.
static Bracket bracket_of(const Search* search, double loudness) {
  const CurvePoint* const end = search->curve + search->trial_count;
  Bracket bracket = {0};
  for (const CurvePoint* point = search->curve; point < end; ++point) {
    if (point->loudness > loudness && (!bracket.high || point->drive <= bracket.high->drive)) {
      bracket.high = point;
    }
  }
  for (const CurvePoint* point = search->curve; point < end; ++point) {
    if (point->loudness <= loudness && (!bracket.high || point->drive < bracket.high->drive) &&
        (!bracket.low || point->drive >= bracket.low->drive)) {
      bracket.low = point;
    }
  }
  return bracket;
}

/// The nearest in drive, of those from which the curve rises through `point`.
static const CurvePoint* neighbour_of(const Search* search, const CurvePoint* point) {
  const CurvePoint* nearest = NULL;
  for (const CurvePoint* other = search->curve; other < search->curve + search->trial_count;
       ++other) {
    const double distance = other->drive - point->drive;
    if (fabs(distance) > 1e-3 && distance * (other->loudness - point->loudness) >= 0.0 &&
        (!nearest || fabs(distance) <= fabs(nearest->drive - point->drive))) {
      nearest = other;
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
static double within(Bracket bracket, double drive) {
  const bool is_outside =
      bracket.low && bracket.high && (drive < bracket.low->drive || drive > bracket.high->drive);
  return is_outside ? 0.5 * (bracket.low->drive + bracket.high->drive) : drive;
}

static double first_drive(const Search* search, double loudness) {
  const double plain = loudness - search->task.source.lufs;
  const double limiting = plain - knee(search);
  const bool is_foreseeable = limiting > 0.0 && limiting < unforeseeable_limiting_db;
  return plain + (is_foreseeable ? usual_cost * limiting * limiting : 0.0);
}

/// Sets the trial's gain. Returns how far its loudness is from any that has been tried.
static double aim(Search* search) {
  const double loudness = search->task.goal.lufs + search->writing_loss - search->limit_db;
  const Bracket bracket = bracket_of(search, loudness);
  const bool is_high_nearer =
      bracket.high &&
      (!bracket.low || bracket.high->loudness - loudness < loudness - bracket.low->loudness);
  const CurvePoint* const point = is_high_nearer ? bracket.high : bracket.low;
  double drive = first_drive(search, loudness);
  if (point) {
    const double slope = slope_at(search, point, neighbour_of(search, point));
    const double step = (loudness - point->loudness) / clamp(slope, flattest_slope, 1.0);
    drive = within(bracket, point->drive + fmax(step, -SEARCH_MAX_LIMITING_DB));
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
  trial->writes = !trial->limits || is_hardest_drive(search, drive) ||
                  distance < (search->task.is_lossy ? near_miss : near_lossless_miss) ||
                  (search->trial_count == 0 && drive < knee(search) + light_limiting_db);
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
  search->overshot_limit_db = dry_peak_db;
  search->limit_db = search->has_reserve ? 0.5 * (dry_peak_db + search->reserve.limit_db)
                                         : dry_peak_db - overshoot_db - room_db;
}

static bool has_trials_to_spare(const Search* search) {
  return search->trial_count + TRIALS_FOR_A_LIMIT < SEARCH_MAX_TRIALS;
}

/// Takes a trial that has met the goal. A codec drops some of the masked style's pulses, so its
/// overshoot scatters widely, and the last step down may have been far too long.
static SearchStatus settle(Search* search, double overshoot_db) {
  if (overshoot_db > -max_waste_db || !search->task.is_lossy || !search->trial.limits ||
      search->overshoots == 0 || !has_trials_to_spare(search)) {
    return SEARCH_SUCCEEDED;
  }
  search->reserve = search->trial;
  search->has_reserve = true;
  search->limit_db = 0.5 * (search->trial.limit_db + search->overshot_limit_db);
  return SEARCH_GOES_ON;
}

static SearchStatus fail_out_of_reach(const Search* search, Error* error) {
  const bool is_lossy = search->task.is_lossy;
  const double max_lufs = search->nearest_lufs - (is_lossy ? overshoot_scatter_db : 0.0);
  error_fail(error,
             "%g LUFS is out of reach under %g dBTP; the most that can be had is %.1f LUFS%s",
             search->task.goal.lufs, search->task.goal.peak_db, floor(10.0 * max_lufs) / 10.0,
             is_lossy ? " or so, and more in a lossless format" : "");
  return SEARCH_FAILED;
}

static SearchStatus evaluate(Search* search, double dry_lufs, Level written, Error* error) {
  const Level goal = search->task.goal;
  const bool is_hardest = is_hardest_drive(search, search->trial.gain_db - search->trial.limit_db);
  const bool is_late = is_hardest || search->trial_count > SEARCH_MAX_TRIALS / 2;
  const double overshoot_db = written.peak_db - goal.peak_db;
  if (overshoot_db <= 0.0 &&
      fabs(written.lufs - goal.lufs) <= (is_late ? last_tolerance : tolerance)) {
    return settle(search, overshoot_db);
  }
  const double usable_lufs = written.lufs - fmax(overshoot_db, 0.0);
  if (fabs(usable_lufs - goal.lufs) < fabs(search->nearest_lufs - goal.lufs)) {
    search->nearest_lufs = usable_lufs;
  }
  // A codec's loss can change so fast with the gain that whole corrections swing to and fro.
  const double share = search->trial_count > SEARCH_MAX_TRIALS / 4 ? 0.3 : 1.0;
  search->writing_loss += share * (dry_lufs - written.lufs - search->writing_loss);

  if (is_hardest && !search->has_reserve && usable_lufs < goal.lufs - last_tolerance) {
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
      trial.writes ? evaluate(search, dry_lufs, written, error) : SEARCH_GOES_ON;
  if (status != SEARCH_GOES_ON) {
    return status;
  }
  if (search->trial_count == SEARCH_MAX_TRIALS) {
    error_fail(error, "the loudness does not settle at %g LUFS; it came to %.1f",
               search->task.goal.lufs,
               isfinite(search->nearest_lufs) ? search->nearest_lufs : dry_lufs);
    return SEARCH_FAILED;
  }
  if (search->has_reserve && !has_trials_to_spare(search)) {
    search->trial = search->reserve;
  } else {
    plan_trial(search);
  }
  return SEARCH_GOES_ON;
}
