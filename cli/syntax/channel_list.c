// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "syntax/channel_list.h"

#include <stdio.h>
#include <string.h>

static bool read_name(const char* text, size_t length, ChannelName* name, Error* error) {
  char word[16];
  snprintf(word, sizeof(word), "%.*s", (int)length, text);
  const bool is_number = length == 1 && word[0] >= '1' && word[0] < '1' + MAX_CHANNELS;
  *name = (ChannelName){speaker_named(word), is_number ? (uint32_t)(word[0] - '0') : 0};
  return is_number || name->speaker != SPEAKER_OTHER ||
         error_usage(error,
                     "'%.*s' is no channel; choose from L, R, C, LFE, Ls, Rs, Lb and Rb, or count "
                     "from 1 to %d",
                     (int)length, text, MAX_CHANNELS);
}

bool channel_list_parse(ChannelList* list, const char* text, Error* error) {
  for (list->count = 0; list->count < MAX_CHANNELS;) {
    const size_t length = strcspn(text, ",");
    if (!read_name(text, length, &list->names[list->count++], error)) {
      return false;
    }
    if (!text[length]) {
      return true;
    }
    text += length + 1;
  }
  return error_usage(error, "there are at most %d channels", MAX_CHANNELS);
}

static bool refuse(ChannelName name, AudioShape shape, Error* error) {
  error_usage(error, "the sound is in %s, which has no ", shape_layout_name(shape));
  if (name.number) {
    error_append(error, "channel %u", name.number);
  } else {
    error_append(error, "%s", speaker_name(name.speaker));
  }
  const char* const example = shape.channels < 6   ? ", such as 5.1 or 7.1"
                              : shape.channels < 8 ? ", such as 7.1"
                                                   : "";
  return error_append(error, "; give -c a layout that has it%s", example);
}

bool channel_list_find(const ChannelList* list, AudioShape shape, uint32_t indices[MAX_CHANNELS],
                       Error* error) {
  bool is_taken[MAX_CHANNELS] = {false};
  for (uint32_t i = 0; i < list->count; ++i) {
    const ChannelName name = list->names[i];
    const int index = name.number ? (int)name.number - 1 : shape_channel(shape, name.speaker);
    if (index < 0 || index >= (int)shape.channels) {
      return refuse(name, shape, error);
    }
    if (is_taken[index]) {
      return error_usage(error, "channel %d is named twice", index + 1);
    }
    is_taken[index] = true;
    indices[i] = (uint32_t)index;
  }
  return true;
}
