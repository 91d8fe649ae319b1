// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/library.h"

#include "base/hash.h"
#include "browser/file_names.h"
#include "plugin/files/origin.h"
#include "presets/bundle_reader.h"
#include "presets/bundle_writer.h"
#include "presets/carried_file.h"
#include "presets/factory.h"
#include "presets/storage.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/// Lists it last. One that was known before gets the new content at its old address.
static void add(PresetLibrary* library, EditorPreset* preset) {
  preset->folded_name = preset->name ? name_fold(preset->name) : NULL;
  EditorPreset** const presets =
      realloc(library->presets, (library->kept_count + 1) * sizeof(EditorPreset*));
  library->presets = presets ? presets : library->presets;
  if (!presets || !preset->folded_name) {
    preset_free(preset);
    return;
  }
  size_t at = library->count;
  while (at < library->kept_count && strcmp(presets[at]->uri, preset->uri) != 0) {
    ++at;
  }
  if (at < library->kept_count) {
    const EditorPreset old = *presets[at];
    *presets[at] = *preset;
    *preset = old;
    preset_free(preset);
    preset = presets[at];
  } else {
    presets[library->kept_count++] = preset;
  }
  presets[at] = presets[library->count];
  presets[library->count++] = preset;
}

static void add_factory(PresetLibrary* library, const FactoryPreset* row) {
  EditorPreset* const preset = preset_new(row->uri);
  if (!preset) {
    return;
  }
  preset->name = strdup(row->name);
  preset->is_factory = true;
  memcpy(preset->values, row->values, library->plugin->control_count * sizeof(float));
  preset->text = *row->text ? strdup(row->text) : NULL;
  if (preset->text) {
    preset->text_size = strlen(row->text);
    carried_file_place(preset, row->file_name);
    library->carries_text = true;
  }
  add(library, preset);
}

static void run_search(void* search, const atomic_bool* is_cancelled) {
  (void)is_cancelled;
  bundle_search_run(search);
}

static void discard_search(void* search) {
  bundle_search_free(search);
}

void library_init(PresetLibrary* library, const Description* plugin) {
  *library = (PresetLibrary){.plugin = plugin};
  for (size_t i = 0; i < factory_preset_count; ++i) {
    if (strcmp(factory_presets[i].plugin_uri, plugin->uri) == 0) {
      add_factory(library, &factory_presets[i]);
    }
  }
  library->factory_count = library->count;
  BundleSearch* const search = bundle_search_new(plugin);
  if (search) {
    library->first_search =
        disk_job_start((DiskTask){run_search, discard_search}, search, &(int){0});
  }
}

void library_free(PresetLibrary* library) {
  disk_job_cancel(&library->first_search);
  for (size_t i = 0; i < library->kept_count; ++i) {
    preset_free(library->presets[i]);
  }
  free(library->presets);
}

static int by_name(const void* first, const void* second) {
  const EditorPreset* const a = *(EditorPreset* const*)first;
  const EditorPreset* const b = *(EditorPreset* const*)second;
  const int order = name_compare(a->folded_name, b->folded_name);
  return order != 0 ? order : strcmp(a->uri, b->uri);
}

/// One from an earlier release lacks the newer controls, and must not leave them as they are.
static void fill_in_defaults(EditorPreset* preset, const EditorPreset* defaults) {
  bool sets_controls = false;
  for (size_t i = 0; i < MAX_CONTROLS; ++i) {
    sets_controls |= !isnan(preset->values[i]);
  }
  for (size_t i = 0; sets_controls && i < MAX_CONTROLS; ++i) {
    preset->values[i] = isnan(preset->values[i]) ? defaults->values[i] : preset->values[i];
  }
}

static void list_found(PresetLibrary* library, BundleSearch* search) {
  library->count = library->factory_count;
  while (search->count > 0) {
    EditorPreset* const preset = search->presets[--search->count];
    if (library->factory_count > 0) {
      fill_in_defaults(preset, library->presets[0]);
    }
    if (preset->text) {
      const char* const name = preset->path ? name_in_path(preset->path) : "";
      carried_file_place(preset, *name ? name : "From a preset");
    }
    add(library, preset);
  }
  bundle_search_free(search);
  if (library->count > library->factory_count) {
    qsort(library->presets + library->factory_count, library->count - library->factory_count,
          sizeof(EditorPreset*), by_name);
  }
}

bool library_poll(PresetLibrary* library) {
  BundleSearch* const search = disk_job_take(&library->first_search);
  if (!search) {
    return false;
  }
  list_found(library, search);
  return true;
}

void library_refresh(PresetLibrary* library) {
  disk_job_cancel(&library->first_search);
  BundleSearch* const search = bundle_search_new(library->plugin);
  if (search) {
    bundle_search_run(search);
    list_found(library, search);
  }
}

long library_index(const PresetLibrary* library, const EditorPreset* preset) {
  long index = (long)library->count - 1;
  while (index >= 0 && library->presets[index] != preset) {
    --index;
  }
  return index;
}

const EditorPreset* library_find(const PresetLibrary* library, const char* name) {
  char* const folded = name_fold(name);
  const EditorPreset* found = NULL;
  for (size_t i = 0; folded && i < library->count; ++i) {
    const EditorPreset* const preset = library->presets[i];
    if (strcmp(preset->name, name) == 0 || (!found && strcmp(preset->folded_name, folded) == 0)) {
      found = preset;
    }
  }
  free(folded);
  return found;
}

static const char* why_unsaved(int error) {
  switch (error) {
  case 0:
    return NULL;
  case EACCES:
  case EPERM:
  case EROFS:
    return "The preset is not saved, because writing in ~/.lv2 is not permitted.";
  case ENOSPC:
  case EDQUOT:
  case EFBIG:
    return "The preset is not saved, because there is no room for it on the disk.";
  case ENOMEM:
    return "The preset is not saved, because memory has run out.";
  default:
    return "The preset is not saved, because the folder ~/.lv2 cannot be written.";
  }
}

static const char* fill_and_write(const PresetLibrary* library, EditorPreset* draft,
                                  const EditorSettings* settings, uint32_t content_hash) {
  memcpy(draft->values, settings->values, sizeof(draft->values));
  if (settings->file && *settings->file) {
    draft->path = strdup(settings->file);
    draft->origin = file_origin(settings->file);
    draft->text = library->carries_text ? storage_read(settings->file, &draft->text_size) : NULL;
    if (!draft->path || !draft->origin || (library->carries_text && !draft->text)) {
      return "The preset is not saved, because its file can no longer be read.";
    }
    if (draft->text && content_hash != 0 &&
        content_hash != (uint32_t)hash_bytes(draft->text, draft->text_size)) {
      return "The preset is not saved, because its file has changed. Choose the file again to "
             "hear it first.";
    }
  }
  return why_unsaved((draft->own_file ? bundle_replace : bundle_create)(library->plugin, draft));
}

const char* library_save(PresetLibrary* library, const char* name, const EditorSettings* settings,
                         uint32_t content_hash, const EditorPreset* replaced) {
  EditorPreset* const draft = preset_new(replaced ? replaced->uri : "");
  const char* failure = why_unsaved(ENOMEM);
  if (draft) {
    draft->name = strdup(replaced ? replaced->name : name); // The manifest may hold the old one
    draft->own_file = replaced ? strdup(replaced->own_file) : NULL;
    if (draft->name && (draft->own_file || !replaced)) {
      failure = fill_and_write(library, draft, settings, content_hash);
    }
  }
  preset_free(draft);
  library_refresh(library);
  return failure;
}
