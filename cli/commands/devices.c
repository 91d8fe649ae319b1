// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `devices`: the outputs and inputs that --device takes.

#include "commands/commands.h"
#include "live/live.h"

#include <stdio.h>
#include <string.h>

static int longest_name(const DeviceList* list) {
  size_t longest = 0;
  for (size_t i = 0; i < list->count; ++i) {
    const size_t length = strlen(list->devices[i].name);
    longest = length > longest ? length : longest;
  }
  return (int)longest;
}

static void print_device(const Device* device, int name_columns) {
  char name[1024];
  char description[1024];
  message_escape(name, sizeof(name), device->name);
  message_escape(description, sizeof(description), device->description);
  printf("%c %-*s  %3u ch  %6u Hz  %s%s\n", device->is_default ? '*' : ' ', name_columns, name,
         device->channels, device->rate, description, device->is_default ? " (default)" : "");
}

static void print_direction(const DeviceList* list, Direction direction) {
  printf("%s %ss:\n", list->system, direction_name(direction));
  const int name_columns = longest_name(list);
  size_t count = 0;
  for (size_t i = 0; i < list->count; ++i) {
    if (list->devices[i].direction == direction) {
      print_device(&list->devices[i], name_columns);
      ++count;
    }
  }
  if (count == 0) {
    puts("  (none)");
  }
}

bool command_devices(const Options* options, Error* error) {
  (void)options;
  DeviceList list = {0};
  const bool is_listed = live_list_devices(&list, error);
  if (is_listed) {
    print_direction(&list, PLAYBACK);
    print_direction(&list, CAPTURE);
  }
  device_list_free(&list);
  return is_listed;
}
