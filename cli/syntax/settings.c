// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds what each symbol names: a port, a parameter, amp, preset, notes, bpm or channels.

#include "syntax/settings.h"

#include "base/suggest.h"
#include "syntax/value.h"
#include "text/notation.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { SYMBOL_SIZE = 128 };

static const Port bpm_port = {.symbol = "bpm", .unit = "BPM", .minimum = 1.0f, .maximum = 6000.0f};

bool settings_can_set(const Port* port) {
  return port->kind == PORT_CONTROL && port->is_input;
}

const Port* settings_find_port(const Plugin* plugin, const char* symbol) {
  const Port* found = plugin_port(plugin, symbol);
  for (uint32_t i = 0; !found && i < plugin->port_count; ++i) {
    found = strcasecmp(plugin->ports[i].symbol, symbol) == 0 ? &plugin->ports[i] : NULL;
  }
  return found;
}

static void copy_symbol(char symbol[SYMBOL_SIZE], const Word* word) {
  snprintf(symbol, SYMBOL_SIZE, "%.*s", (int)strcspn(word->text, "="), word->text);
}

bool settings_blame(const Settings* settings, const Word* word, Error* error) {
  error_prefix(error, "%s %.60s%s: ", settings->plugin->short_name, word->text,
               strlen(word->text) > 60 ? "..." : "");
  return word_blame(word, error);
}

bool settings_take_amp(const Plugin* plugin) {
  return plugin->roles.level != NULL;
}

static bool read_curve(Curve* curve, const Word* word, const Port* port, Arena* arena,
                       Error* error) {
  return curve_parse(curve, word_value(word), port, arena, error) &&
         (curve->count == 1 || !port->not_automatic || port->trigger ||
          error_usage(error, "%s cannot move while the plugin runs; give one value", port->symbol));
}

static bool set_parameter(Settings* settings, const Parameter* parameter, const Word* word,
                          Arena* arena, Error* error) {
  ParameterSetting message = {parameter, {.text = word_value(word)}, *word};
  if (parameter->type == PARAMETER_UNKNOWN) {
    return error_usage(error, "%s is of a type that oscillade cannot write; a preset can set it",
                       parameter->port.symbol);
  }
  if (parameter->type != PARAMETER_PATH && parameter->type != PARAMETER_STRING) {
    Curve curve;
    if (!read_curve(&curve, word, &parameter->port, arena, error)) {
      return false;
    }
    message.value.number = curve.points[0].value;
  }
  size_t slot = 0;
  while (slot < settings->message_count && settings->messages[slot].parameter != parameter) {
    ++slot;
  }
  settings->messages[slot] = message;
  settings->message_count += slot == settings->message_count;
  return true;
}

static bool set_control(Settings* settings, ControlSetting control, Arena* arena, Error* error) {
  if (!read_curve(&control.curve, &control.word, control.port, arena, error)) {
    return false;
  }
  ControlSetting* const earlier = settings_control(settings, control.port->index);
  *(earlier ? earlier : &settings->controls[settings->control_count++]) = control;
  return true;
}

static bool set_amp(Settings* settings, const Word* word, Arena* arena, Error* error) {
  Port* const port = arena_array(arena, 1, sizeof(Port));
  if (!port) {
    return error_no_memory(error);
  }
  const PortsByRole* const roles = &settings->plugin->roles;
  *port = (Port){.index = roles->level->index, .symbol = "amp", .unit = "", .maximum = 1.0f};

  // The level of noise is that of a sine of its power. For a peak of 1, a sine has a power of 1/2,
  // and uniform noise of 1/3.
  const double scale = roles->noise_level ? sqrt(2.0 / 3.0) : 1.0;
  return set_control(settings, (ControlSetting){.port = port, .amp_scale = scale, .word = *word},
                     arena, error);
}

/// By its URI, or the end of that, or else by its label as it is written. The URI comes first, so
/// that a preset of the user's never takes the name of one of ours.
static const Preset* find_exact_preset(const Plugin* plugin, const char* name) {
  const Preset* by_label = NULL;
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    const Preset* const preset = &plugin->presets[i];
    const char* const fragment = strrchr(preset->uri, '#');
    if (strcmp(preset->uri, name) == 0 || (fragment && strcasecmp(fragment + 1, name) == 0)) {
      return preset;
    }
    if (!by_label && strcmp(preset->label, name) == 0) {
      by_label = preset;
    }
  }
  return by_label;
}

static bool refuse_preset(const Plugin* plugin, LabelSearch search, Error* error) {
  if (plugin->preset_count == 0) {
    return error_usage(error, "this plugin has no presets");
  }
  Suggestion suggestion = {.word = search.word};
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    suggestion_offer(&suggestion, plugin->presets[i].label);
  }
  error_usage(error, "%s preset has this name", search.candidates ? "more than one" : "no");
  if (search.candidates || !suggestion_append(&suggestion, error)) {
    for (size_t i = 0; i < plugin->preset_count; ++i) {
      error_append(error, "%s'%s'", i ? ", " : "; choose from ", plugin->presets[i].label);
    }
  }
  return false;
}

static bool set_preset(Settings* settings, const char* name, Error* error) {
  const Plugin* const plugin = settings->plugin;
  settings->preset = find_exact_preset(plugin, name);
  if (settings->preset) {
    return true;
  }
  LabelSearch search = {.word = name};
  for (size_t i = 0; i < plugin->preset_count; ++i) {
    label_search_offer(&search, plugin->presets[i].label, &plugin->presets[i]);
  }
  settings->preset = search.choice;
  return search.candidates == 1 || refuse_preset(plugin, search, error);
}

static bool refuse_symbol(const Plugin* plugin, const char* symbol, Error* error) {
  Suggestion suggestion = {.word = strcasecmp(symbol, "volume") == 0 ? "level" : symbol};
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (settings_can_set(&plugin->ports[i])) {
      suggestion_offer(&suggestion, plugin->ports[i].symbol);
    }
  }
  for (size_t i = 0; i < plugin->parameter_count; ++i) {
    suggestion_offer(&suggestion, plugin->parameters[i].port.symbol);
  }
  suggestion_offer(&suggestion, "preset");
  suggestion_offer(&suggestion, "channels");
  if (settings_take_amp(plugin)) {
    suggestion_offer(&suggestion, "amp");
  }
  if (plugin->midi_in) {
    suggestion_offer(&suggestion, "notes");
  }
  error_usage(error, "no setting is called '%s'", symbol);
  if (!suggestion_append(&suggestion, error)) {
    error_append(error, "; 'oscillade info %s' lists them", plugin->short_name);
  }
  return false;
}

/// Notes turn on a generator's switch for keys.
static bool add_notes(Settings* settings, const Word* word, Arena* arena, Error* error) {
  const Port* const keys = settings->plugin->roles.keys;
  settings->notes[settings->notes_count++] = *word;
  if (!settings->plugin->midi_in) {
    return error_usage(error, "this plugin takes no notes; play them on 'synth', or on a wave");
  }
  Word on = *word;
  on.text = "keys=1";
  return !keys || settings_control(settings, keys->index) ||
         set_control(settings, (ControlSetting){.port = keys, .word = on}, arena, error);
}

static bool set_tempo(Settings* settings, const Word* word, Error* error) {
  if (!settings->plugin->midi_in && !settings->plugin->position_in) {
    return error_usage(error,
                       "this plugin has no use for a tempo; give it to one with beats= or notes=");
  }
  ControlValue bpm = {0};
  const bool is_valid = value_parse(word_value(word), &bpm_port, &bpm, error) &&
                        value_check(bpm.number, &bpm_port, 0.0, error);
  settings->melody.bpm = settings->bpm = bpm.number;
  return is_valid;
}

static bool read_word(Settings* settings, const Word* word, Arena* arena, Error* error) {
  const Plugin* const plugin = settings->plugin;
  char symbol[SYMBOL_SIZE];
  copy_symbol(symbol, word);
  const Port* const port = settings_find_port(plugin, symbol);
  if (!*word_value(word)) {
    return error_usage(error, "the value is missing; leave no space after the '='");
  }
  if (port && settings_can_set(port)) {
    return set_control(settings, (ControlSetting){.port = port, .word = *word}, arena, error);
  }
  const Parameter* const parameter = plugin_parameter(plugin, symbol);
  if (parameter) {
    return set_parameter(settings, parameter, word, arena, error);
  }
  if (strcasecmp(symbol, "amp") == 0 && settings_take_amp(plugin)) {
    return set_amp(settings, word, arena, error);
  }
  if (strcasecmp(symbol, "preset") == 0) {
    return set_preset(settings, word_value(word), error);
  }
  if (strcasecmp(symbol, "notes") == 0) {
    return add_notes(settings, word, arena, error);
  }
  if (strcasecmp(symbol, "bpm") == 0) {
    return set_tempo(settings, word, error);
  }
  if (strcasecmp(symbol, "channels") == 0) {
    settings->channels_word = *word;
    return channel_list_parse(&settings->channels, word_value(word), error);
  }
  return port ? error_usage(error, "%s is no control input; 'oscillade info %s' lists the settings",
                            port->symbol, plugin->short_name)
              : refuse_symbol(plugin, symbol, error);
}

bool settings_read(Settings* settings, const Plugin* plugin, const Word* words, size_t count,
                   Arena* arena, Error* error) {
  *settings =
      (Settings){.plugin = plugin,
                 .controls = arena_array(arena, count, sizeof(ControlSetting)),
                 .messages = arena_array(arena, plugin->parameter_count, sizeof(ParameterSetting)),
                 .notes = arena_array(arena, count, sizeof(Word))};
  if (arena->exhausted) {
    return error_no_memory(error);
  }
  for (size_t i = 0; i < count; ++i) {
    if (!read_word(settings, &words[i], arena, error)) {
      return settings_blame(settings, &words[i], error);
    }
  }
  return true;
}
