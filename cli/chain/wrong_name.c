// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "chain/wrong_name.h"

#include "base/counts.h"
#include "syntax/midi_file.h"
#include "syntax/settings.h"
#include "syntax/value.h"
#include "text/notation.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/// Whether the word is the next of a preset's label, after the plugin's last setting.
static bool continues_preset(const Word* word, const Plugin* plugin) {
  const char* const begun = word_value(word - 1);
  char label[128];
  snprintf(label, sizeof(label), "%s %s", begun ? begun : "", word->text);
  LabelSearch search = {.word = label};
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    label_search_offer(&search, plugin->presets[i].label, NULL);
  }
  return search.candidates > 0;
}

static bool explain_as_choice(const char* word, const Plugin* plugin, const char* lead,
                              Error* error) {
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const Port* const port = &plugin->ports[i];
    for (size_t k = 0; port->is_input && port->enumeration && k < port->point_count; ++k) {
      if (strcasecmp(port->points[k].label, word) == 0) {
        error_usage(error, "'%.60s' is not a plugin; did you mean '%s%s=%.60s'?", word, lead,
                    port->symbol, word);
        return true;
      }
    }
  }
  return false;
}

static bool is_first_word_of(const char* label, const char* word, size_t length) {
  return strcspn(label, " ,") == length && strncasecmp(label, word, length) == 0;
}

static bool explain_as_preset(const char* word, const Plugin* plugin, const char* lead,
                              Error* error) {
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    const char* const label = plugin->presets[i].label;
    if (is_first_word_of(label, word, strlen(word))) {
      error_usage(error, "'%.60s' is not a plugin; did you mean '%spreset=\"%s\"'?", word, lead,
                  label);
      return true;
    }
  }
  return false;
}

/// `lead` is what must go before the setting.
static bool explain_as_value(const char* word, const Plugin* plugin, const char* lead,
                             Error* error) {
  return plugin && (explain_as_choice(word, plugin, lead, error) ||
                    explain_as_preset(word, plugin, lead, error));
}

static bool explain_as_value_of(const char* word, const char* name, Host* host, Error* error) {
  char lead[64];
  snprintf(lead, sizeof(lead), "%s ", name);
  return explain_as_value(word, host_find(host, name, &(Error){0}), lead, error);
}

/// Of what all generators have, the sine is the plainest example.
static bool explain_as_value_of_ours(const char* word, Host* host, Error* error) {
  bool is_explained = explain_as_value_of(word, "sine", host, error);
  const char* name = NULL;
  for (size_t i = 0; !is_explained && (name = host_own_name(host, i)); ++i) {
    is_explained = explain_as_value_of(word, name, host, error);
  }
  return is_explained;
}

/// As in `gain -6`, which is an effect in other programs.
static bool explain_as_gain(const Word* word, size_t left, Error* error) {
  static const char* const names[] = {"gain", "vol", "volume", "amplify"};
  const bool has_number = left > 1 && number_parse(word[1].text, &(double){0});
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    if (strcasecmp(word->text, names[i]) == 0) {
      error_usage(error, "'%s' is not a plugin; to change the level, write 'limiter gain=%.20s'",
                  word->text, has_number ? word[1].text : "DB");
      return true;
    }
  }
  return false;
}

static void explain_as_foreign(const char* word, Host* host, Error* error) {
  const char* const uri = strchr(word, ':') ? NULL : host_uri_ending_in(host, word);
  if (uri) {
    error_usage(error, "another's plugin goes by its URI; for '%.60s', write '%s'", word, uri);
  }
}

/// The next control from `index` on that takes decibels, or else a frequency; or NULL.
/// An instrument's pitch is in its notes.
static const Port* next_control(const Plugin* plugin, uint32_t index, bool takes_db) {
  if (takes_db && plugin->roles.level) {
    return plugin->roles.level->index >= index ? plugin->roles.level : NULL;
  }
  for (; index < plugin->port_count; ++index) {
    const Port* const port = &plugin->ports[index];
    if (settings_can_set(port) && (takes_db ? strcmp(port->unit, "dB") == 0
                                            : !plugin->is_instrument && value_is_frequency(port))) {
      return port;
    }
  }
  return NULL;
}

bool wrong_name_check_values(const Word* word, size_t left, const Plugin* previous, Error* error) {
  uint32_t index = 0;
  size_t named = 0;
  for (double number = 0.0; previous && named < left && number_parse(word[named].text, &number);
       ++named) {
    const Port* const port = next_control(previous, index, number < 0.0);
    if (!port) {
      break;
    }
    if (named == 0) {
      error_usage(error, "a value needs its setting's name, as in");
    }
    error_append(error, " %s=%.60s", port->symbol, word[named].text);
    index = port->index + 1;
  }
  return named == 0 || word_blame(word, error);
}

void wrong_name_offer_preset(const char* path, const Plugin* plugin, Error* error) {
  if (!path || access(path, F_OK) == 0) {
    return;
  }
  const char* const slash = strrchr(path, '/');
  const char* const name = slash ? slash + 1 : path;
  const size_t length = strcspn(name, ".");
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    if (is_first_word_of(plugin->presets[i].label, name, length)) {
      error_append(error, "; the example of that name is 'sequence preset=%.*s'", (int)length,
                   name);
    }
  }
}

bool wrong_name_explain(const Word* word, size_t left, const Plugin* previous, Host* host,
                        Error* error) {
  const char* rest = word->text;
  int key = 0;
  const bool is_file = strchr(word->text, '.') && access(word->text, F_OK) == 0;
  if (previous && (plugin_port(previous, word->text) || plugin_parameter(previous, word->text))) {
    error_usage(error, "'%s' is a setting of %s; write %s=VALUE, with no spaces", word->text,
                previous->short_name, word->text);
  } else if (word_has_any_extension(word, midi_file_extensions)) {
    error_usage(error, "a MIDI file needs an instrument, as in synth notes=%.200s", word->text);
  } else if (previous && previous->midi_in && note_name_scan(&rest, &key)) {
    error_usage(error, "'%.60s' is not a plugin; quote a melody, as in notes=\"A4 C5\"",
                word->text);
  } else if (previous && continues_preset(word, previous)) {
    error_usage(error, "'%.60s' is not a plugin; put quotes around a preset's name", word->text);
  } else if (word->file && word->text[0] == '-') {
    error_usage(error, "'%.60s' is not a plugin; options go on the command line", word->text);
  } else if (is_file && previous && plugin_parameter(previous, "file")) {
    error_usage(error, "'%.200s' is not a plugin; to have %s load it, write file=%.200s",
                word->text, previous->short_name, word->text);
  } else if (is_file) {
    error_usage(error,
                "'%s' is not a .chain or .sbg file; 'render -i IN -o OUT' takes audio, "
                "and so does 'play -i IN'",
                word->text);
  } else if (!explain_as_value(word->text, previous, "", error) &&
             !explain_as_gain(word, left, error) &&
             !explain_as_value_of_ours(word->text, host, error)) {
    explain_as_foreign(word->text, host, error);
  }
  return word_blame(word, error);
}
