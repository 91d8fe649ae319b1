// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells plugins, settings and sequences apart, and makes a stage of each.

#include "chain/chain.h"

#include "chain/include.h"
#include "chain/setting_files.h"
#include "chain/wrong_name.h"
#include "engine/plugin_stage.h"
#include "sequence/sequence.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

typedef enum { WORD_SEQUENCE_FILE, WORD_SETTING, WORD_TONE_SPEC, WORD_PLUGIN } ChainWordKind;

/// An album's track begins with a number, as a tone spec does.
static bool names_file(const Word* word) {
  const char* const dot = strrchr(word->text, '.');
  return dot && isalpha((unsigned char)dot[1]) && access(word->text, F_OK) == 0;
}

static ChainWordKind kind_of(const Word* word) {
  if (word_value(word)) {
    return WORD_SETTING;
  }
  if (word_has_extension(word, ".sbg")) {
    return WORD_SEQUENCE_FILE;
  }
  return sbg_voice_is_meant(word->text) && !names_file(word) ? WORD_TONE_SPEC : WORD_PLUGIN;
}

static size_t count_run(const Word* words, size_t count, ChainWordKind kind) {
  size_t run = 0;
  while (run < count && kind_of(&words[run]) == kind) {
    ++run;
  }
  return run;
}

/// As a ring modulator or a tremolo, a generator has no sound of its own.
static bool only_scales_input(const Settings* settings) {
  enum { MULTIPLY = 2 };
  const Port* const combine = settings->plugin->roles.combine;
  const ControlSetting* const control = combine ? settings_control(settings, combine->index) : NULL;
  return combine && !(control && control_moves(control)) &&
         settings_highest(settings, combine) >= MULTIPLY;
}

static bool is_effect(const Settings* settings) {
  return !settings->plugin->is_generator || only_scales_input(settings);
}

/// Many plugins are generators and do not say so.
static bool may_sound_alone(const Settings* settings) {
  const Plugin* const plugin = settings->plugin;
  return !plugin->has_exact_class ||
         (settings_are_played(settings) ? settings->melody.count > 0 : !is_effect(settings));
}

static void remark_on_target(const Settings* settings) {
  const Port* const target = settings->plugin->roles.target;
  if (target && settings_control(settings, target->index)) {
    message_print("%s %s= changes no sound by itself; 'render --loudness %g' brings a file there",
                  settings->plugin->short_name, target->symbol, settings_highest(settings, target));
  }
}

/// The plugin plays `score`, if that has been read, and takes it over.
static bool add_plugin(Chain* chain, const Plugin* plugin, Score score, const Word* name,
                       const Word* words, size_t count, bool live, Error* error) {
  Settings settings;
  bool is_read = settings_read(&settings, plugin, words, count, &chain->arena, error) &&
                 setting_files_open(&settings, &chain->files, &chain->arena, error);
  if (is_read && score.name && (settings.preset || settings.message_count > 0)) {
    error_usage(error,
                "%s is a sequence already; put 'sequence' before file= or preset=", score.name);
    is_read = word_blame(name, error);
  } else if (is_read && !score.name && plugin->plays_sbagen) {
    is_read = sequence_read_settings(&score, &settings, error) || word_blame(name, error);
  }
  if (!is_read) {
    melody_free(&settings.melody);
    score_free(&score);
    return false;
  }
  remark_on_target(&settings);
  chain->bpm = settings.bpm = settings.bpm > 0.0 ? settings.bpm : chain->bpm;
  chain->last_breakpoint_s = fmax(chain->last_breakpoint_s, settings_last_move_s(&settings));
  chain->may_sound_alone = chain->may_sound_alone || may_sound_alone(&settings);
  chain->plays_delta = chain->plays_delta || settings_use(&settings, plugin->roles.delta);
  const size_t position = chain->engine.count;
  chain->has_only_effects = is_effect(&settings) && (position == 0 || chain->has_only_effects);
  Stage* const stage = score.name ? sequence_stage_new(score, settings, position, live, error)
                                  : plugin_stage_new(settings, position, error);
  return (stage && engine_add(&chain->engine, stage, error)) || word_blame(name, error);
}

/// Files and tone specs are short for the plugin `sequence`. Adds one from the first of `left`
/// words, with any settings after it, and sets `*used` to how many that took.
static bool add_sequence_words(Chain* chain, const Word* words, size_t left, size_t* used,
                               bool live, Error* error) {
  size_t count = count_run(words, left, kind_of(words));
  const char** const texts = arena_array(&chain->arena, count, sizeof(char*));
  const Plugin* const plugin = host_find(chain->host, "sequence", error);
  if (!texts || !plugin) {
    return texts ? false : error_no_memory(error);
  }
  for (size_t i = 0; i < count; ++i) {
    texts[i] = words[i].text;
  }
  Score score = {0};
  if (!(kind_of(words) == WORD_TONE_SPEC ? score_read_specs(&score, texts, count, error)
                                         : score_read_files(&score, texts, &count, live, error))) {
    wrong_name_offer_preset(score.name, plugin, error);
    score_free(&score);
    return word_blame(words, error);
  }
  *used = count + count_run(words + count, left - count, WORD_SETTING);
  return add_plugin(chain, plugin, score, words, words + count, *used - count, live, error);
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
      added = wrong_name_check_values(word, left, previous, error) &&
              add_sequence_words(chain, word, left, &used, live, error);
      break;
    case WORD_PLUGIN:
      used = 1 + count_run(word + 1, left - 1, WORD_SETTING);
      plugin = host_find(chain->host, word->text, error);
      added = plugin ? add_plugin(chain, plugin, (Score){0}, word, word + 1, used - 1, live, error)
                     : wrong_name_explain(word, left, previous, chain->host, error);
      break;
    case WORD_SETTING:
      error_usage(error, "the setting '%.60s' follows no plugin; put the plugin's name before it",
                  word->text);
      added = word_blame(word, error);
      break;
    }
    previous = plugin;
  }
  return added;
}

bool chain_open(Chain* chain, char* const* words, size_t count, bool live, Error* error) {
  Script script = {0};
  chain->host = chain->host ? chain->host : host_new(error);
  bool opened = chain->host &&
                include_all(&script, &chain->files, words, count, &chain->arena, error) &&
                add_stages(chain, &script, live, error);
  if (opened && count > 0 && script.count == 0) {
    opened = error_fail(error, "'%s' is empty; a chain file names at least one plugin", words[0]);
  }
  script_free(&script);
  return opened;
}

void chain_clear(Chain* chain) {
  engine_free(&chain->engine);
  script_free(&chain->files);
  arena_free(&chain->arena);
  *chain = (Chain){.host = chain->host};
}

void chain_close(Chain* chain) {
  chain_clear(chain);
  host_free(chain->host);
  chain->host = NULL;
}
