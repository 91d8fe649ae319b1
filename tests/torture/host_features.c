// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Counts the worker's jobs, keeps the log's errors, and parses the atom output.

#include "host_features.h"

#include "under_test.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <stdio.h>

_Thread_local bool host_features_in_run;

static struct {
  LV2_URID chunk, sequence, path, log_error;
  LV2_URID set, property, value, state_changed, file, error, summary, feed;
} urids;

void host_features_map_uris(void) {
  urids.chunk = under_test_map(LV2_ATOM__Chunk);
  urids.sequence = under_test_map(LV2_ATOM__Sequence);
  urids.path = under_test_map(LV2_ATOM__Path);
  urids.log_error = under_test_map(LV2_LOG__Error);
  urids.set = under_test_map(LV2_PATCH__Set);
  urids.property = under_test_map(LV2_PATCH__property);
  urids.value = under_test_map(LV2_PATCH__value);
  urids.state_changed = under_test_map(LV2_STATE__StateChanged);
  urids.file = under_test.file ? under_test_map(under_test.file->uri) : 0;
  urids.error = under_test_map("urn:oscillade:files#Error");
  urids.feed = under_test_map("urn:oscillade:editor#Feed");
  urids.summary = under_test_map("urn:oscillade:files#Summary");
}

// Our plugins' jobs carry no data, and get no response. The count is relaxed, so as not to hide
// from ThreadSanitizer an ordering that the plugin lacks.
static LV2_Worker_Status schedule(void* handle, uint32_t size, const void* data) {
  HostFeatures* const features = handle;
  if (features->queue_is_full || size == 0 || !data || !host_features_in_run) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  atomic_fetch_add_explicit(&features->jobs, 1, memory_order_relaxed);
  return LV2_WORKER_SUCCESS;
}

LV2_LOG_FUNC(3, 0)
static int log_list(void* handle, LV2_URID type, const char* format, va_list arguments) {
  HostFeatures* const features = handle;
  if (host_features_in_run) {
    features->logged_in_run = true;
  } else if (type == urids.log_error) {
    ++features->errors;
    return vsnprintf(features->last_error, sizeof(features->last_error), format, arguments);
  }
  return 0;
}

LV2_LOG_FUNC(3, 4) static int log_words(void* handle, LV2_URID type, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = log_list(handle, type, format, arguments);
  va_end(arguments);
  return length;
}

void host_features_init(HostFeatures* features) {
  features->schedule = (LV2_Worker_Schedule){features, schedule};
  features->log = (LV2_Log_Log){features, log_words, log_list};
}

void host_features_work(HostFeatures* features, LV2_Handle handle) {
  const LV2_Worker_Interface* const worker =
      under_test.descriptor->extension_data(LV2_WORKER__interface);
  for (unsigned jobs = atomic_exchange_explicit(&features->jobs, 0, memory_order_relaxed); jobs > 0;
       --jobs) {
    features->failed_jobs +=
        worker->work(handle, NULL, NULL, sizeof(uint32_t), &(uint32_t){0}) != LV2_WORKER_SUCCESS;
  }
}

void host_features_offer(LV2_Atom* port, uint32_t room) {
  *port = (LV2_Atom){room, room ? urids.chunk : 0};
}

static bool copy_text(const LV2_Atom* value, LV2_URID type, char* text) {
  const bool sound = value->type == type && value->size <= REPORT_BYTES &&
                     strnlen(LV2_ATOM_BODY_CONST(value), value->size) + 1 == value->size;
  if (sound) {
    memcpy(text, LV2_ATOM_BODY_CONST(value), value->size);
  }
  return sound;
}

static bool read_message(HostFeatures* features, const LV2_Atom_Object* message) {
  if (message->atom.type == urids.feed) {
    ++features->feeds;
    return message->atom.size > 0; // Carla stops reading at an empty atom
  }
  if (message->atom.type == urids.summary) {
    const bool whole = message->atom.size == sizeof(features->summary);
    memcpy(&features->summary, &message->body, whole ? sizeof(features->summary) : 0);
    return whole;
  }
  if (message->atom.type == urids.error) {
    return copy_text(&message->atom, urids.error, features->reported_error);
  }
  if (message->body.otype == urids.state_changed) {
    ++features->state_changes;
    return true;
  }
  const LV2_Atom_URID* property = NULL;
  const LV2_Atom* value = NULL;
  lv2_atom_object_get(message, urids.property, &property, urids.value, &value, 0);
  if (message->body.otype != urids.set || !property || !value) {
    return false;
  }
  features->reports += property->body == urids.file;
  // Ardour complains of a patch:Set for any other property.
  return property->body == urids.file && copy_text(value, urids.path, features->reported_path);
}

bool host_features_read(HostFeatures* features, const LV2_Atom* port, uint32_t room) {
  if (room < sizeof(LV2_Atom_Sequence_Body)) {
    return port->size == room;
  }
  if (port->type == 0) { // The empty atom, for want of urid:map
    return port->size == 0;
  }
  bool sound = port->type == urids.sequence && port->size <= room;
  if (sound) {
    LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence*)port, event) {
      sound &= read_message(features, (const LV2_Atom_Object*)&event->body);
    }
  }
  return sound;
}
