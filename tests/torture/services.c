// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "services.h"

#include "subject.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <stdio.h>

_Thread_local bool services_in_run;

static struct {
  LV2_URID chunk, sequence, path, string, log_error;
  LV2_URID set, property, value, state_changed, file, error, summary;
} urids;

void services_map_uris(void) {
  urids.chunk = subject_map(LV2_ATOM__Chunk);
  urids.sequence = subject_map(LV2_ATOM__Sequence);
  urids.path = subject_map(LV2_ATOM__Path);
  urids.string = subject_map(LV2_ATOM__String);
  urids.log_error = subject_map(LV2_LOG__Error);
  urids.set = subject_map(LV2_PATCH__Set);
  urids.property = subject_map(LV2_PATCH__property);
  urids.value = subject_map(LV2_PATCH__value);
  urids.state_changed = subject_map(LV2_STATE__StateChanged);
  urids.file = subject.file ? subject_map(subject.file->uri) : 0;
  urids.error = subject_map("urn:oscillade:files#error");
  urids.summary = subject_map("urn:oscillade:files#Summary");
}

// Our plugins' jobs carry no data, and get no response. The count is relaxed, so as not to hide
// from ThreadSanitizer an ordering that the plugin lacks.
static LV2_Worker_Status schedule(void* handle, uint32_t size, const void* data) {
  Services* const services = handle;
  if (services->queue_is_full || size == 0 || !data || !services_in_run) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  atomic_fetch_add_explicit(&services->jobs, 1, memory_order_relaxed);
  return LV2_WORKER_SUCCESS;
}

LV2_LOG_FUNC(3, 0)
static int log_list(void* handle, LV2_URID type, const char* format, va_list arguments) {
  Services* const services = handle;
  if (services_in_run) {
    services->logged_in_run = true;
  } else if (type == urids.log_error) {
    ++services->errors;
    return vsnprintf(services->last_error, sizeof(services->last_error), format, arguments);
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

void services_init(Services* services) {
  services->schedule = (LV2_Worker_Schedule){services, schedule};
  services->log = (LV2_Log_Log){services, log_words, log_list};
}

void services_work(Services* services, LV2_Handle handle) {
  const LV2_Worker_Interface* const worker =
      subject.descriptor->extension_data(LV2_WORKER__interface);
  for (unsigned jobs = atomic_exchange_explicit(&services->jobs, 0, memory_order_relaxed); jobs > 0;
       --jobs) {
    services->failed_jobs +=
        worker->work(handle, NULL, NULL, sizeof(uint32_t), &(uint32_t){0}) != LV2_WORKER_SUCCESS;
  }
}

void services_offer(LV2_Atom* port, uint32_t room) {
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

static bool read_message(Services* services, const LV2_Atom_Object* message) {
  if (message->atom.type == urids.summary) {
    const bool whole = message->atom.size == sizeof(services->summary);
    memcpy(&services->summary, &message->body, whole ? sizeof(services->summary) : 0);
    return whole;
  }
  if (message->body.otype == urids.state_changed) {
    ++services->state_changes;
    return true;
  }
  const LV2_Atom_URID* property = NULL;
  const LV2_Atom* value = NULL;
  lv2_atom_object_get(message, urids.property, &property, urids.value, &value, 0);
  if (message->body.otype != urids.set || !property || !value) {
    return false;
  }
  services->reports += property->body == urids.file;
  return property->body == urids.file
             ? copy_text(value, urids.path, services->reported_path)
             : property->body == urids.error &&
                   copy_text(value, urids.string, services->reported_error);
}

bool services_read(Services* services, const LV2_Atom* port, uint32_t room) {
  if (room < sizeof(LV2_Atom_Sequence_Body)) {
    return port->size == room;
  }
  if (port->type == 0) { // The empty atom, for want of urid:map
    return port->size == 0;
  }
  bool sound = port->type == urids.sequence && port->size <= room;
  if (sound) {
    LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence*)port, event) {
      sound &= read_message(services, (const LV2_Atom_Object*)&event->body);
    }
  }
  return sound;
}
