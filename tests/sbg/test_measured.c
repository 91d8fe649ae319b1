// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sequences, against figures measured from the output of SBaGen 1.4.5.

#include "levels.h"
#include "pool.h"
#include "rig.h"
#include "spectrum.h"

#define SETS ";a: 200+10/40;b: 300+4/20;c: 200+10/20;off: -;"

/// An amplitude of 0 stands for silence.
typedef struct {
  double time_s;
  double hz[2];
  double amplitude;
} Probe;

typedef struct {
  const char* name;
  const char* text;
  double length_s;
  Probe probes[8]; ///< Up to the first at time 0
} Example;

// clang-format off
static Example examples[] = {
    {"a_positive_beat_raises_the_left_ear", "-i 200+10/50", 0, {{1, {205, 195}, 0.5}}},
    {"a_negative_beat_raises_the_right_ear", "-i 200-10/50", 0, {{1, {195, 205}, 0.5}}},
    {"a_plain_tone_is_in_both_ears", "-i 440/25", 0, {{1, {440, 440}, 0.25}}},
    {"a_bell_rings_for_three_seconds", "-SE;off: -;g: bell200/30;0:00 off;0:01 g;0:02 off", 120,
     {{59.99, {0}, 0}, {60.52, {200, 200}, 0.125}, {61.02, {200, 200}, 0.051},
      {62.02, {200, 200}, 0.008}, {63.05, {0}, 0}}},
    {"other_pitches_fade_through_silence", "-SE" SETS "NOW a;+0:02 b;+0:04 off", 240,
     {{0.002, {0}, 0}, {15, {205, 195}, 0.199}, {30, {205, 195}, 0.4}, {90, {205, 195}, 0.4},
      {105, {205, 195}, 0.2}, {120, {0}, 0}, {135, {302, 298}, 0.1}, {225, {302, 298}, 0.1}}},
    {"markers_on_both_sides_slide", "-SE" SETS "NOW == a;+0:02 == b;+0:04 off", 240,
     {{60, {205, 195}, 0.4}, {105, {229.2, 220.7}, 0.35}, {120, {253.4, 246.4}, 0.3},
      {135, {277.7, 272.2}, 0.25}, {160, {302, 298}, 0.2}}},
    {"a_marker_on_one_side_does_not_slide", "-SE" SETS "0:00 == a;0:02 b;0:04 off", 240,
     {{105, {205, 195}, 0.2}, {120, {0}, 0}, {135, {302, 298}, 0.1}}},
    {"an_arrow_slides_from_line_to_line", "-SE" SETS "NOW a ->;+0:02 b;+0:04 off", 240,
     {{0.1, {205, 195}, 0.4}, {30, {229.2, 220.7}, 0.35}, {60, {253.5, 246.5}, 0.3},
      {90, {277.7, 272.2}, 0.25}, {120, {302, 298}, 0.2}}},
    {"an_arrow_fades_at_a_steady_pitch", "-SE" SETS "NOW off ->;+0:00:20 a ->;+0:00:40 off", 40,
     {{5, {205, 195}, 0.099}, {10, {205, 195}, 0.199}, {20, {205, 195}, 0.399},
      {30, {205, 195}, 0.201}}},
    {"one_pitch_changes_level_directly", "-SE -F 20000" SETS "NOW a;+0:01 -- c;+0:02 off", 120,
     {{45, {205, 195}, 0.4}, {55, {205, 195}, 0.35}, {60, {205, 195}, 0.3},
      {65, {205, 195}, 0.25}, {75, {205, 195}, 0.2}}},
    {"angle_markers_force_silence", "-SE -F 20000" SETS "NOW a;+0:01 <> c;+0:02 off", 120,
     {{45, {205, 195}, 0.4}, {55, {205, 195}, 0.202}, {60, {0}, 0}, {65, {205, 195}, 0.099},
      {75, {205, 195}, 0.2}}},
    {"unequal_sides_move_the_midpoint", "-SE" SETS "0:00 a;0:00:10 b;0:03 off", 180,
     {{1, {205, 195}, 0.381}, {10, {205, 195}, 0.201}, {20, {0}, 0}, {25, {302, 298}, 0.05},
      {41, {302, 298}, 0.2}}},
    {"a_block_repeats_its_lines",
     "-SE -F 2000" SETS "k: {;+0:00 a;+0:00:10 b;};NOW k;+0:00:20 k;+0:00:40 off", 40,
     {{5, {205, 195}, 0.4}, {15, {302, 298}, 0.2}, {25, {205, 195}, 0.4}, {35, {302, 298}, 0.2}}},
    {"a_slide_crosses_midnight", "-SE" SETS "23:59:30 a ->;0:00:30 b ->;0:00:40 off", 70,
     {{15, {229.2, 220.7}, 0.35}, {30, {253.4, 246.4}, 0.3}, {65, {302, 298}, 0.101}}},
    {"a_start_time_lands_inside_a_slide", "-T 12:00 -L 0:00:02" SETS "6:00 a ->;18:00 b ->", 2,
     {{1, {253.5, 246.5}, 0.3}}},
    {"a_quick_run_keeps_the_pitches", "-q 10 -E" SETS "NOW a ->;+0:02 b ->;+0:04 off", 24,
     {{6, {252.7, 245.7}, 0.301}, {18, {302, 298}, 0.103}}},
    {"the_slide_program_lowers_the_carrier", "-p slide t1 200+10/20", 75,
     {{2.5, {205, 195}, 0.098}, {35, {107.7, 97.7}, 0.2}}},
    {"the_drop_program_lowers_the_beat", "-p drop t3,1,1 00ds+/20", 255,
     {{5, {210, 200}, 0.198}, {90, {205.9, 200.6}, 0.2}, {180, {202.7, 200}, 0.2},
      {250, {201.2, 198.8}, 0.101}}},
};
// clang-format on

static Probe measure(const char* text, double time_s) {
  const double window_s = 0.18;
  const Sound sound = rig_play(text, fmax(0.0, time_s - window_s / 2.0), window_s);
  Probe found = {.time_s = time_s};
  for (size_t ear = 0; ear < 2; ++ear) {
    Spectrum spectrum = spectrum_of(ear ? sound.right : sound.left, sound.frames, RIG_RATE);
    found.hz[ear] = spectrum_pitch(&spectrum, 60.0, 1000.0);
    found.amplitude += spectrum_amplitude(&spectrum, found.hz[ear]) / 2.0;
    spectrum_free(&spectrum);
  }
  return found;
}

#define assert_among(figure, a, b, margin)                                                         \
  assert_between(figure, fmin(a, b) - (margin), fmax(a, b) + (margin))

/// SBaGen holds its values for 4096 frames, so each figure is one of ours from that stretch.
static void assert_probe(const char* text, const Probe* probe) {
  if (probe->amplitude == 0.0) {
    const Sound sound = rig_play(text, probe->time_s - 0.002, 0.004);
    assert_at_most(sound_peak(sound), 0.0002);
    return;
  }
  const Probe early = measure(text, probe->time_s - 4096.0 / RIG_RATE);
  const Probe late = measure(text, probe->time_s);
  assert_among(probe->hz[0], early.hz[0], late.hz[0], 0.1);
  assert_among(probe->hz[1], early.hz[1], late.hz[1], 0.1);
  assert_among(probe->amplitude, early.amplitude, late.amplitude, 0.002);
}

static void example_sounds_as_measured(void** state) {
  const Example* const example = *state;
  Rig rig = rig_read(example->text);
  assert_near(sbg_sequence_length_s(&rig.sequence, rig_start_ms(&rig)), example->length_s, 0.0);
  sbg_sequence_free(&rig.sequence);
  for (size_t i = 0; i < COUNT_OF(example->probes) && example->probes[i].time_s > 0.0; ++i) {
    assert_probe(example->text, &example->probes[i]);
  }
}

TEST(pink_noise_has_its_level_and_is_alike_in_both_ears) {
  const Sound sound = rig_play("-i pink/40", 0.0, 30.0);
  assert_near(rms(sound.left, sound.frames), 0.0613, 0.001);
  assert_near(sample_peak(sound.left, sound.frames), 0.287, 0.06);
  assert_near(largest_difference(sound.left, sound.right, sound.frames), 0.0, 0.0);
}

/// How many frames the right ear is behind the left, around `time_s`.
static int right_ear_lag(const Sound* sound, double time_s) {
  enum { WINDOW = 256, MOST = 40 };
  const long first = lround(time_s * RIG_RATE) - WINDOW / 2;
  int best = 0;
  double best_match = -1.0;
  for (int lag = -MOST; lag <= MOST; ++lag) {
    const double match = correlation(sound->left + first, sound->right + first + lag, WINDOW);
    best = match > best_match ? lag : best;
    best_match = fmax(match, best_match);
  }
  return best;
}

// SBaGen rounds each ear's delay down to a whole frame, which makes -26.5 frames -28.
TEST(a_spin_swings_the_delay_between_the_ears) {
  const Sound sound = rig_play("-i spin:300+4/30", 0.0, 30.0);
  assert_near(rms(sound.left, sound.frames), 0.0458, 0.001);
  assert_near(rms(sound.right, sound.frames), 0.0458, 0.001);
  assert_near(right_ear_lag(&sound, 1.0625), 26, 1);
  assert_near(right_ear_lag(&sound, 1.125), 0, 2);
  assert_near(right_ear_lag(&sound, 1.1875), -28, 2);
}

int main(void) {
  struct CMUnitTest tests[2 + COUNT_OF(examples)] = {
      POOLED(pink_noise_has_its_level_and_is_alike_in_both_ears),
      POOLED(a_spin_swings_the_delay_between_the_ears),
  };
  for (size_t i = 0; i < COUNT_OF(examples); ++i) {
    tests[2 + i] = (struct CMUnitTest){.name = examples[i].name,
                                       .test_func = example_sounds_as_measured,
                                       .teardown_func = pool_teardown,
                                       .initial_state = &examples[i]};
  }
  return cmocka_run_group_tests(tests, NULL, NULL);
}
