// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The inline display of Ardour and Carla has no header among LV2's own. These are its names and
// layouts.

#pragma once

#include <lv2/core/lv2.h>

#define DISPLAY_QUEUE_URI "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw"
#define DISPLAY_INTERFACE_URI "http://harrisonconsoles.com/lv2/inlinedisplay#interface"

typedef struct {
  void* handle;
  void (*queue_draw)(void* handle);
} DisplayQueue;

typedef struct {
  unsigned char* data;
  int width;
  int height;
  int stride;
} DisplaySurface;

typedef struct {
  DisplaySurface* (*render)(LV2_Handle instance, uint32_t max_width, uint32_t max_height);
} DisplayInterface;
