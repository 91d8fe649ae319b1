// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any bytes, read as a .chain file, either give an error or settings that stay within their ranges.

#include "fuzz.h"
#include "syntax/settings.h"

#include <math.h>

enum { RATE = 48000, LENGTH_S = 60 };

#define PORT(number, text, in, low, high)                                                          \
  .index = (number), .symbol = (text), .name = (text), .comment = "", .unit = (in),                \
  .designation = "", .kind = PORT_CONTROL, .minimum = (low), .maximum = (high)

static ValueLabel waves[] = {{"Sine", 0}, {"Square wave", 1}, {"Saw", 2}};

static Port ports[] = {
    {PORT(0, "freq", "Hz", 0.1f, 20000), .is_input = true, .logarithmic = true},
    {PORT(1, "level", "dB", -100, 0), .is_input = true},
    {PORT(2, "wave", "", 0, 2), .is_input = true, .integer = true, .enumeration = true,
     .points = waves, .point_count = 3},
    {PORT(3, "lock", "", 0, 1), .is_input = true, .toggled = true},
    {PORT(4, "voices", "", 1, 8), .is_input = true, .integer = true},
    {PORT(5, "lookahead", "ms", 0.25f, 10), .is_input = true, .not_automatic = true},
    {PORT(6, "cutoff", "Hz", 0, 0.5f), .is_input = true, .per_rate = true},
    {PORT(7, "free", "", -HUGE_VALF, HUGE_VALF), .is_input = true},
    {PORT(8, "restart", "", 0, 1), .is_input = true, .toggled = true, .trigger = true},
    {PORT(9, "peak", "dB", -100, 0)},
};

static PresetValue values[] = {{"freq", 100}, {"gone", 1}};
static Preset presets[] = {{"urn:fuzz#low", "Low hum", values, 2, "", 0}};

static const Port midi_in = {.symbol = "midi_in", .kind = PORT_ATOM, .takes_midi = true};

static Parameter parameters[] = {
    {"urn:fuzz#file", PARAMETER_PATH, {PORT(0, "file", "", -HUGE_VALF, HUGE_VALF)}},
    {"urn:fuzz#taps",
     PARAMETER_INT,
     {PORT(0, "taps", "", 1, 9), .integer = true, .not_automatic = true}},
};

static const Plugin plugin = {
    .uri = "urn:fuzz",
    .short_name = "fuzz",
    .name = "Fuzz",
    .comment = "",
    .roles = {.level = &ports[1]},
    .ports = ports,
    .port_count = sizeof(ports) / sizeof(*ports),
    .midi_in = &midi_in,
    .parameters = parameters,
    .parameter_count = 2,
    .presets = presets,
    .preset_count = 1,
};

static void check_control(const ControlSetting* control) {
  const Port* const port = &ports[control->port->index];
  const float scale = port->per_rate ? (float)RATE : 1.0f;
  for (int step = 0; step <= 8; ++step) {
    const float value = control_at(control, LENGTH_S * step / 7.0);
    REQUIRE(isfinite(value) && value >= port->minimum * scale && value <= port->maximum * scale);
  }
}

static void check_settings(const Word* words, size_t count, Arena* arena) {
  Settings settings;
  Error error = {0};
  if (settings_read(&settings, &plugin, words, count, arena, &error) &&
      settings_fit(&settings, RATE, LENGTH_S, &error)) {
    for (size_t i = 0; i < settings.control_count; ++i) {
      check_control(&settings.controls[i]);
    }
    REQUIRE(settings.message_count <= plugin.parameter_count);
  } else {
    REQUIRE(error.status && *error.message);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Arena arena = {0};
  Script script = {0};
  Error error = {0};
  const bool valid = script_add_text(&script, bytes, size, "fuzz.chain", &arena, &error);
  REQUIRE(valid == !error.status);

  // Each word that is not a setting stands for the one plugin above.
  size_t first = 0;
  for (size_t i = 0; valid && script.count > 0 && i <= script.count; ++i) {
    if (i == script.count || !word_value(&script.words[i])) {
      check_settings(script.words + first, i - first, &arena);
      first = i + 1;
    }
  }
  script_free(&script);
  arena_free(&arena);
  return 0;
}
