// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Opens an editor with the features that a real host offers.

#include "ui_host.h"

#include "child.h"
#include "host/urids.h"
#include "rig.h"
#include "scratch.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <lv2/log/log.h>
#include <lv2/options/options.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int ui_desktop_enter(void** state) {
  const int failure = scratch_enter(state);
  desktop_start();
  // The pointer starts in the middle, where it would light up a control.
  Display* const display = desktop_display();
  XWarpPointer(display, None, DefaultRootWindow(display), 0, 0, 0, 0, DisplayWidth(display, 0) - 1,
               DisplayHeight(display, 0) - 1);
  XSync(display, False);
  return failure;
}

int ui_desktop_leave(void** state) {
  desktop_stop();
  return scratch_leave(state);
}

int open_descriptors(void) {
  int count = 0;
  for (int descriptor = 0; descriptor < 1024; ++descriptor) {
    count += fcntl(descriptor, F_GETFD) != -1;
  }
  return count;
}

Window ui_parent_new(int width, int height) {
  Display* const display = desktop_display();
  const Window parent = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0,
                                            (unsigned)width, (unsigned)height, 0, 0, 0);
  XMapWindow(display, parent);
  XSync(display, False);
  return parent;
}

static void note_write(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t format,
                       const void* buffer) {
  (void)port;
  Ui* const ui = controller;
  ++ui->writes;
  if (format != 0) {
    assert_at_most(size, sizeof(ui->message));
    memcpy(&ui->message, buffer, size);
  }
}

__attribute__((format(printf, 3, 0))) static int note_log(LV2_Log_Handle handle, LV2_URID type,
                                                          const char* format, va_list arguments) {
  (void)type;
  Ui* const ui = handle;
  return vsnprintf(ui->logged, sizeof(ui->logged), format, arguments);
}

static void load(Ui* ui, const Description* plugin) {
  char text[PATH_MAX];
  snprintf(text, sizeof(text), "%s/oscillade.lv2/editors.so", getenv("LV2_PATH"));
  ui->library = dlopen(text, RTLD_NOW);
  assert_non_null(ui->library);
  LV2UI_DescriptorFunction list = NULL;
  memcpy(&list, &(void*){dlsym(ui->library, "lv2ui_descriptor")}, sizeof(list));
  snprintf(text, sizeof(text), "%s#editor", plugin->uri);
  for (uint32_t i = 0; list(i); ++i) {
    ui->descriptor = strcmp(list(i)->URI, text) == 0 ? list(i) : ui->descriptor;
  }
  assert_non_null(ui->descriptor);
}

Ui* ui_open(const Description* plugin, Window parent, float scale) {
  Ui* const ui = pool_array(1, sizeof(*ui));
  load(ui, plugin);
  Urids* const urids = host_urids(rig_host());
  LV2_Options_Option options[2] = {{.key = scale > 0.0f ? urids_map(urids, LV2_UI__scaleFactor) : 0,
                                    .size = sizeof(scale),
                                    .type = urids_map(urids, LV2_ATOM__Float),
                                    .value = &scale}};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_UI__parent, (void*)parent}, // NOLINT(performance-no-int-to-ptr)
      &(LV2_Feature){LV2_URID__map, &urids->map}, &(LV2_Feature){LV2_OPTIONS__options, options},
      &(LV2_Feature){LV2_LOG__log, &(LV2_Log_Log){ui, NULL, note_log}}, NULL};
  LV2UI_Widget widget = NULL;
  ui->handle = ui->descriptor->instantiate(ui->descriptor, plugin->uri, "", note_write, ui, &widget,
                                           features);
  ui->window = (Window)widget;
  return ui;
}

void ui_close(Ui* ui) {
  if (ui->handle) {
    ui->descriptor->cleanup(ui->handle);
  }
  dlclose(ui->library);
}

bool ui_idle(Ui* ui) {
  const LV2UI_Idle_Interface* const idler = ui->descriptor->extension_data(LV2_UI__idleInterface);
  return idler->idle(ui->handle) == 0;
}

void ui_set(Ui* ui, uint32_t port, float value) {
  ui->descriptor->port_event(ui->handle, port, sizeof(value), 0, &value);
}

void ui_await(Ui* ui, Driver* reference) {
  AWAIT(ui_idle(ui) && desktop_shows(ui->window, reference, &reference->editor->form.layout.whole));
}
