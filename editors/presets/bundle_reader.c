// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/bundle_reader.h"

#include "browser/file_names.h"
#include "platform/paths.h"
#include "presets/turtle.h"
#include "text/number.h"

#include <dirent.h>
#include <sord/sord.h>
#include <stdlib.h>
#include <string.h>

static SerdStatus ignore_error(void* context, const SerdError* error) {
  (void)context, (void)error;
  return SERD_SUCCESS;
}

static const char* text_of(const SordNode* node) {
  return node ? (const char*)sord_node_get_string(node) : "";
}

/// To be freed. NULL if it is no path on this computer.
static char* path_of(const char* uri) {
  if (strncmp(uri, "file:", 5) != 0) {
    return *uri == '/' ? strdup(uri) : NULL;
  }
  uint8_t* const parsed = serd_file_uri_parse(turtle_text(uri), NULL);
  char* const path = parsed ? strdup((const char*)parsed) : NULL;
  serd_free(parsed);
  return path;
}

/// NULL unless the whole file is good Turtle.
static SordModel* read_model(SordWorld* world, const char* uri) {
  char* const path = path_of(uri);
  FILE* const file = path && path_target(path) == PATH_TO_FILE ? path_open(path) : NULL;
  free(path);
  if (!file) {
    return NULL;
  }
  const SerdNode base = serd_node_from_string(SERD_URI, turtle_text(uri));
  SerdEnv* const environment = serd_env_new(&base);
  SordModel* model = sord_new(world, SORD_SPO | SORD_OPS, false);
  SerdReader* const reader = sord_new_reader(model, environment, SERD_TURTLE, NULL);
  serd_reader_set_strict(reader, true);
  serd_reader_set_error_sink(reader, ignore_error, NULL);
  if (serd_reader_read_file_handle(reader, file, base.buf) != SERD_SUCCESS) {
    sord_free(model);
    model = NULL;
  }
  serd_reader_free(reader);
  serd_env_free(environment);
  fclose(file);
  return model;
}

/// Either of `subject` and `object` may be NULL, for any.
static SordIter* find(SordModel* model, const SordNode* subject, const char* predicate,
                      const SordNode* object) {
  SordNode* const node = sord_new_uri(sord_get_world(model), turtle_text(predicate));
  SordIter* const found = sord_search(model, subject, node, object, NULL);
  sord_node_free(sord_get_world(model), node);
  return found;
}

/// It lives as long as the model. NULL if there is none.
static const SordNode* value_of(SordModel* model, const SordNode* subject, const char* predicate) {
  SordIter* const found = subject ? find(model, subject, predicate, NULL) : NULL;
  const SordNode* const value = found ? sord_iter_get_node(found, SORD_OBJECT) : NULL;
  sord_iter_free(found);
  return value;
}

static void read_ports(const Description* plugin, SordModel* model, const SordNode* subject,
                       EditorPreset* preset) {
  SordIter* const ports = find(model, subject, LV2_CORE__port, NULL);
  for (; !sord_iter_end(ports); sord_iter_next(ports)) {
    const SordNode* const port = sord_iter_get_node(ports, SORD_OBJECT);
    const Control* const control =
        description_control(plugin, text_of(value_of(model, port, LV2_CORE__symbol)));
    double value = 0.0;
    if (control && control_is_setting(control) &&
        number_parse(text_of(value_of(model, port, LV2_PRESETS__value)), &value)) {
      preset->values[control - plugin->controls] = (float)control_accept(control, value);
    }
  }
  sord_iter_free(ports);
}

/// Hosts save it in base 64, where a lone null stands for no content.
static void read_content(const SordNode* content, EditorPreset* preset) {
  const char* bytes = text_of(content);
  size_t size = strlen(bytes);
  void* decoded = NULL;
  if (size > 0 && !strcmp(text_of(sord_node_get_datatype(content)), TURTLE_XSD "base64Binary")) {
    bytes = decoded = serd_base64_decode(turtle_text(bytes), size, &size);
  }
  preset->text = bytes && size > 1 ? malloc(size) : NULL;
  if (preset->text) {
    memcpy(preset->text, bytes, size);
    preset->text_size = size;
  }
  serd_free(decoded);
}

/// Adds what one file says of the preset.
static void read_preset(const Description* plugin, SordModel* model, const SordNode* subject,
                        EditorPreset* preset) {
  const char* const label = text_of(value_of(model, subject, TURTLE_RDFS "label"));
  if (*label && !preset->name) {
    preset->name = strdup(label);
  }
  read_ports(plugin, model, subject, preset);
  const SordNode* const state = value_of(model, subject, LV2_STATE__state);
  if (state && plugin->file && !preset->path && !preset->origin && !preset->text) {
    preset->path = path_of(text_of(value_of(model, state, plugin->file->uri)));
    preset->origin = path_of(text_of(value_of(model, state, FILES_ORIGIN_URI)));
    read_content(value_of(model, state, FILES_CONTENT_URI), preset);
  }
}

static bool is_only_subject(SordModel* model, const SordNode* subject) {
  bool is_alone = true;
  SordIter* const all = sord_begin(model);
  for (; !sord_iter_end(all); sord_iter_next(all)) {
    const SordNode* const other = sord_iter_get_node(all, SORD_SUBJECT);
    is_alone &= sord_node_get_type(other) == SORD_BLANK || sord_node_equals(other, subject);
  }
  sord_iter_free(all);
  return is_alone;
}

static void read_files(const Description* plugin, SordModel* manifest, const SordNode* subject,
                       EditorPreset* preset) {
  read_preset(plugin, manifest, subject, preset);
  const bool manifest_has_ports = value_of(manifest, subject, LV2_CORE__port) != NULL;
  SordIter* const files = find(manifest, subject, TURTLE_RDFS "seeAlso", NULL);
  for (int count = 0; !sord_iter_end(files); sord_iter_next(files), ++count) {
    const char* const uri = text_of(sord_iter_get_node(files, SORD_OBJECT));
    SordModel* const model = read_model(sord_get_world(manifest), uri);
    free(preset->own_file);
    preset->own_file = NULL;
    preset->is_damaged |= !model;
    if (model) {
      read_preset(plugin, model, subject, preset);
      if (count == 0 && !manifest_has_ports && is_only_subject(model, subject)) {
        preset->own_file = path_of(uri);
      }
      sord_free(model);
    }
  }
  sord_iter_free(files);
}

/// The plugins' own bundle may be among the user's.
static bool is_users_preset(const Description* plugin, SordModel* manifest, const SordNode* node) {
  const size_t length = strlen(plugin->uri);
  const bool is_factory =
      strncmp(text_of(node), plugin->uri, length) == 0 && text_of(node)[length] == '#';
  SordNode* const type = sord_new_uri(sord_get_world(manifest), turtle_text(LV2_PRESETS__Preset));
  SordIter* const found = find(manifest, node, TURTLE_RDF "type", type);
  const bool is_preset = !sord_iter_end(found);
  sord_iter_free(found);
  sord_node_free(sord_get_world(manifest), type);
  return is_preset && !is_factory && sord_node_get_type(node) == SORD_URI;
}

static void keep(BundleSearch* search, EditorPreset* preset) {
  EditorPreset** const presets =
      realloc(search->presets, (search->count + 1) * sizeof(EditorPreset*));
  if (presets) {
    search->presets = presets;
    presets[search->count++] = preset;
  } else {
    preset_free(preset);
  }
}

static void read_bundle(BundleSearch* search, SordWorld* world, const char* folder) {
  const StoragePath path = path_join(folder, "manifest.ttl");
  SerdNode uri = serd_node_new_file_uri(turtle_text(path.text), NULL, NULL, true);
  SordModel* const manifest = uri.buf ? read_model(world, (const char*)uri.buf) : NULL;
  serd_node_free(&uri);
  if (!manifest) {
    return;
  }
  SordNode* const plugin = sord_new_uri(world, turtle_text(search->plugin->uri));
  SordIter* const found = find(manifest, NULL, LV2_CORE__appliesTo, plugin);
  for (; !sord_iter_end(found); sord_iter_next(found)) {
    const SordNode* const subject = sord_iter_get_node(found, SORD_SUBJECT);
    EditorPreset* const preset =
        is_users_preset(search->plugin, manifest, subject) ? preset_new(text_of(subject)) : NULL;
    if (preset) {
      read_files(search->plugin, manifest, subject, preset);
      preset->name = preset->name ? preset->name : strdup(name_in_path(folder));
      keep(search, preset);
    }
  }
  sord_iter_free(found);
  sord_node_free(world, plugin);
  sord_free(manifest);
}

BundleSearch* bundle_search_new(const Description* plugin) {
  BundleSearch* const search = malloc(sizeof(*search));
  if (search) {
    *search = (BundleSearch){.plugin = plugin, .folder = storage_presets_folder()};
  }
  return search;
}

void bundle_search_run(BundleSearch* search) {
  DIR* const folder = opendir(search->folder.text);
  if (!folder) {
    return;
  }
  SordWorld* const world = sord_world_new();
  sord_world_set_error_sink(world, ignore_error, NULL);
  for (const struct dirent* entry; (entry = readdir(folder));) {
    if (*entry->d_name != '.') {
      const StoragePath bundle = path_join(search->folder.text, entry->d_name);
      read_bundle(search, world, bundle.text);
    }
  }
  sord_world_free(world);
  closedir(folder);
}

void bundle_search_free(BundleSearch* search) {
  for (size_t i = 0; i < search->count; ++i) {
    preset_free(search->presets[i]);
  }
  free(search->presets);
  free(search);
}
