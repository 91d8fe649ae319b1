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
    if (!property || names(urids, property, urids->file) || names(urids, property, urids->error)) {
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

static void write_set(FilePatch* patch, LV2_URID property, LV2_URID type, const char* text) {
  LV2_Atom_Forge* const forge = &patch->forge;
  LV2_Atom_Forge_Frame object;
  lv2_atom_forge_frame_time(forge, 0);
  lv2_atom_forge_object(forge, &object, 0, patch->urids.set);
  lv2_atom_forge_key(forge, patch->urids.property);
  lv2_atom_forge_urid(forge, property);
  lv2_atom_forge_key(forge, patch->urids.value);
  lv2_atom_forge_typed_string(forge, type, text, (uint32_t)strlen(text));
  lv2_atom_forge_pop(forge, &object);
}

static void write_summary(FilePatch* patch, const FileSummary* summary) {
  lv2_atom_forge_frame_time(&patch->forge, 0);
  lv2_atom_forge_atom(&patch->forge, sizeof(*summary), patch->urids.summary);
  lv2_atom_forge_write(&patch->forge, summary, sizeof(*summary));
}

static void write_report(FilePatch* patch, const FileReport* report) {
  write_set(patch, patch->urids.error, patch->urids.string, report->error);
  write_set(patch, patch->urids.file, patch->urids.path, report->path);
  if (report->changes_state) {
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_frame_time(&patch->forge, 0);
    lv2_atom_forge_object(&patch->forge, &object, 0, patch->urids.state_changed);
    lv2_atom_forge_pop(&patch->forge, &object);
  }
}

bool file_patch_write(FilePatch* patch, void* port, const FileReport* report) {
  enum { REPORT_OVERHEAD = 192 }; // All but its two strings, with room to spare
  LV2_Atom* const atom = port;
  // The host gives the room in the header. PipeWire gives none.
  const size_t room = atom ? atom->size : 0;
  if (room < sizeof(LV2_Atom_Sequence_Body)) {
    return false;
  }
  if (!patch->urids.file) { // With no urid:map, the empty atom is all that can be written
    *atom = (LV2_Atom){0, 0};
    return false;
  }
  const size_t needed = report ? REPORT_OVERHEAD + strlen(report->path) + strlen(report->error) : 0;
  const bool fits = report && room >= needed;
  LV2_Atom_Forge_Frame sequence;
  lv2_atom_forge_set_buffer(&patch->forge, port, sizeof(*atom) + room);
  lv2_atom_forge_sequence_head(&patch->forge, &sequence, 0);
  if (fits && room >= needed + sizeof(LV2_Atom_Event) + sizeof(FileSummary)) {
    write_summary(patch, report->summary);
  }
  if (fits) {
    write_report(patch, report);
  }
  lv2_atom_forge_pop(&patch->forge, &sequence);
  return fits;
}
