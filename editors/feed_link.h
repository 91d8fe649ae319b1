// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editor's side of a plugin's feed.

#pragma once

#include <lv2/atom/atom.h>
#include <lv2/ui/ui.h>
#include <lv2/urid/urid.h>

/// While it is zeroed, it asks for nothing and takes nothing.
typedef struct {
  LV2_URID watch;
  LV2_URID feed;
  LV2_URID transfer;
  uint32_t control_port;
  LV2UI_Write_Function write;
  LV2UI_Controller controller;
  double next_seconds;
} FeedLink;

FeedLink feed_link_new(uint32_t control_port, LV2_URID_Map* map, LV2UI_Write_Function write,
                       LV2UI_Controller controller);

/// Asks again and again, for the plugin stops sending unless it hears that the editor is still
/// there.
void feed_link_advance(FeedLink* link, double seconds);

/// Takes an event from a port, trusting no size in it. NULL unless it is a message of the feed.
const LV2_Atom* feed_link_receive(const FeedLink* link, uint32_t format, const void* buffer,
                                  uint32_t size);
