// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/plugin_log.h"

#include <stdio.h>
#include <string.h>

LV2_LOG_FUNC(3, 0)
static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format,
                       va_list arguments) {
  PluginLog* const log = handle;
  if (type != log->error_type && type != log->warning_type) {
    return 0;
  }
  Error line;
  const int length = vsnprintf(line.message, sizeof(line.message), format, arguments);
  for (size_t end = strlen(line.message); end > 0 && line.message[end - 1] == '\n';) {
    line.message[--end] = '\0';
  }
  Error* const catcher = type == log->error_type ? atomic_exchange(&log->catcher, NULL) : NULL;
  if (catcher) {
    error_fail(catcher, "%s", line.message);
  } else {
    message_print("%s: %s", log->plugin_name, line.message);
  }
  return length;
}

LV2_LOG_FUNC(3, 4)
static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = log_vprintf(handle, type, format, arguments);
  va_end(arguments);
  return length;
}

void plugin_log_init(PluginLog* log, const char* plugin_name, Urids* urids) {
  *log = (PluginLog){.feature = {log, log_printf, log_vprintf},
                     .plugin_name = plugin_name,
                     .error_type = urids_map(urids, LV2_LOG__Error),
                     .warning_type = urids_map(urids, LV2_LOG__Warning)};
}
