// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The value of `channels=`: speakers by name, or channels by number.

#pragma once

#include "base/error.h"
#include "media/speakers.h"

typedef struct {
  Speaker speaker;
  uint32_t number; ///< From 1, or 0 where the speaker is named.
} ChannelName;

typedef struct {
  ChannelName names[MAX_CHANNELS];
  uint32_t count;
} ChannelList;

/// Reads a list such as "Ls,Rs" or "1,3".
bool channel_list_parse(ChannelList* list, const char* text, Error* error);

/// Finds the index of each among the channels of `shape`.
bool channel_list_find(const ChannelList* list, AudioShape shape, uint32_t indices[MAX_CHANNELS],
                       Error* error);
