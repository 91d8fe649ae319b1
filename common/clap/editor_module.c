// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/editor_module.h"

#include "clap/exchange.h"

#ifdef EDITOR_MODULE

#  include "platform/locks.h"
#  include "platform/paths.h"

#  include <dlfcn.h>
#  include <stdio.h>
#  include <stdlib.h>
#  include <string.h>

static char module_path[FILE_PATH_BYTES];
static EditorExtension* extension;

void editor_module_locate(void) {
  Dl_info binary;
  char* const path = dladdr(&extension, &binary) ? path_resolve(binary.dli_fname) : NULL;
  if (path) {
    snprintf(module_path, sizeof(module_path), "%.*s/" EDITOR_MODULE,
             (int)(strrchr(path, '/') - path), path);
  }
  free(path);
}

/// It is never unloaded, which cairo and fontconfig would not survive.
static void load(void) {
  void* const module = module_path[0] ? dlopen(module_path, RTLD_NOW | RTLD_LOCAL) : NULL;
  void* const symbol = module ? dlsym(module, "oscillade_editor_extension") : NULL;
  memcpy(&extension, &symbol, sizeof(symbol));
}

const void* editor_module_extension(const char* id) {
  static Once once = ONCE_INIT;
  if (strcmp(id, CLAP_EXT_GUI) != 0 && strcmp(id, CLAP_EXT_TIMER_SUPPORT) != 0) {
    return NULL;
  }
  once_run(&once, load);
  return extension ? extension(RELEASE, id) : NULL;
}

#else

void editor_module_locate(void) {
}

const void* editor_module_extension(const char* id) {
  (void)id;
  return NULL;
}

#endif
