// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/saved_state.h"

#include "clap/instance.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "numbers are saved as they lie");

enum { STATE_VERSION = 1, MAX_KEY_BYTES = 256 };

/// A stream may take or give fewer bytes than it is asked for.
static bool write_bytes(const clap_ostream_t* stream, const void* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const int64_t count = stream->write(stream, (const char*)bytes + done, size - done);
    if (count <= 0) {
      return false;
    }
    done += (size_t)count;
  }
  return true;
}

static bool read_bytes(const clap_istream_t* stream, void* bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    const int64_t count = stream->read(stream, (char*)bytes + done, size - done);
    if (count <= 0) {
      return false;
    }
    done += (size_t)count;
  }
  return true;
}

static bool write_field(const clap_ostream_t* stream, const void* bytes, size_t size) {
  return write_bytes(stream, &(uint32_t){(uint32_t)size}, sizeof(uint32_t)) &&
         write_bytes(stream, bytes, size);
}

static bool write_record(const clap_ostream_t* stream, const char* key, const void* value,
                         size_t size) {
  return write_field(stream, key, strlen(key)) && write_field(stream, value, size);
}

/// NULL for a key that names no control which a project keeps.
static const PortInfo* kept_port(const ClapInstance* self, const char* symbol) {
  const Control* const control = description_control(self->description, symbol);
  const bool is_kept = control && !control->is_output && control->kind != CONTROL_TRIGGER;
  return is_kept ? &self->exchange.info->ports[control->port] : NULL;
}

static bool save_files(FileLoader* files, const clap_ostream_t* stream) {
  const SavedFiles saved = file_loader_begin_save(files);
  const bool is_saved =
      write_record(stream, "/chosen", saved.chosen, strlen(saved.chosen)) &&
      write_record(stream, "/playing", saved.playing, strlen(saved.playing)) &&
      (!saved.content || write_record(stream, "/content", saved.content, saved.content_size));
  file_loader_end_save(files);
  return is_saved;
}

static bool save(const clap_plugin_t* plugin, const clap_ostream_t* stream) {
  const ClapInstance* const self = instance_of(plugin);
  const Controls* const controls = &self->core->controls;
  bool is_saved =
      write_record(stream, self->description->uri, &(uint32_t){STATE_VERSION}, sizeof(uint32_t));
  for (uint32_t slot = 0; is_saved && slot < controls->input_count; ++slot) {
    const char* const symbol = controls->ports[slot]->symbol;
    const float value = self->exchange.values[slot];
    is_saved = !kept_port(self, symbol) || write_record(stream, symbol, &value, sizeof(value));
  }
  return is_saved && (!self->core->files || save_files(self->core->files, stream)) &&
         write_record(stream, "/end", NULL, 0);
}

/// Its bytes are followed by a null.
typedef struct {
  char* bytes;
  uint32_t size;
} StateField;

/// A state is read whole before any of it is used.
typedef struct {
  StateField key, value, chosen, playing, content;
  float values[MAX_CONTROLS];
} StateDraft;

static bool read_field(const clap_istream_t* stream, size_t max_bytes, StateField* field) {
  free(field->bytes);
  const bool fits =
      read_bytes(stream, &field->size, sizeof(field->size)) && field->size <= max_bytes;
  field->bytes = fits ? calloc(field->size + 1, 1) : NULL;
  return field->bytes && read_bytes(stream, field->bytes, field->size);
}

static bool read_number(const clap_istream_t* stream, StateDraft* draft, void* number) {
  return read_field(stream, sizeof(uint32_t), &draft->value) &&
         draft->value.size == sizeof(uint32_t) &&
         memcpy(number, draft->value.bytes, sizeof(uint32_t));
}

static bool read_value(const ClapInstance* self, const clap_istream_t* stream, StateDraft* draft) {
  const char* const key = draft->key.bytes;
  const PortInfo* const port = kept_port(self, key);
  const AssetType* const file = self->class->type->file;
  if (port) {
    return read_number(stream, draft, &draft->values[port->slot]);
  }
  if (strcmp(key, "/content") == 0) {
    return read_field(stream, file ? file->max_embedded_bytes : 0, &draft->content);
  }
  StateField* const field = strcmp(key, "/chosen") == 0    ? &draft->chosen
                            : strcmp(key, "/playing") == 0 ? &draft->playing
                                                           : &draft->value;
  return read_field(stream, FILE_PATH_BYTES - 1, field);
}

static bool read_draft(const ClapInstance* self, const clap_istream_t* stream, StateDraft* draft) {
  uint32_t version = 0;
  bool is_read = read_field(stream, MAX_KEY_BYTES, &draft->key) &&
                 strcmp(draft->key.bytes, self->description->uri) == 0 &&
                 read_number(stream, draft, &version) && version == STATE_VERSION;
  while (is_read && strcmp(draft->key.bytes, "/end") != 0) {
    is_read = read_field(stream, MAX_KEY_BYTES, &draft->key) && read_value(self, stream, draft);
  }
  return is_read;
}

static void apply_draft(ClapInstance* self, const StateDraft* draft) {
  Exchange* const exchange = &self->exchange;
  const Controls* const controls = &self->core->controls;
  if (self->core->files) {
    file_loader_restore(self->core->files,
                        &(SavedFiles){draft->chosen.bytes ? draft->chosen.bytes : "",
                                      draft->playing.bytes ? draft->playing.bytes : "",
                                      draft->content.size > 0 ? draft->content.bytes : NULL,
                                      draft->content.size});
    instance_show_file(self);
  }
  ControlSet loaded = 0;
  for (uint32_t slot = 0; slot < controls->input_count; ++slot) {
    exchange->values[slot] = port_accept(controls->ports[slot], draft->values[slot]);
    loaded |= slot_bit(slot);
  }
  exchange->changed |= loaded;
  exchange->has_news = true;
  if (exchange->host_params) {
    exchange->host_params->rescan(exchange->host, CLAP_PARAM_RESCAN_VALUES);
  }
}

static bool load(const clap_plugin_t* plugin, const clap_istream_t* stream) {
  ClapInstance* const self = instance_of(plugin);
  StateDraft draft = {0};
  for (uint32_t slot = 0; slot < MAX_CONTROLS; ++slot) {
    draft.values[slot] = NAN; // For the default
  }
  const bool is_read = read_draft(self, stream, &draft);
  if (is_read) {
    apply_draft(self, &draft);
  } else {
    instance_log(self, LOG_ERROR, "",
                 "the saved state is damaged, another plugin's or a later release's, and is not "
                 "restored");
  }
  free(draft.key.bytes);
  free(draft.value.bytes);
  free(draft.chosen.bytes);
  free(draft.playing.bytes);
  free(draft.content.bytes);
  return is_read;
}

const clap_plugin_state_t saved_state = {save, load};
