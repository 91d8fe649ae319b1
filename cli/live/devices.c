// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A list of devices, and the choice of one by its name.

#include "live/devices.h"

#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

const char* direction_name(Direction direction) {
  return direction == PLAYBACK ? "output" : "input";
}

bool device_list_add(DeviceList* list, Device device, Error* error) {
  Device* const devices = realloc(list->devices, (list->count + 1) * sizeof(Device));
  if (!devices) {
    return error_no_memory(error);
  }
  list->devices = devices;
  device.name = arena_text(&list->texts, device.name);
  device.description = arena_text(&list->texts, device.description ? device.description : "");
  if (list->texts.exhausted) {
    return error_no_memory(error);
  }
  devices[list->count++] = device;
  return true;
}

static void append_choices(const DeviceList* list, Direction direction, const char* name,
                           Error* error) {
  Suggestion suggestion = {.word = name ? name : ""};
  size_t choices = 0;
  for (size_t i = 0; i < list->count; ++i) {
    const Device* const device = &list->devices[i];
    if (device->direction == direction) {
      error_append(error, "%s'%s'", choices++ ? ", " : "; --device takes ", device->name);
      suggestion_offer(&suggestion, device->name);
    }
  }
  if (choices == 0) {
    error_append(error, ", nor any other");
  } else if (choices > 1) {
    suggestion_append(&suggestion, error);
  }
}

const Device* device_list_find(const DeviceList* list, Direction direction, const char* name,
                               Error* error) {
  for (size_t i = 0; i < list->count; ++i) {
    const Device* const device = &list->devices[i];
    if (device->direction == direction &&
        (name ? strcmp(name, device->name) == 0 : device->is_default)) {
      return device;
    }
  }
  if (name) {
    error_usage(error, "%s has no %s called '%.200s'", list->system, direction_name(direction),
                name);
  } else {
    error_fail(error, "%s has no default %s", list->system, direction_name(direction));
  }
  append_choices(list, direction, name, error);
  return NULL;
}

uint32_t device_list_split_channel(const DeviceList* list, const char** name) {
  if (!*name || device_list_find(list, CAPTURE, *name, &(Error){0})) {
    return 0;
  }
  for (size_t i = 0; i < list->count; ++i) {
    const Device* const device = &list->devices[i];
    const size_t length = strlen(device->name);
    if (device->direction != CAPTURE || strncmp(*name, device->name, length) != 0) {
      continue;
    }
    const char* const rest = *name + length;
    const uint32_t channel = strcmp(rest, ":1") == 0 ? 1 : strcmp(rest, ":2") == 0 ? 2 : 0;
    if (channel > 0 && channel <= device->channels) {
      *name = device->name;
      return channel;
    }
  }
  return 0;
}

void device_list_free(DeviceList* list) {
  free(list->devices);
  arena_free(&list->texts);
  *list = (DeviceList){0};
}
