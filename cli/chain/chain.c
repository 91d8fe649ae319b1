// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells plugins, settings and sequences apart, and makes a stage of each.

#include "chain/chain.h"

#include "chain/include.h"
#include "chain/setting_files.h"
#include "chain/wrong_name.h"
#include "engine/plugin_stage.h"
#include "sequence/plugin_length.h"
#include "sequence/sequence.h"
#include "syntax/value.h"
#include "text/number.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

typedef enum { WORD_SEQUENCE_FILE, WORD_SETTING, WORD_TONE_SPEC, WORD_PLUGIN } WordKind;

/// An album's track begins with a number, as a tone spec does.
static bool names_file(const Word* word) {
  const char* const dot = strrchr(word->text, '.');
  return dot && isalpha((unsigned char)dot[1]) && access(word->text, F_OK) == 0;
}

static WordKind kind_of(const Word* word) {
  if (word_value(word)) {
    return WORD_SETTING;
  }
  if (word_has_extension(word, ".sbg")) {
    return WORD_SEQUENCE_FILE;
  }
  return sequence_is_spec(word->text) && !names_file(word) ? WORD_TONE_SPEC : WORD_PLUGIN;
}

static size_t count_run(const Word* words, size_t count, WordKind kind) {
  size_t run = 0;
  while (run < count && kind_of(&words[run]) == kind) {
    ++run;
  }
  return run;
}

/// Many plugins are generators and do not say so.
static bool may_sound_alone(const Settings* settings) {
  const Plugin* const plugin = settings->plugin;
  return !plugin->has_exact_class ||
         (plugin->midi_in ? settings->melody.count > 0 : plugin->is_generator);
}

static bool add_plugin(Chain* chain, const Plugin* plugin, const Word* name, const Word* words,
                       size_t count, bool live, Error* error) {
  Settings settings;
  if (!settings_read(&settings, plugin, words, count, &chain->arena, error) ||
      !setting_files_open(&settings, &chain->arena, error)) {
    melody_free(&settings.melody);
    return false;
  }
  chain->last_breakpoint_s = fmax(chain->last_breakpoint_s, settings_last_move_s(&settings));
  chain->may_sound_alone = chain->may_sound_alone || may_sound_alone(&settings);
  Stage* const stage = plugin_stage_new(settings, chain->engine.count, error);
  if (stage) {
    stage->length_s = fmax(stage->length_s, sequence_plugin_length_s(&settings, live));
  }
  return (stage && engine_add(&chain->engine, stage, error)) || word_blame(name, error);
}

/// Adds one sequence from the first `*count` words, and sets `*count` to how many that took.
static bool add_sequence_words(Chain* chain, const Word* words, size_t* count, bool live,
                               Error* error) {
  const char** const texts = arena_array(&chain->arena, *count, sizeof(char*));
  if (!texts) {
    return error_no_memory(error);
  }
  for (size_t i = 0; i < *count; ++i) {
    texts[i] = words[i].text;
  }
  chain->may_sound_alone = true;
  Stage* const stage = kind_of(words) == WORD_TONE_SPEC
                           ? sequence_from_specs(texts, *count, error)
                           : sequence_from_files(texts, *count, live, count, error);
  return (stage && engine_add(&chain->engine, stage, error)) || word_blame(words, error);
}

/// The first control that takes a frequency, or NULL. An instrument's pitch is in its notes.
static const Port* pitch_control(const Plugin* plugin) {
  for (uint32_t i = 0; i < plugin->port_count && !plugin->midi_in; ++i) {
    if (settings_can_set(&plugin->ports[i]) && value_is_frequency(&plugin->ports[i])) {
      return &plugin->ports[i];
    }
  }
  return NULL;
}

/// In `sine 440`, the number is no faulty tone spec.
static bool check_not_bare_pitch(const Word* word, const Plugin* previous, Error* error) {
  const Port* const pitch = previous ? pitch_control(previous) : NULL;
  if (!pitch || !number_parse(word->text, &(double){0})) {
    return true;
  }
  error_usage(error, "a value needs its setting's name, as in %s=%.60s", pitch->symbol, word->text);
  return word_blame(word, error);
}

static bool add_stages(Chain* chain, const Script* script, bool live, Error* error) {
  const Plugin* previous = NULL;
  bool added = true;
  for (size_t at = 0, used = 0; added && at < script->count; at += used) {
    const Word* const word = &script->words[at];
    const size_t left = script->count - at;
    const Plugin* plugin = NULL;
    switch (kind_of(word)) {
    case WORD_SEQUENCE_FILE:
    case WORD_TONE_SPEC:
      used = count_run(word, left, kind_of(word));
      added = check_not_bare_pitch(word, previous, error) &&
              add_sequence_words(chain, word, &used, live, error);
      break;
    case WORD_PLUGIN:
      used = 1 + count_run(word + 1, left - 1, WORD_SETTING);
      plugin = host_find(chain->host, word->text, error);
      added = plugin ? add_plugin(chain, plugin, word, word + 1, used - 1, live, error)
                     : wrong_name_explain(word, previous, chain->host, error);
      break;
    case WORD_SETTING:
      error_usage(error, "the setting '%.60s' follows no plugin; %s", word->text,
                  at == 0 ? "put the plugin's name before it"
                          : "a sequence has no settings, but 'limiter gain=-6' turns it down");
      added = word_blame(word, error);
      break;
    }
    chain->has_only_effects =
        plugin && !plugin->is_generator && (at == 0 || chain->has_only_effects);
    previous = plugin;
  }
  return added;
}

bool chain_open(Chain* chain, char* const* words, size_t count, bool live, Error* error) {
  Script script = {0};
  chain->host = host_new(error);
  bool opened = chain->host && include_all(&script, words, count, &chain->arena, error) &&
                add_stages(chain, &script, live, error);
  if (opened && count > 0 && script.count == 0) {
    opened = error_fail(error, "'%s' is empty; a chain file names at least one plugin", words[0]);
  }
  script_free(&script);
  return opened;
}

void chain_close(Chain* chain) {
  engine_free(&chain->engine);
  host_free(chain->host);
  arena_free(&chain->arena);
}
