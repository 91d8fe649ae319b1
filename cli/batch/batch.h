// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Jobs that run side by side and share one terminal. The bar is that of the oldest running job.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Job Job;

typedef void JobFunction(void* context, size_t index, Job* job);

/// Calls `function` for each index under `count`, in order, on up to `threads` threads at once; 0
/// is one for each core. Returns when all are done.
void batch_run(size_t count, uint32_t threads, JobFunction* function, void* context);

/// Fails unless all `count` files are done. Each that is not has had its own message.
bool batch_conclude(size_t count, size_t done, Error* error);

/// Starts a bar for one pass over some audio. `activity` is a word or two.
void job_begin_pass(Job* job, const char* activity, AudioShape shape);

/// Cheap enough for every block.
void job_advance(Job* job, uint64_t frames_done);

/// Between these a job is the only one to print, or to touch what the jobs share.
void job_lock(Job* job);
void job_unlock(Job* job);
