// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap_host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local bool is_main_thread;

void clap_require(bool holds, const char* rule) {
  if (!holds) {
    fprintf(stderr, "CLAP's rule is broken: %s\n", rule);
    abort();
  }
}

void clap_host_enter_main(ClapHost* host) {
  pthread_mutex_lock(&host->main_thread);
  is_main_thread = true;
}

void clap_host_leave_main(ClapHost* host) {
  is_main_thread = false;
  pthread_mutex_unlock(&host->main_thread);
}

static ClapHost* in_main_thread(const clap_host_t* host) {
  clap_require(is_main_thread, "this call is not for the audio thread");
  return host->host_data;
}

// Relaxed, so as not to hide from ThreadSanitizer an ordering that the plugin lacks.
static void request_callback(const clap_host_t* host) {
  atomic_store_explicit(&((ClapHost*)host->host_data)->wants_callback, true, memory_order_relaxed);
}

static void request_restart(const clap_host_t* host) {
  atomic_store_explicit(&((ClapHost*)host->host_data)->wants_restart, true, memory_order_relaxed);
}

static void request_process(const clap_host_t* host) {
  (void)host;
}

static void request_flush(const clap_host_t* host) {
  in_main_thread(host);
}

static void rescan(const clap_host_t* host, clap_param_rescan_flags flags) {
  clap_require(flags == CLAP_PARAM_RESCAN_VALUES, "only values change while it is active");
  in_main_thread(host)->has_new_values = true;
}

static void change_latency(const clap_host_t* host) {
  clap_require(in_main_thread(host)->is_activating, "the latency changes only in activate()");
}

static void mark_dirty(const clap_host_t* host) {
  in_main_thread(host)->is_dirty = true;
}

static const void* get_extension(const clap_host_t* host, const char* id) {
  static const clap_host_params_t params = {.rescan = rescan, .request_flush = request_flush};
  static const clap_host_latency_t latency = {change_latency};
  static const clap_host_state_t state = {mark_dirty};
  const ClapHost* const self = host->host_data;
  clap_require(self->is_created, "extensions are not asked for before init()");
  return !self->has_extensions               ? NULL
         : strcmp(id, CLAP_EXT_PARAMS) == 0  ? (const void*)&params
         : strcmp(id, CLAP_EXT_LATENCY) == 0 ? (const void*)&latency
         : strcmp(id, CLAP_EXT_STATE) == 0   ? (const void*)&state
                                             : NULL;
}

static bool try_push(const clap_output_events_t* list, const clap_event_header_t* event) {
  ClapHost* const self = list->ctx;
  if (dice_one_in(&self->dice, 4)) {
    return false;
  }
  const uint64_t bit = (uint64_t)1 << ((const clap_event_param_gesture_t*)event)->param_id;
  clap_require(!(self->gestures & bit) == (event->type == CLAP_EVENT_PARAM_GESTURE_BEGIN),
               "a gesture begins, has its values, and ends");
  self->gestures ^= event->type == CLAP_EVENT_PARAM_VALUE ? 0 : bit;
  return true;
}

void clap_host_init(ClapHost* host, bool has_extensions) {
  host->host = (clap_host_t){.clap_version = CLAP_VERSION_INIT,
                             .host_data = host,
                             .name = "torture",
                             .version = "1",
                             .get_extension = get_extension,
                             .request_restart = request_restart,
                             .request_process = request_process,
                             .request_callback = request_callback};
  host->out_events = (clap_output_events_t){host, try_push};
  host->has_extensions = has_extensions;
  pthread_mutex_init(&host->main_thread, NULL);
}
