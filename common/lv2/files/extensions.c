// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/files/extensions.h"

#include <lv2/worker/worker.h>

static FileLoader* loader_in(void* self) {
  return *(FileLoader**)self;
}

static FileLoader* loader_of(LV2_Handle handle) {
  return loader_in(((Instance*)handle)->plugin);
}

void file_plugin_receive(void* self, const LV2_Atom* message) {
  file_loader_receive(loader_in(self), message);
}

void file_plugin_notify(void* self, void* port) {
  file_loader_end_run(loader_in(self), port);
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle responder, uint32_t size,
                              const void* data) {
  (void)respond, (void)responder, (void)size, (void)data;
  return file_loader_build_now(loader_of(handle)) ? LV2_WORKER_SUCCESS : LV2_WORKER_ERR_UNKNOWN;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
  (void)handle, (void)size, (void)data;
  return LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store,
                             LV2_State_Handle state, uint32_t flags,
                             const LV2_Feature* const* features) {
  (void)flags;
  return file_loader_save(loader_of(handle), store, state, features);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags,
                                const LV2_Feature* const* features) {
  (void)flags;
  return file_loader_restore(loader_of(handle), retrieve, state, features);
}

const void* file_plugin_extension_data(const char* uri) {
  static const LV2_Worker_Interface worker = {work, work_response, NULL};
  static const LV2_State_Interface state = {save, restore};
  if (strcmp(uri, LV2_WORKER__interface) == 0) {
    return &worker;
  }
  return strcmp(uri, LV2_STATE__interface) == 0 ? &state : adapter_extension_data(uri);
}
