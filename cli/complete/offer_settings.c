// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A name for a value is offered only if the settings' own parser reads it as that value.

#include "complete/offer_settings.h"

#include "syntax/midi_file.h"
#include "syntax/settings.h"
#include "syntax/value.h"
#include "text/notation.h"
#include "text/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { TEXT_SIZE = 512 };

static void describe(char text[TEXT_SIZE], const Port* port) {
  if (value_is_switch(port) || port->per_rate || !isfinite(port->maximum - port->minimum)) {
    snprintf(text, TEXT_SIZE, "%s", port->name);
  } else {
    snprintf(text, TEXT_SIZE, "%s: %g to %g%s%s", port->name, (double)port->minimum,
             (double)port->maximum, *port->unit ? " " : "", port->unit);
  }
}

static void offer_port(Candidates* candidates, const Port* port) {
  char text[TEXT_SIZE];
  char description[TEXT_SIZE];
  snprintf(text, sizeof(text), "%s=", port->symbol);
  describe(description, port);
  candidates_add(candidates, "setting", text, description);
}

static void offer_names(Candidates* candidates, const Plugin* plugin) {
  for (size_t i = 0; i < plugin->parameter_count; ++i) {
    if (plugin->parameters[i].type != PARAMETER_UNKNOWN) {
      offer_port(candidates, &plugin->parameters[i].port);
    }
  }
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    if (settings_can_set(&plugin->ports[i])) {
      offer_port(candidates, &plugin->ports[i]);
    }
  }
  if (settings_take_amp(plugin)) {
    candidates_add(candidates, "setting", "amp=", "The level as a linear peak: 0 to 1");
  }
  if (plugin->midi_in) {
    candidates_add(candidates, "setting", "notes=", "A melody or a MIDI file");
  }
  if (plugin->midi_in || plugin->roles.beats) {
    candidates_add(candidates, "setting", "bpm=", "The tempo");
  }
  if (plugin->preset_count > 0) {
    candidates_add(candidates, "setting", "preset=", "A preset");
  }
  if (!settings_find_port(plugin, "channels")) {
    candidates_add(candidates, "setting", "channels=", "The speakers that it is wired to");
  }
}

static bool is_gap(char c) {
  return c && strchr(LABEL_GAPS, c);
}

/// Spells a label so that it needs no quotes: "Piston aircraft" is `piston-aircraft`. Labels are
/// read in any case and with any gaps, so as far as it was typed it stays as it was typed.
static void spell_label(char text[TEXT_SIZE], const char* label, const char* typed) {
  size_t length = 0;
  for (; *label && length + 1 < TEXT_SIZE; ++label) {
    if (!is_gap(*label)) {
      text[length++] = text_lower(*label);
    } else if (label[1] && !is_gap(label[1])) {
      text[length++] = '-';
    }
  }
  text[length] = '\0';
  size_t same = 0;
  while (same < length && (is_gap(typed[same]) ? '-' : text_lower(typed[same])) == text[same]) {
    ++same;
  }
  if (!typed[same]) {
    memcpy(text, typed, same);
  }
}

static void offer_label(Candidates* candidates, const Port* port, ValueLabel point) {
  char text[TEXT_SIZE];
  char number[32];
  spell_label(text, point.label, candidates->start);
  snprintf(number, sizeof(number), "%.9g", (double)point.value);
  Curve curve;
  if (curve_parse(&curve, text, port, &candidates->arena, &(Error){0}) && curve.count == 1 &&
      (float)curve.points[0].value == point.value) {
    candidates_add(candidates, "value", text, "");
  } else {
    candidates_add(candidates, "value", number, point.label);
  }
}

/// In a ramp or among breakpoints, it is the last value that is being typed.
static void offer_curve(Candidates* candidates, const Port* port) {
  for (const char* next = candidates->start; *next; ++next) {
    if (*next == ',' || (next[0] == '.' && next[-1] == '.')) {
      candidates->start = next + 1;
    }
  }
  for (size_t i = 0; i < port->point_count; ++i) {
    offer_label(candidates, port, port->points[i]);
  }
  if (port->toggled && port->point_count == 0) {
    offer_label(candidates, port, (ValueLabel){"off", 0.0f});
    offer_label(candidates, port, (ValueLabel){"on", 1.0f});
  }
  if (!value_is_switch(port)) {
    char hint[TEXT_SIZE];
    describe(hint, port);
    candidates->hint = arena_text(&candidates->arena, hint);
  }
}

/// Two presets may be spelt alike, and then one of them goes by its URI.
static void offer_preset(Candidates* candidates, const Plugin* plugin, const Preset* preset) {
  char word[sizeof("preset=") + TEXT_SIZE] = "preset=";
  char* const name = word + strlen(word);
  spell_label(name, preset->label, candidates->start);
  Settings settings;
  const bool names_it =
      settings_read(&settings, plugin, &(Word){.text = word}, 1, &candidates->arena, &(Error){0}) &&
      settings.preset == preset;
  candidates_add(candidates, "preset", names_it ? name : preset->uri, preset->label);
}

/// Those of 7.1. It is the last of the list that is being typed.
static void offer_speakers(Candidates* candidates) {
  const char* const comma = strrchr(candidates->start, ',');
  candidates->start = comma ? comma + 1 : candidates->start;
  const AudioShape widest = {.channels = MAX_CHANNELS};
  for (uint32_t c = 0; c < widest.channels; ++c) {
    candidates_add(candidates, "value", speaker_name(shape_speaker(widest, c)), "");
  }
}

static void offer_value(Candidates* candidates, const Plugin* plugin, const char* symbol) {
  const Port* const port = settings_find_port(plugin, symbol);
  const Parameter* const parameter = plugin_parameter(plugin, symbol);
  if (port && settings_can_set(port)) {
    offer_curve(candidates, port);
  } else if (parameter && parameter->type == PARAMETER_PATH) {
    candidates->extensions = any_extension;
  } else if (parameter) {
    offer_curve(candidates, &parameter->port);
  } else if (text_is(symbol, "notes") && plugin->midi_in) {
    candidates->extensions = midi_file_extensions;
  } else if (text_is(symbol, "channels")) {
    offer_speakers(candidates);
  } else if (text_is(symbol, "preset")) {
    for (size_t i = 0; i < plugin->preset_count; ++i) {
      offer_preset(candidates, plugin, &plugin->presets[i]);
    }
  }
}

void offer_settings(Candidates* candidates, const Plugin* plugin) {
  const char* const value = word_value(&(Word){.text = candidates->word});
  if (!value) {
    offer_names(candidates, plugin);
    return;
  }
  char symbol[TEXT_SIZE];
  snprintf(symbol, sizeof(symbol), "%.*s", (int)(value - 1 - candidates->word), candidates->word);
  candidates->start = value;
  offer_value(candidates, plugin, symbol);
}
