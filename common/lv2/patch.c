// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/patch.h"

#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <string.h>

void file_patch_init(FilePatch* patch, LV2_URID_Map* map, const char* parameter_uri) {
  patch->urids = (FileUrids){
      .file = parameter_uri ? map->map(map->handle, parameter_uri) : 0,
      .error = map->map(map->handle, FILES_ERROR_URI),
      .fallback = map->map(map->handle, FILES_FALLBACK_URI),
      .origin = map->map(map->handle, FILES_ORIGIN_URI),
      .fallback_origin = map->map(map->handle, FILES_FALLBACK_ORIGIN_URI),
      .content = map->map(map->handle, FILES_CONTENT_URI),
      .summary = map->map(map->handle, FILES_SUMMARY_URI),
      .path = map->map(map->handle, LV2_ATOM__Path),
      .string = map->map(map->handle, LV2_ATOM__String),
      .chunk = map->map(map->handle, LV2_ATOM__Chunk),
      .urid = map->map(map->handle, LV2_ATOM__URID),
      .get = map->map(map->handle, LV2_PATCH__Get),
      .set = map->map(map->handle, LV2_PATCH__Set),
      .property = map->map(map->handle, LV2_PATCH__property),
      .value = map->map(map->handle, LV2_PATCH__value),
      .state_changed = map->map(map->handle, LV2_STATE__StateChanged),
  };
  patch->types = event_types_map(map);
  lv2_atom_forge_init(&patch->forge, map);
}

static const LV2_Atom* find(EventReader properties, LV2_URID key) {
  for (const LV2_Atom_Property_Body* property; (property = events_next_property(&properties));) {
    if (property->key == key) {
      return &property->value;
    }
  }
  return NULL;
}

static bool names(const FileUrids* urids, const LV2_Atom* atom, LV2_URID urid) {
  return atom && atom->type == urids->urid && atom->size >= sizeof(LV2_URID) &&
         ((const LV2_Atom_URID*)atom)->body == urid;
}

FileMessage file_patch_read(const FilePatch* patch, const LV2_Atom* atom) {
  const FileUrids* const urids = &patch->urids;
  EventReader properties;
  if (events_open_object(&patch->types, atom, urids->get, &properties)) {
    const LV2_Atom* const property = find(properties, urids->property);
    if (!property || names(urids, property, urids->file)) {
      return (FileMessage){.kind = FILE_MESSAGE_GET};
    }
  } else if (events_open_object(&patch->types, atom, urids->set, &properties) &&
             names(urids, find(properties, urids->property), urids->file)) {
    const LV2_Atom* const value = find(properties, urids->value);
    if (value && (value->type == urids->path || value->type == urids->string)) {
      const char* const path = (const char*)(value + 1);
      return (FileMessage){FILE_MESSAGE_SET, path, strnlen(path, value->size)};
    }
  }
  return (FileMessage){.kind = FILE_MESSAGE_NONE};
}

static void write_set(FilePatch* patch, const char* path) {
  LV2_Atom_Forge* const forge = &patch->forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_object(forge, &object, 0, patch->urids.set);
  lv2_atom_forge_key(forge, patch->urids.property);
  lv2_atom_forge_urid(forge, patch->urids.file);
  lv2_atom_forge_key(forge, patch->urids.value);
  lv2_atom_forge_path(forge, path, (uint32_t)strlen(path));
  lv2_atom_forge_pop(forge, &object);
}

static void write_report(FilePatch* patch, const FileReport* report) {
  events_write(&patch->forge, patch->urids.error, report->error,
               (uint32_t)strlen(report->error) + 1);
  write_set(patch, report->path);
  if (report->changes_state) {
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(&patch->forge, 0);
    lv2_atom_forge_object(&patch->forge, &object, 0, patch->urids.state_changed);
    lv2_atom_forge_pop(&patch->forge, &object);
  }
}

bool file_patch_write(FilePatch* patch, const FileReport* report) {
  enum { REPORT_OVERHEAD = 192 }; // All but its two strings, with room to spare
  const size_t room = patch->forge.size - patch->forge.offset;
  const size_t needed = REPORT_OVERHEAD + strlen(report->path) + strlen(report->error);
  if (room < needed) {
    return false;
  }
  if (room >= needed + sizeof(LV2_Atom_Event) + sizeof(FileSummary)) {
    events_write(&patch->forge, patch->urids.summary, report->summary, sizeof(FileSummary));
  }
  write_report(patch, report);
  return true;
}
