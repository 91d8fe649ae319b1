// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "presets/bundle_writer.h"

#include "base/utf8.h"
#include "presets/storage.h"
#include "presets/turtle.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_STEM_BYTES = 60, MAX_SUFFIXES = 10000, MAX_DECIMALS = 15 };

#define PRESET_FILE "preset.ttl"

typedef struct {
  SerdChunk text;
  SerdEnv* prefixes;
  SerdWriter* writer;
  SerdNode subject;
} TurtleDocument;

static SerdNode uri(const char* text) {
  return serd_node_from_string(SERD_URI, turtle_text(text));
}

/// With no flags it goes between single quotes, where serd escapes everything that needs it.
static SerdNode literal(const char* text, size_t size) {
  return (SerdNode){turtle_text(text), size, size, 0, SERD_LITERAL};
}

static void write_statement(TurtleDocument* document, SerdStatementFlags flags, SerdNode subject,
                            const char* predicate, SerdNode object, const char* datatype) {
  const SerdNode verb = uri(predicate);
  const SerdNode type = uri(datatype);
  serd_writer_write_statement(document->writer, flags, NULL, &subject, &verb, &object,
                              datatype ? &type : NULL, NULL);
}

/// Starts with what the manifest and the preset's own file both say.
static void begin(TurtleDocument* document, const Description* plugin, const char* subject,
                  const char* name) {
  static const char* const prefixes[][2] = {{"lv2", LV2_CORE_PREFIX},
                                            {"pset", LV2_PRESETS_PREFIX},
                                            {"rdfs", TURTLE_RDFS},
                                            {"state", LV2_STATE_PREFIX}};
  *document = (TurtleDocument){.prefixes = serd_env_new(NULL), .subject = uri(subject)};
  document->writer = serd_writer_new(SERD_TURTLE, SERD_STYLE_ABBREVIATED | SERD_STYLE_CURIED,
                                     document->prefixes, NULL, serd_chunk_sink, &document->text);
  for (size_t i = 0; i < sizeof(prefixes) / sizeof(prefixes[0]); ++i) {
    const SerdNode prefix = literal(prefixes[i][0], strlen(prefixes[i][0]));
    const SerdNode expansion = uri(prefixes[i][1]);
    serd_writer_set_prefix(document->writer, &prefix, &expansion);
  }
  write_statement(document, 0, document->subject, TURTLE_RDF "type", uri(LV2_PRESETS__Preset),
                  NULL);
  write_statement(document, 0, document->subject, LV2_CORE__appliesTo, uri(plugin->uri), NULL);
  write_statement(document, 0, document->subject, TURTLE_RDFS "label", literal(name, strlen(name)),
                  NULL);
}

static int finish(TurtleDocument* document, const char* path) {
  serd_writer_finish(document->writer);
  serd_writer_free(document->writer);
  serd_env_free(document->prefixes);
  const size_t size = document->text.len;
  uint8_t* const text = serd_chunk_sink_finish(&document->text);
  const int error = text ? storage_write(path, text, size) : ENOMEM;
  serd_free(text);
  return error;
}

/// With the fewest decimals that give the same value back.
static SerdNode decimal(float value) {
  for (unsigned decimals = 1;; ++decimals) {
    const double scale = pow(10.0, decimals);
    const double rounded = round((double)value * scale) / scale;
    if ((float)rounded == value || decimals == MAX_DECIMALS) {
      return serd_node_new_decimal(rounded, decimals);
    }
  }
}

static void write_port(TurtleDocument* document, const char* symbol, float value) {
  const SerdNode port = serd_node_from_string(SERD_BLANK, turtle_text(symbol));
  SerdNode number = decimal(value);
  write_statement(document, SERD_ANON_O_BEGIN, document->subject, LV2_CORE__port, port, NULL);
  write_statement(document, SERD_ANON_CONT, port, LV2_CORE__symbol, literal(symbol, strlen(symbol)),
                  NULL);
  write_statement(document, SERD_ANON_CONT, port, LV2_PRESETS__value, number, TURTLE_XSD "decimal");
  serd_writer_end_anon(document->writer, &port);
  serd_node_free(&number);
}

static bool fits_a_literal(const char* bytes, size_t size) {
  for (size_t at = 0, length = 0; at < size; at += length) {
    length = utf8_decode(bytes + at, size - at, &(uint32_t){0});
    if (length == 0 || bytes[at] == '\0') {
      return false;
    }
  }
  return true;
}

static void write_state(TurtleDocument* document, const Description* plugin,
                        const EditorPreset* preset) {
  const SerdNode state = serd_node_from_string(SERD_BLANK, turtle_text("_state"));
  write_statement(document, SERD_ANON_O_BEGIN, document->subject, LV2_STATE__state, state, NULL);
  SerdNode file = serd_node_new_file_uri(turtle_text(preset->path), NULL, NULL, true);
  write_statement(document, SERD_ANON_CONT, state, plugin->file->uri, file, NULL);
  serd_node_free(&file);
  if (preset->origin && fits_a_literal(preset->origin, strlen(preset->origin))) {
    write_statement(document, SERD_ANON_CONT, state, FILES_ORIGIN_URI,
                    literal(preset->origin, strlen(preset->origin)), NULL);
  }
  if (preset->text && fits_a_literal(preset->text, preset->text_size)) {
    write_statement(document, SERD_ANON_CONT, state, FILES_CONTENT_URI,
                    literal(preset->text, preset->text_size), NULL);
  } else if (preset->text) {
    SerdNode blob = serd_node_new_blob(preset->text, preset->text_size, false);
    write_statement(document, SERD_ANON_CONT, state, FILES_CONTENT_URI, blob,
                    TURTLE_XSD "base64Binary");
    serd_node_free(&blob);
  }
  serd_writer_end_anon(document->writer, &state);
}

static int write_preset(const Description* plugin, const EditorPreset* preset, const char* subject,
                        const char* path) {
  TurtleDocument document;
  begin(&document, plugin, subject, preset->name);
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (!isnan(preset->values[i])) {
      write_port(&document, plugin->controls[i].symbol, preset->values[i]);
    }
  }
  if (preset->path) {
    write_state(&document, plugin, preset);
  }
  return finish(&document, path);
}

static int write_manifest(const Description* plugin, const EditorPreset* preset, const char* path) {
  TurtleDocument document;
  begin(&document, plugin, PRESET_FILE, preset->name);
  write_statement(&document, 0, document.subject, TURTLE_RDFS "seeAlso", document.subject, NULL);
  return finish(&document, path);
}

/// Only letters and digits of ASCII, which mean the same to every file system and in every URI.
static void make_stem(const char* name, char stem[MAX_STEM_BYTES + 1]) {
  size_t length = 0;
  for (; *name && length < MAX_STEM_BYTES; ++name) {
    if (strchr("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", *name)) {
      stem[length++] = *name;
    } else if (length == 0 || stem[length - 1] != '_') {
      stem[length++] = '_';
    }
  }
  stem[length] = '\0';
}

/// rename() puts a folder in the place of nothing but an empty one.
static int publish(const char* draft, const char* home, const Description* plugin,
                   const char* name) {
  char stem[MAX_STEM_BYTES + 1];
  make_stem(name, stem);
  for (int number = 1; number < MAX_SUFFIXES; ++number) {
    char suffix[16] = "";
    if (number > 1) {
      snprintf(suffix, sizeof(suffix), "-%d", number);
    }
    char bundle_name[200];
    snprintf(bundle_name, sizeof(bundle_name), "Oscillade_%s_%s%s.preset.lv2", plugin->name, stem,
             suffix);
    const StoragePath bundle = path_join(home, bundle_name);
    if (rename(draft, bundle.text) == 0) {
      return 0;
    }
    if (errno != ENOTEMPTY && errno != EEXIST && errno != ENOTDIR) {
      return errno;
    }
  }
  return EEXIST;
}

int bundle_create(const Description* plugin, const EditorPreset* preset) {
  const StoragePath home = storage_presets_folder();
  StoragePath draft = path_join(home.text, ".oscillade-XXXXXX");
  storage_make_parents(draft.text);
  errno = ENOENT;
  if (!*draft.text || !mkdtemp(draft.text)) {
    return errno;
  }
  const StoragePath file = path_join(draft.text, PRESET_FILE);
  const StoragePath manifest = path_join(draft.text, "manifest.ttl");
  int error = write_preset(plugin, preset, PRESET_FILE, file.text);
  error = error ? error : write_manifest(plugin, preset, manifest.text);
  error = error ? error : publish(draft.text, home.text, plugin, preset->name);
  if (error) {
    unlink(manifest.text);
    unlink(file.text);
    rmdir(draft.text);
  }
  return error;
}

int bundle_replace(const Description* plugin, const EditorPreset* preset) {
  // A preset that is named after its file goes on being so, and its bundle can still be moved.
  uint8_t* const path = serd_file_uri_parse(turtle_text(preset->uri), NULL);
  const bool is_its_file = path && strcmp((const char*)path, preset->own_file) == 0;
  serd_free(path);
  const char* const subject = is_its_file ? strrchr(preset->uri, '/') + 1 : preset->uri;
  return write_preset(plugin, preset, subject, preset->own_file);
}
