// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A bounded queue of slots, and the thread that works through it.

#include "base/pipeline.h"

#include "base/threads.h"

static void* work_through(void* argument) {
  Pipeline* const pipeline = argument;
  pthread_mutex_lock(&pipeline->mutex);
  while (!pipeline->is_closing) {
    if (pipeline->finished == pipeline->submitted) {
      pthread_cond_wait(&pipeline->changed, &pipeline->mutex);
      continue;
    }
    pthread_mutex_unlock(&pipeline->mutex);
    pipeline->work(pipeline->context, (size_t)(pipeline->finished % PIPELINE_SLOTS));
    pthread_mutex_lock(&pipeline->mutex);
    ++pipeline->finished;
    pthread_cond_signal(&pipeline->changed);
  }
  pthread_mutex_unlock(&pipeline->mutex);
  return NULL;
}

static void start_thread(Pipeline* pipeline) {
  pipeline->mutex = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
  pipeline->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
  pipeline->has_thread = threads_start(&pipeline->thread, work_through, pipeline);
}

void pipeline_submit(Pipeline* pipeline, bool worth_a_thread) {
  if (!pipeline->has_thread && worth_a_thread && cores_have_spare()) {
    start_thread(pipeline);
  }
  if (!pipeline->has_thread) {
    pipeline->work(pipeline->context, pipeline_vacant_slot(pipeline));
    pipeline->finished = ++pipeline->submitted;
    return;
  }
  pthread_mutex_lock(&pipeline->mutex);
  ++pipeline->submitted;
  pthread_cond_signal(&pipeline->changed);
  pthread_mutex_unlock(&pipeline->mutex);
}

bool pipeline_has_result(Pipeline* pipeline) {
  if (!pipeline->has_thread) {
    return pipeline_pending(pipeline) > 0;
  }
  pthread_mutex_lock(&pipeline->mutex);
  const bool has_result = pipeline->finished > pipeline->collected;
  pthread_mutex_unlock(&pipeline->mutex);
  return has_result;
}

size_t pipeline_collect(Pipeline* pipeline) {
  if (pipeline->has_thread) {
    pthread_mutex_lock(&pipeline->mutex);
    while (pipeline->finished == pipeline->collected) {
      pthread_cond_wait(&pipeline->changed, &pipeline->mutex);
    }
    pthread_mutex_unlock(&pipeline->mutex);
  }
  return (size_t)(pipeline->collected++ % PIPELINE_SLOTS);
}

void pipeline_close(Pipeline* pipeline) {
  if (!pipeline->has_thread) {
    return;
  }
  pthread_mutex_lock(&pipeline->mutex);
  pipeline->is_closing = true;
  pthread_cond_signal(&pipeline->changed);
  pthread_mutex_unlock(&pipeline->mutex);
  pthread_join(pipeline->thread, NULL);
  pthread_cond_destroy(&pipeline->changed);
  pthread_mutex_destroy(&pipeline->mutex);
  pipeline->has_thread = false;
}
