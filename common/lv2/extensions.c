// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/extensions.h"

#include "lv2/state.h"
#include "lv2/wrapper.h"

static DisplaySurface* render_display(LV2_Handle handle, uint32_t max_width, uint32_t max_height) {
  Wrapper* const self = handle;
  const Canvas* const canvas = display_render(&self->core->display, max_width, max_height);
  if (!canvas) {
    return NULL;
  }
  self->surface = (DisplaySurface){(unsigned char*)canvas->pixels, canvas->width, canvas->height,
                                   canvas->width * (int)sizeof(uint32_t)};
  return &self->surface;
}

const void* extensions_of_any_plugin(const char* uri) {
  static const DisplayInterface display = {render_display};
  return strcmp(uri, DISPLAY_INTERFACE_URI) == 0 ? &display : NULL;
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle responder, uint32_t size,
                              const void* data) {
  (void)respond, (void)responder, (void)size, (void)data;
  const Wrapper* const self = handle;
  return file_loader_work(self->core->files) ? LV2_WORKER_SUCCESS : LV2_WORKER_ERR_UNKNOWN;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
  (void)handle, (void)size, (void)data;
  return LV2_WORKER_SUCCESS;
}

const void* extensions_of_file_plugin(const char* uri) {
  static const LV2_Worker_Interface worker = {work, work_response, NULL};
  static const LV2_State_Interface state = {lv2_state_save, lv2_state_restore};
  if (strcmp(uri, LV2_WORKER__interface) == 0) {
    return &worker;
  }
  return strcmp(uri, LV2_STATE__interface) == 0 ? &state : extensions_of_any_plugin(uri);
}
