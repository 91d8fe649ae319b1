// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Every preset in the bundle, as lilv lists it.

#include "rig.h"
#include "signals.h"

#include <string.h>
#include <strings.h>

static void set_port(const char* symbol, void* rig, const void* value, uint32_t size,
                     uint32_t type) {
  assert_int_equal(type, urids_map(host_urids(rig_host()), LV2_ATOM__Float));
  memcpy(rig_control(rig, symbol), value, size);
}

/// Sets the controls as a DAW does, from lilv's own reading of the preset.
static Rig* choose_preset(Rig* rig, const Preset* preset) {
  check_case("%s, preset '%s'", rig->plugin->short_name, preset->label);
  LilvNode* const uri = lilv_new_uri(rig->plugin->world, preset->uri);
  LilvState* const state =
      lilv_state_new_from_world(rig->plugin->world, &host_urids(rig_host())->map, uri);
  assert_non_null(state);
  lilv_state_emit_port_values(state, set_port, rig);
  lilv_state_free(state);
  lilv_node_free(uri);
  return rig;
}

static Rig* with_preset(const Plugin* plugin, const Preset* preset) {
  return choose_preset(rig_new(plugin->short_name, 48000, " "), preset);
}

static void for_each_preset(void (*expect)(const Plugin*, const Preset*)) {
  for (size_t i = 0; host_own_name(rig_host(), i); ++i) {
    const Plugin* const plugin = rig_new(host_own_name(rig_host(), i), 48000, " ")->plugin;
    assert_at_least(plugin->preset_count, 1);
    for (size_t k = 0; k < plugin->preset_count; ++k) {
      POOL_SCOPE;
      expect(plugin, &plugin->presets[k]);
    }
  }
}

static void expect_values_in_range(const Plugin* plugin, const Preset* preset) {
  assert_string_not_equal(preset->label, "");
  assert_at_least(preset->value_count, 1);
  for (size_t i = 0; i < preset->value_count; ++i) {
    const PresetValue setting = preset->values[i];
    const Port* const port = plugin_port(plugin, setting.symbol);
    check_case("%s, preset '%s', %s", plugin->short_name, preset->label, setting.symbol);
    assert_non_null(port);
    assert_true(port->kind == PORT_CONTROL && port->is_input);
    assert_between(setting.value, port->minimum, port->maximum);
    if (port->integer || port->toggled || port->enumeration) {
      assert_near(setting.value, roundf(setting.value), 0);
    }
  }
}

TEST(every_value_suits_its_port) {
  for_each_preset(expect_values_in_range);
}

/// A limiter gets loud music, a reverb or a tremolo music with headroom, and the synth a loud chord
/// of four.
static void expect_sound_and_no_clipping(const Plugin* plugin, const Preset* preset) {
  if (strcmp(plugin->short_name, "sequence") == 0) {
    return; // Its presets are texts that fade in slowly. Its own tests hold them to the command.
  }
  Rig* const rig = with_preset(plugin, preset);
  for (unsigned key = 48; key < 64 && plugin->midi_in; key += 4) {
    rig_midi_at(rig, 0, 0x90, key, 127);
  }
  const bool is_tremolo = plugin_port(plugin, "combine") && *rig_control(rig, "combine") == 3.0f;
  const Sound out =
      plugin_port(plugin, "level") && !is_tremolo
          ? rig_record(rig, rig_frames(rig, 20))
          : rig_process(rig, sound_scale(signal_music(1, 48000, 1), plugin->latency ? 4 : 0.5));
  assert_between(decibels(sound_peak(out)), -24, -0.1);
  assert_at_least(decibels(sound_rms(sound_part(out, 0, 48000))), -40);
}

TEST(every_preset_sounds_and_does_not_clip) {
  for_each_preset(expect_sound_and_no_clipping);
}

static Rig* preset_called(const char* name, const char* label) {
  const Plugin* const plugin = rig_new(name, 48000, " ")->plugin;
  size_t i = 0;
  while (i < plugin->preset_count && strcasecmp(plugin->presets[i].label, label) != 0) {
    ++i;
  }
  check_case("%s, preset '%s'", name, label);
  assert_at_most(i + 1, plugin->preset_count);
  return with_preset(plugin, &plugin->presets[i]);
}

static bool is_left_to_the_user(const Preset* preset, const Port* port) {
  static const char* const routing[] = {"enabled", "combine", "pan",    "dry", "gain",
                                        "keys",    "delta",   "source", "hold"};
  if (strcmp(port->symbol, "sync") == 0 || strcmp(port->symbol, "offset") == 0) {
    return port->optional; // Those of the first releases are part of their presets.
  }
  static const char* const points[][2] = {
      {"Loud", "gain"}, {"Tremolo in eighths", "combine"}, {"Played bass", "keys"}};
  for (size_t i = 0; i < COUNT_OF(points); ++i) {
    if (strcmp(preset->label, points[i][0]) == 0 && strcmp(port->symbol, points[i][1]) == 0) {
      return false;
    }
  }
  for (size_t i = 0; i < COUNT_OF(routing); ++i) {
    if (strcmp(port->symbol, routing[i]) == 0) {
      return true;
    }
  }
  return port->trigger;
}

static void expect_only_the_sound_to_change(const Plugin* plugin, const Preset* preset) {
  const float untouched = -12345.0f;
  Rig* const rig = rig_new(plugin->short_name, 48000, " ");
  for (uint32_t i = 0; i < plugin->port_count; ++i) {
    const Port* const port = &plugin->ports[i];
    if (port->kind == PORT_CONTROL && port->is_input) {
      float* const control = rig_control(rig, port->symbol);
      *control = untouched;
      choose_preset(rig, preset);
      check_case("%s, preset '%s', %s", plugin->short_name, preset->label, port->symbol);
      assert_near(*control == untouched, is_left_to_the_user(preset, port), 0);
    }
  }
}

TEST(a_preset_sets_all_of_the_sound_and_none_of_the_routing) {
  for_each_preset(expect_only_the_sound_to_change);
}

TEST(the_line_up_tones_are_1_khz_at_their_levels) {
  const Spectrum* const ebu = rig_analyse(preset_called("sine", "Line-up -18 dBFS"), 1000);
  const Spectrum* const smpte = rig_analyse(preset_called("sine", "Line-up -20 dBFS"), 1000);
  assert_near(spectrum_pitch(ebu, 20, 20000), 1000, 1e-4);
  assert_near(spectrum_pitch(smpte, 20, 20000), 1000, 1e-4);
  assert_near(decibels(spectrum_amplitude(ebu, 1000)), -18, 1e-4);
  assert_near(decibels(spectrum_amplitude(smpte, 1000)), -20, 1e-4);
}

TEST(the_pairs_for_intermodulation_are_those_of_their_standards) {
  static const struct {
    const char* label;
    double low_hz, high_hz, ratio;
  } pairs[] = {{"SMPTE", 60, 7000, 4}, {"DIN", 250, 8000, 4}, {"CCIF", 19000, 20000, 1}};
  for (size_t i = 0; i < COUNT_OF(pairs); ++i) {
    const Spectrum* const spectrum = rig_analyse(preset_called("multitone", pairs[i].label), 60);
    const double low = spectrum_amplitude(spectrum, pairs[i].low_hz);
    const double high = spectrum_amplitude(spectrum, pairs[i].high_hz);
    assert_near(low / high, pairs[i].ratio, 1e-4);
    assert_near(decibels(low + high), -18, 0.01);
  }
}

TEST(the_presets_are_what_their_names_say) {
  static const struct {
    const char *plugin, *label, *symbol;
    double low, high;
  } facts[] = {
      {"noise", "Speaker calibration", "color", 1, 1},
      {"noise", "Midrange calibration", "color", 1, 1},
      {"noise", "Midrange calibration", "low", 500, 500},
      {"noise", "Midrange calibration", "high", 2000, 2000},
      {"noise", "Subwoofer calibration", "color", 1, 1},
      {"noise", "Subwoofer calibration", "low", 30, 30},
      {"noise", "Subwoofer calibration", "high", 80, 80},
      {"burst", "CEA-2010", "cycles", 6.5, 6.5},
      {"burst", "CEA-2010", "window", 1, 1},
      {"burst", "Polarity", "cycles", 0.5, 0.5},
      {"burst", "Metronome", "beats", 1, 1},
      {"multitone", "Third octaves", "tones", 31, 31},
      {"noise", "Sleep", "color", 2, 2},
      {"sine", "Tremolo in eighths", "beats", 0.5, 0.5},
      {"sweep", "Measurement", "start", 20, 20},
      {"sweep", "Measurement", "end", 20000, 20000},
      {"sweep", "Siren", "start", 100, 100},
      {"sweep", "Siren", "end", 900, 900},
      {"sweep", "Siren", "period", 10, 10},
      {"sweep", "Siren", "shape", 2, 2},
      {"binaural", "Delta", "beat", 0.5, 4},
      {"binaural", "Theta", "beat", 4, 8},
      {"binaural", "Alpha", "beat", 8, 13},
      {"binaural", "Beta", "beat", 13, 30},
      {"binaural", "Gamma", "beat", 30, 100},
      {"chaos", "Piston aircraft", "voices", 8, 8},
      {"chaos", "Piston aircraft", "freq", 100, 100},
      {"chaos", "Piston aircraft", "drive", 0.1, 1},
      {"synth", "Damped", "wave", 0, 0},
      {"synth", "Damped", "decay", 1000, 1000},
      {"synth", "Damped", "sustain", 0, 0},
      {"synth", "Chip lead", "wave", 1, 1},
      {"limiter", "Streaming", "ceiling", -1, -1},
      {"limiter", "Streaming", "true_peak", 1, 1},
      {"limiter", "Broadcast", "true_peak", 1, 1},
      {"limiter", "Live safety", "lookahead", 0.25, 1},
      {"mastering", "Loud", "gain", 3, 12},
  };
  for (size_t i = 0; i < COUNT_OF(facts); ++i) {
    Rig* const rig = preset_called(facts[i].plugin, facts[i].label);
    assert_between(*rig_control(rig, facts[i].symbol), facts[i].low, facts[i].high);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(every_value_suits_its_port),
      POOLED(every_preset_sounds_and_does_not_clip),
      POOLED(a_preset_sets_all_of_the_sound_and_none_of_the_routing),
      POOLED(the_line_up_tones_are_1_khz_at_their_levels),
      POOLED(the_pairs_for_intermodulation_are_those_of_their_standards),
      POOLED(the_presets_are_what_their_names_say),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
