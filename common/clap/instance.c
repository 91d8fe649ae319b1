// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/instance.h"

#include <stdio.h>

const void* instance_host_extension(const ClapInstance* self, const char* id) {
  return self->exchange.host->get_extension(self->exchange.host, id);
}

void instance_show_file(ClapInstance* self) {
  self->exchange.file = file_loader_status(self->core->files);
  self->exchange.has_file_news = true;
}

void instance_log(void* instance, LogLevel level, const char* name, const char* text) {
  (void)level;
  const ClapInstance* const self = instance;
  fprintf(stderr, "%s: %s%s%s\n", self->plugin.desc->name, name, *name ? ": " : "", text);
}
