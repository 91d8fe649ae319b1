// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes patch:Set messages, and loads its file in the worker or from its state.

#include "loader.h"

#include <lv2/atom/forge.h>
#include <lv2/core/lv2_util.h>
#include <lv2/log/log.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <stdio.h>
#include <stdlib.h>

enum { OUT, CONTROL, PORT_COUNT, STEPS = 12 };

typedef struct {
  void* ports[PORT_COUNT];
  LV2_Log_Log* log;
  LV2_Worker_Schedule* worker;
  LV2_Atom_Forge types;
  LV2_URID value_key;
  LV2_URID file_key;
  LV2_URID error_type;
  char path[4096];
  int steps_left; ///< A load takes one job in each of several runs.
  float from_file;
  float sum;
} Loader;

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)descriptor, (void)rate, (void)bundle;
  LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  Loader* const self = map ? calloc(1, sizeof(Loader)) : NULL;
  if (self) {
    self->log = lv2_features_data(features, LV2_LOG__log);
    self->worker = lv2_features_data(features, LV2_WORKER__schedule);
    lv2_atom_forge_init(&self->types, map);
    self->value_key = map->map(map->handle, LV2_PATCH__value);
    self->file_key = map->map(map->handle, "urn:mock:deaf#file");
    self->error_type = map->map(map->handle, LV2_LOG__Error);
  }
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
  ((Loader*)handle)->ports[port] = data;
}

/// Returns 0 for a file that holds no number.
static float read_number(const char* path) {
  char text[32] = "";
  FILE* const file = path[0] == '/' ? fopen(path, "r") : NULL;
  if (file) {
    text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
    fclose(file);
  }
  return strtof(text, NULL);
}

static void take_value(Loader* self, const LV2_Atom* value) {
  const void* const body = value + 1;
  if (value->type == self->types.Path) {
    snprintf(self->path, sizeof(self->path), "%s", (const char*)body);
    self->steps_left = STEPS;
  } else if (value->type == self->types.String) {
    self->sum += (float)strlen(body);
  } else if (value->type == self->types.Float) {
    self->sum += *(const float*)body;
  } else if (value->type == self->types.Double) {
    self->sum += (float)*(const double*)body;
  } else if (value->type == self->types.Long) {
    self->sum += (float)*(const int64_t*)body;
  } else if (value->type == self->types.Int || value->type == self->types.Bool) {
    self->sum += (float)*(const int32_t*)body;
  }
}

static void give_out(LV2_Handle handle, uint32_t frames) {
  const Loader* const self = handle;
  for (uint32_t i = 0; i < frames; ++i) {
    ((float*)self->ports[OUT])[i] = self->from_file + self->sum;
  }
}

static void run(LV2_Handle handle, uint32_t frames) {
  Loader* const self = handle;
  const LV2_Atom_Sequence* const events = self->ports[CONTROL];
  LV2_ATOM_SEQUENCE_FOREACH(events, event) {
    const LV2_Atom* value = NULL;
    lv2_atom_object_get((const LV2_Atom_Object*)&event->body, self->value_key, &value, 0);
    if (value) {
      take_value(self, value);
    }
  }
  if (self->steps_left > 0) {
    --self->steps_left;
    self->worker->schedule_work(self->worker->handle, sizeof(int), &self->steps_left);
  }
  give_out(handle, frames);
}

/// Refuses a file with no number aloud, and one with a negative number by its status alone.
static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle host, uint32_t size, const void* data) {
  (void)size;
  Loader* const self = handle;
  if (*(const int*)data > 0) {
    return LV2_WORKER_SUCCESS;
  }
  const float number = read_number(self->path);
  if (number == 0.0f) {
    self->log->printf(self->log->handle, self->error_type, "the file holds no number\n");
  }
  return number < 0.0f ? LV2_WORKER_ERR_UNKNOWN : respond(host, sizeof(number), &number);
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
  (void)size;
  ((Loader*)handle)->from_file = *(const float*)data;
  return LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store,
                             LV2_State_Handle host, uint32_t flags,
                             const LV2_Feature* const* features) {
  (void)features;
  const Loader* const self = handle;
  return store(host, self->file_key, self->path, strlen(self->path) + 1, self->types.Path, flags);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle host, uint32_t flags,
                                const LV2_Feature* const* features) {
  (void)features;
  Loader* const self = handle;
  const char* const path = retrieve(host, self->file_key, &(size_t){0}, &(uint32_t){0}, &flags);
  self->from_file = path ? read_number(path) : 0.0f;
  if (!path || self->from_file == 0.0f) {
    return LV2_STATE_ERR_UNKNOWN;
  }
  snprintf(self->path, sizeof(self->path), "%s", path);
  return LV2_STATE_SUCCESS;
}

static const void* loader_extension(const char* uri) {
  static const LV2_Worker_Interface worker = {work, work_response, NULL};
  return strcmp(uri, LV2_WORKER__interface) == 0 ? &worker : NULL;
}

static const void* deaf_extension(const char* uri) {
  static const LV2_State_Interface state = {save, restore};
  return strcmp(uri, LV2_STATE__interface) == 0 ? &state : NULL;
}

const LV2_Descriptor loader_descriptor = {
    "urn:mock:loader", instantiate, connect_port, NULL, run, NULL, free, loader_extension};

const LV2_Descriptor deaf_descriptor = {"urn:mock:deaf", instantiate, connect_port, NULL,
                                        give_out,        NULL,        free,         deaf_extension};
