// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Mocks of other people's plugins, whose output tells whether the host keeps its promises.

#include "loader.h"

#include <lv2/atom/util.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/core/lv2_util.h>
#include <lv2/options/options.h>
#include <lv2/urid/urid.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { PORT_COUNT = 4, LINE_FRAMES = 4096 };

typedef struct {
  float* ports[PORT_COUNT];
  uint32_t promised_frames; ///< 0 unless the least, usual and greatest length are one.
  bool is_live;
  float count;
  float line[LINE_FRAMES];
  size_t position;
} Mock;

static uint32_t length_option(const LV2_Feature* const* features, const char* uri) {
  const LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
  const LV2_Options_Option* option = lv2_features_data(features, LV2_OPTIONS__options);
  for (; map && option && option->key; ++option) {
    if (option->key == map->map(map->handle, uri)) {
      return *(const uint32_t*)option->value;
    }
  }
  return 0;
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)descriptor, (void)rate, (void)bundle;
  Mock* const self = calloc(1, sizeof(Mock));
  const uint32_t usual = length_option(features, LV2_BUF_SIZE__nominalBlockLength);
  if (self && usual == length_option(features, LV2_BUF_SIZE__minBlockLength) &&
      usual == length_option(features, LV2_BUF_SIZE__maxBlockLength)) {
    self->promised_frames = usual;
  }
  for (; self && features && *features; ++features) {
    self->is_live |= strcmp((*features)->URI, LV2_CORE__isLive) == 0;
  }
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
  ((Mock*)handle)->ports[port] = data;
}

/// A gain that falls silent for good at a run that a convolver could not take.
static void run_blocks(LV2_Handle handle, uint32_t frames) {
  Mock* const self = handle;
  if (frames != self->promised_frames || (frames & (frames - 1)) || frames < 64 || frames > 4096) {
    self->promised_frames = 0;
  }
  for (uint32_t i = 0; i < frames; ++i) {
    self->ports[0][i] = self->promised_frames ? self->ports[1][i] * *self->ports[2] : 0.0f;
  }
}

/// 1 if it is free-wheeling, 10 if it is live, and 100 for each run with its trigger down.
static void run_mode(LV2_Handle handle, uint32_t frames) {
  Mock* const self = handle;
  self->count += *self->ports[2];
  for (uint32_t i = 0; i < frames; ++i) {
    self->ports[0][i] = *self->ports[1] + (self->is_live ? 10.0f : 0.0f) + 100.0f * self->count;
  }
}

/// Its side chain and an extra output come before its main ports.
static void run_keyed(LV2_Handle handle, uint32_t frames) {
  Mock* const self = handle;
  for (uint32_t i = 0; i < frames; ++i) {
    self->ports[0][i] = 1.0f;
    self->ports[3][i] = self->ports[2][i] + 100.0f * self->ports[1][i];
  }
}

/// Prints, and turns samples past its limit into NaN and minus infinity.
static void run_unruly(LV2_Handle handle, uint32_t frames) {
  Mock* const self = handle;
  static const char text[] = "written\n";
  self->count += (float)printf("printed\n") + (float)write(STDOUT_FILENO, text, strlen(text));
  for (uint32_t i = 0; i < frames; ++i) {
    const float in = self->ports[1][i];
    const float bad = in > 0.0f ? NAN : -INFINITY;
    self->ports[0][i] = fabsf(in) > *self->ports[2] ? bad : in;
  }
}

/// A delay that reports its latency only from its third run on.
static void run_late(LV2_Handle handle, uint32_t frames) {
  Mock* const self = handle;
  const size_t delay = (size_t)*self->ports[2];
  for (uint32_t i = 0; i < frames; ++i, ++self->position) {
    self->line[(self->position + delay) % LINE_FRAMES] = self->ports[1][i];
    self->ports[0][i] = self->line[self->position % LINE_FRAMES];
  }
  self->count += 1.0f;
  *self->ports[3] = self->count > 2.0f ? (float)delay : 0.0f;
}

/// Adds each message's last byte to a total, from the message's frame on.
static void run_midi(LV2_Handle handle, uint32_t frames) {
  Mock* const self = handle;
  const LV2_Atom_Sequence* const events = (const void*)self->ports[1];
  uint32_t done = 0;
  LV2_ATOM_SEQUENCE_FOREACH(events, event) {
    for (; done < event->time.frames; ++done) {
      self->ports[0][done] = self->count;
    }
    self->count += (float)((const uint8_t*)(event + 1))[event->body.size - 1];
  }
  for (; done < frames; ++done) {
    self->ports[0][done] = self->count;
  }
}

#define WITNESS(name, run)                                                                         \
  &(const LV2_Descriptor) {                                                                        \
    "urn:mock:" name, instantiate, connect_port, NULL, run, NULL, free, NULL                       \
  }

static const LV2_Descriptor* const descriptors[] = {
    WITNESS("blocks", run_blocks),
    WITNESS("mode", run_mode),
    WITNESS("urgent", run_mode),
    WITNESS("keyed", run_keyed),
    WITNESS("unruly", run_unruly),
    WITNESS("late", run_late),
    WITNESS("midi", run_midi),
    &loader_descriptor,
    &deaf_descriptor,
};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return index < sizeof(descriptors) / sizeof(descriptors[0]) ? descriptors[index] : NULL;
}
