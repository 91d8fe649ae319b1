// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a track tells its user when it is done.

#pragma once

#include "normalize/track.h"

/// For a file that is not written again, which would cost a lossy one some of its quality.
void report_left_alone(const char* name, Level level);

/// Asks whether the track, limited as in that trial, may replace its file.
bool track_check_trial(const Track* track, Trial trial, Error* error);

void track_print_result(const Track* track, const Search* search);

/// While its output is open.
void track_print_remarks(const Track* track);

/// Puts the track's output in place, then prints its closing line and its remarks.
bool track_deliver(Track* track, const Search* search, Job* job, Error* error);
