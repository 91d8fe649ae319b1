// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What an instance's main thread, audio thread and editor share. The editor runs in the main
// thread, from a module of its own, so that the plugins need no library for drawing.

#pragma once

#include "clap/api.h"
#include "clap/queue.h"
#include "plugin/files/store.h"
#include "plugin/ports.h"

enum { FEED_WORDS = 512 };

typedef struct {
  uint32_t size;
  uint64_t words[FEED_WORDS];
} FeedMessage;

/// A plugin's `plugin_data` points here. Controls go by slot, and have the values of their ports.
typedef struct Exchange {
  _Atomic(float) values[MAX_CONTROLS];

  // From the main thread. It sets `has_news` last.
  atomic_bool has_news;
  _Atomic(ControlSet) changed; ///< Values that the core has yet to get
  _Atomic(ControlSet) edited;  ///< Values that the host has yet to get
  _Atomic(ControlSet) pressed; ///< Triggers, which may have been let go again
  _Atomic(ControlSet) touched; ///< Gestures that have begun, and may be over
  _Atomic(ControlSet) held;    ///< Gestures that go on
  atomic_bool is_watched;
  SlotQueue midi_queue;
  uint8_t midi[QUEUE_SLOTS][3];

  // From the audio thread.
  SlotQueue feed_queue;
  FeedMessage* feed; ///< From calloc(), before `is_watched` is first set

  // The main thread's own.
  const clap_host_t* host;
  const clap_host_params_t* host_params; ///< Or NULL
  const PluginInfo* info;
  const FileStatus* file; ///< NULL if the plugin has none
  bool has_file_news;
  void (*load_file)(struct Exchange* exchange, const char* path);
  void* editor;
} Exchange;

/// Has the audio thread look at what the main thread has left for it. A host that cannot flush
/// hears with the next block: to ask for one would switch on a plugin that the user has off.
static inline void exchange_announce(Exchange* exchange) {
  exchange->has_news = true;
  if (exchange->host_params) {
    exchange->host_params->request_flush(exchange->host);
  }
}

/// For an editor. The order of these steps is the one that the audio thread relies on.
static inline void exchange_edit(Exchange* exchange, uint32_t slot, float value, bool is_press) {
  exchange->pressed |= is_press ? slot_bit(slot) : 0;
  exchange->values[slot] = value;
  exchange->changed |= slot_bit(slot);
  exchange->edited |= slot_bit(slot);
  exchange_announce(exchange);
}

static inline void exchange_touch(Exchange* exchange, uint32_t slot, bool is_held) {
  if (is_held) {
    exchange->held |= slot_bit(slot);
    exchange->touched |= slot_bit(slot);
  } else {
    exchange->held &= ~slot_bit(slot);
  }
  exchange_announce(exchange);
}

/// The one function of the editors' module. It gives the extensions for a window and its timer, or
/// NULL to plugins of another release, whose Exchange may differ.
typedef const void* EditorExtension(const char* release, const char* id);
