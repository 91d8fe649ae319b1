// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `list`: the suite's plugins.

#include "commands/commands.h"
#include "host/host.h"

#include <stdio.h>
#include <string.h>

enum { LINE_SIZE = 4096, NAME_WIDTH = 17 };

/// One line for each plugin, for `grep` and `cut`: its name, then its comment's first sentence.
static bool list_plugins(Host* host, Error* error) {
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(host, i)); ++i) {
    const Plugin* const plugin = host_find(host, name, error);
    if (!plugin) {
      return false;
    }
    const char* const stop = strstr(plugin->comment, ". ");
    char line[LINE_SIZE];
    snprintf(line, sizeof(line), "%-*s %.*s", NAME_WIDTH, name,
             stop ? (int)(stop - plugin->comment) + 1 : LINE_SIZE, plugin->comment);
    char harmless[LINE_SIZE];
    message_escape(harmless, sizeof(harmless), line);
    puts(harmless);
  }
  return true;
}

bool command_list(const Options* options, Error* error) {
  (void)options;
  Host* const host = host_new(error);
  const bool listed = host && list_plugins(host, error);
  host_free(host);
  return listed;
}
