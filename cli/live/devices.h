// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The outputs and inputs of a sound system.

#pragma once

#include "base/arena.h"
#include "base/error.h"

#include <stdint.h>

typedef enum { PLAYBACK, CAPTURE } Direction;

typedef struct {
  const char* name; ///< What --device takes.
  const char* description;
  Direction direction;
  uint32_t channels;
  uint32_t rate;
  uint32_t index;     ///< The sound system's own number for it, if it has one.
  uint64_t positions; ///< The sound system's own mask of its speakers, if it has one.
  bool is_default;
  bool maps_by_index; ///< Whether it has several channels, but no front left and right.
} Device;

/// Starts as `{0}`.
typedef struct {
  const char* system; ///< Such as "JACK".
  Device* devices;
  size_t count;
  Arena texts;
} DeviceList;

/// "output" or "input".
const char* direction_name(Direction direction);

/// Adds a copy of `device` and of its texts.
bool device_list_add(DeviceList* list, Device device, Error* error);

/// The device called `name`, or for NULL the default one. A refusal lists the choices.
const Device* device_list_find(const DeviceList* list, Direction direction, const char* name,
                               Error* error);

/// If `*name` is that of an input with ":1" or ":2" added, sets it to the input's own name and
/// returns the number. Otherwise returns 0.
uint32_t device_list_split_channel(const DeviceList* list, const char** name);

void device_list_free(DeviceList* list);
