// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's presets as a set: even in loudness, as libebur128 measures it, and with headroom.

#include "notes.h"

#include <ebur128.h>
#include <string.h>

enum { RATE = 48000, CHORD_NOTES = 4 };

/// The presets whose names start alike.
typedef struct {
  const char* start;
  unsigned key; ///< One that such a sound is played on
  double lufs;
} Family;

/// A drum's hit fills only a part of the 400 ms over which loudness is taken.
static const Family families[] = {{"Bass: ", 36, -23},  {"Lead: ", 60, -23}, {"Pad: ", 60, -23},
                                  {"Pluck: ", 60, -23}, {"Keys: ", 60, -23}, {"Drum: ", 48, -27}};

static const Plugin* synth(void) {
  return rig_new("synth", RATE, " ")->plugin;
}

static Rig* with_preset(const Preset* preset) {
  Rig* const rig = rig_new("synth", RATE, " ");
  for (size_t i = 0; i < preset->value_count; ++i) {
    *rig_control(rig, preset->values[i].symbol) = preset->values[i].value;
  }
  return rig;
}

static double highest_momentary_lufs(Rig* rig, double seconds) {
  enum { STEP = RATE / 50 };
  ebur128_state* meter = ebur128_init(2, RATE, EBUR128_MODE_M);
  const Sound sound = rig_record(rig, rig_frames(rig, seconds));
  double highest = -HUGE_VAL;
  for (size_t start = 0; start + STEP <= sound.frames; start += STEP) {
    float frames[STEP][2];
    for (size_t i = 0; i < STEP; ++i) {
      frames[i][0] = sound.left[start + i];
      frames[i][1] = sound.right[start + i];
    }
    double lufs = 0.0;
    ebur128_add_frames_float(meter, frames[0], STEP);
    ebur128_loudness_momentary(meter, &lufs);
    highest = worse(highest, lufs);
  }
  ebur128_destroy(&meter);
  return highest;
}

TEST(each_family_has_several_presets_and_a_note_of_each_is_as_loud) {
  const Plugin* const plugin = synth();
  size_t total = 0;
  for (const Family* family = families; family < families + COUNT_OF(families); ++family) {
    size_t count = 0;
    for (const Preset* each = plugin->presets; each < plugin->presets + plugin->preset_count;
         ++each) {
      if (strncmp(each->label, family->start, strlen(family->start)) == 0) {
        POOL_SCOPE;
        Rig* const rig = with_preset(each);
        press(rig, 0, family->key);
        check_case("%s", each->label);
        assert_near(highest_momentary_lufs(rig, 3), family->lufs, 1);
        ++count;
      }
    }
    assert_at_least(count, 4);
    total += count;
  }
  assert_int_equal(total + 4, plugin->preset_count); // The four that have no family
}

TEST(no_chord_of_four_at_full_velocity_passes_full_scale) {
  static const unsigned chords[][CHORD_NOTES] = {{0, 4, 7, 12}, {0, 1, 2, 3}, {0, 12, 19, 24}};
  const Plugin* const plugin = synth();
  for (const Preset* each = plugin->presets; each < plugin->presets + plugin->preset_count;
       ++each) {
    for (unsigned root = 21; root <= 96; root += 5) {
      POOL_SCOPE;
      Rig* const rig = with_preset(each);
      const unsigned* const chord = chords[root % COUNT_OF(chords)];
      for (size_t i = 0; i < CHORD_NOTES; ++i) {
        press(rig, 0, root + chord[i]);
      }
      check_case("%s, from key %u", each->label, root);
      assert_at_most(sound_peak(rig_record(rig, rig_frames(rig, 2.5))), 1);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(each_family_has_several_presets_and_a_note_of_each_is_as_loud),
      POOLED(no_chord_of_four_at_full_velocity_passes_full_scale),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
