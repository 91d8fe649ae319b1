// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/worker.h"

#include "platform/command.h"

#include <pthread.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>

enum { QUEUE_BYTES = 1 << 16 };

/// Messages from one thread to one other, each its size and then its bytes.
typedef struct {
  atomic_size_t written;
  atomic_size_t read;
  unsigned char ring[QUEUE_BYTES];
  alignas(max_align_t) unsigned char message[QUEUE_BYTES]; ///< The last one popped.
} Queue;

struct Worker {
  LV2_Worker_Schedule schedule;
  const LV2_Worker_Interface* interface;
  LV2_Handle plugin;
  bool live;
  bool has_thread;
  atomic_bool is_ending;
  atomic_bool was_asked;
  atomic_uint failures;
  pthread_mutex_t working; ///< Held during jobs, as worker_catch_up() may race the thread.
  pthread_t thread;
  Semaphore* wake; ///< NULL unless live.
  Queue jobs;
  Queue results;
};

static size_t ring_write(Queue* queue, size_t at, const void* data, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    queue->ring[(at + i) % QUEUE_BYTES] = ((const unsigned char*)data)[i];
  }
  return at + size;
}

static size_t ring_read(const Queue* queue, size_t at, void* data, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    ((unsigned char*)data)[i] = queue->ring[(at + i) % QUEUE_BYTES];
  }
  return at + size;
}

static LV2_Worker_Status queue_push(Queue* queue, uint32_t size, const void* data) {
  const size_t at = queue->written;
  if (at - queue->read + sizeof(size) + size > QUEUE_BYTES) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  queue->written = ring_write(queue, ring_write(queue, at, &size, sizeof(size)), data, size);
  return LV2_WORKER_SUCCESS;
}

static bool queue_pop(Queue* queue, uint32_t* size) {
  if (queue->read == queue->written) {
    return false;
  }
  const size_t body = ring_read(queue, queue->read, size, sizeof(*size));
  queue->read = ring_read(queue, body, queue->message, *size);
  return true;
}

static LV2_Worker_Status respond(LV2_Worker_Respond_Handle handle, uint32_t size,
                                 const void* data) {
  return queue_push(&((Worker*)handle)->results, size, data);
}

static void do_jobs(Worker* worker) {
  pthread_mutex_lock(&worker->working);
  for (uint32_t size = 0; queue_pop(&worker->jobs, &size);) {
    if (worker->interface->work(worker->plugin, respond, worker, size, worker->jobs.message) !=
        LV2_WORKER_SUCCESS) {
      ++worker->failures;
    }
  }
  pthread_mutex_unlock(&worker->working);
}

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle handle, uint32_t size,
                                  const void* data) {
  Worker* const worker = handle;
  const LV2_Worker_Status status = queue_push(&worker->jobs, size, data);
  worker->was_asked = true;
  if (worker->live && status == LV2_WORKER_SUCCESS) {
    semaphore_post(worker->wake);
  }
  return status;
}

static void* serve(void* handle) {
  Worker* const worker = handle;
  for (bool is_last = false; !is_last;) {
    semaphore_take(worker->wake);
    is_last = worker->is_ending; // The jobs that were asked for until then are still done.
    do_jobs(worker);
  }
  return NULL;
}

Worker* worker_new(bool live) {
  Worker* const worker = calloc(1, sizeof(Worker));
  if (!worker || (live && !(worker->wake = semaphore_new()))) {
    free(worker);
    return NULL;
  }
  worker->schedule = (LV2_Worker_Schedule){worker, schedule};
  worker->live = live;
  pthread_mutex_init(&worker->working, NULL);
  return worker;
}

void worker_free(Worker* worker) {
  if (worker) {
    if (worker->has_thread) {
      worker->is_ending = true;
      semaphore_post(worker->wake);
      pthread_join(worker->thread, NULL);
    }
    pthread_mutex_destroy(&worker->working);
    semaphore_free(worker->wake);
    free(worker);
  }
}

LV2_Worker_Schedule* worker_schedule(Worker* worker) {
  return &worker->schedule;
}

bool worker_attach(Worker* worker, LilvInstance* instance) {
  worker->plugin = lilv_instance_get_handle(instance);
  worker->interface = lilv_instance_get_extension_data(instance, LV2_WORKER__interface);
  if (!worker->interface || !worker->live) {
    return true;
  }
  worker->has_thread = pthread_create(&worker->thread, NULL, serve, worker) == 0;
  return worker->has_thread;
}

bool worker_catch_up(Worker* worker) {
  if (worker->interface) {
    do_jobs(worker);
  }
  return atomic_exchange(&worker->was_asked, false);
}

unsigned worker_failures(const Worker* worker) {
  return worker ? worker->failures : 0;
}

void worker_finish_run(Worker* worker) {
  if (!worker->interface) {
    return;
  }
  if (!worker->live) {
    do_jobs(worker);
  }
  uint32_t size = 0;
  while (queue_pop(&worker->results, &size)) {
    worker->interface->work_response(worker->plugin, size, worker->results.message);
  }
  if (worker->interface->end_run) {
    worker->interface->end_run(worker->plugin);
  }
}
