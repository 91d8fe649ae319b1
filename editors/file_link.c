// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Forges patch:Get and patch:Set, and reads the plugin's answers.

#include "file_link.h"

#include <stdalign.h>
#include <stdio.h>

/// With no path it is a patch:Get.
static void send_message(FileLink* link, const char* path) {
  alignas(uint64_t) uint8_t bytes[FILE_PATH_BYTES + 128];
  const FileUrids* const urids = &link->patch.urids;
  LV2_Atom_Forge* const forge = &link->patch.forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_set_buffer(forge, bytes, sizeof(bytes));
  lv2_atom_forge_object(forge, &object, 0, path ? urids->set : urids->get);
  lv2_atom_forge_key(forge, urids->property);
  lv2_atom_forge_urid(forge, urids->file);
  if (path) {
    lv2_atom_forge_key(forge, urids->value);
    lv2_atom_forge_path(forge, path, (uint32_t)strlen(path));
  }
  lv2_atom_forge_pop(forge, &object);
  link->write(link->controller, link->parameter->control_port,
              lv2_atom_total_size((const LV2_Atom*)bytes), link->transfer, bytes);
}

void file_link_init(FileLink* link, const FileParameter* parameter, LV2_URID_Map* map,
                    LV2UI_Write_Function write, LV2UI_Controller controller) {
  if (parameter && map && write) {
    link->parameter = parameter;
    file_patch_init(&link->patch, map, parameter->uri);
    link->transfer = map->map(map->handle, LV2_ATOM__eventTransfer);
    link->write = write;
    link->controller = controller;
    send_message(link, NULL);
  }
}

bool file_link_choose(FileLink* link, const char* path) {
  const bool can_send = link->parameter && strlen(path) < FILE_PATH_BYTES;
  if (can_send) {
    send_message(link, path);
  }
  return can_send;
}

bool file_link_receive(FileLink* link, uint32_t format, const void* buffer, uint32_t size) {
  const LV2_Atom* const atom = buffer;
  if (!link->parameter || format != link->transfer || size < sizeof(*atom) ||
      atom->size > size - sizeof(*atom)) {
    return false;
  }
  FileStatus* const state = &link->state;
  const FileUrids* const urids = &link->patch.urids;
  if (atom->type == urids->summary && atom->size == sizeof(state->summary)) {
    memcpy(&state->summary, atom + 1, sizeof(state->summary));
    return true;
  }
  if (atom->type == urids->error) {
    snprintf(state->error, sizeof(state->error), "%.*s", (int)atom->size, (const char*)(atom + 1));
    return true;
  }
  const FileMessage message = file_patch_read(&link->patch, atom);
  if (message.kind == FILE_MESSAGE_SET) {
    snprintf(state->path, sizeof(state->path), "%.*s", (int)message.length, message.path);
  }
  return message.kind == FILE_MESSAGE_SET;
}
