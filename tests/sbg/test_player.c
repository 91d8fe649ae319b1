// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Transitions, and the player's promises about blocks, seeks and clicks.

#include "dice.h"
#include "levels.h"
#include "pool.h"
#include "rig.h"
#include "sbg/peak.h"
#include "sbg/player.h"

#include <stdio.h>
#include <stdlib.h>

/// Every voice and every kind of transition, in a ring that takes 24 s.
static const char* const everything =
    "-q 3600 -F 3000000 -c 100=1.2,400=0.8;wave00: 0 1 4 1;"
    "a: 200+10/10 pink/10 bell300/10 spin:2880+3/10 mix/50 wave00:150+2/10 white/5 "
    "square:90+4/5 sawtooth:mixpulse:5/60 wspin:900+2/5 triangle:700@3/5;"
    "b: 300-4/20 brown/10 250@7/10 spin:100-1/10 mix/20 wave00:90-1/5 180M6/10 "
    "square:3000-4/5 mixspin:700+3/40 square:bspin:500-1/9 triangle:-70@9/5;"
    "off: -;"
    "0:00 a ->;2:00 == b;5:00 == a;7:00 <> b;7:00 a ->;7:00:01 off ->;9:00 b;13:00 a;20:00 off";

static Sound new_input(size_t frames) {
  const Sound sound = sound_silence(frames);
  for (size_t i = 0; i < frames; ++i) {
    sound.left[i] = (float)sin(0.01 * (double)i);
    sound.right[i] = (float)cos(0.01 * (double)i);
  }
  return sound;
}

TEST(blocks_of_any_size_give_the_same_samples) {
  enum { FRAMES = 30 * 8000 };
  Rig rig = rig_read(everything);
  const Sound whole = new_input(FRAMES);
  const Sound cut = new_input(FRAMES);
  SbgTimeline* const timeline = sbg_timeline_new(&rig.sequence, 8000, 0);
  SbgPlayer* const player = sbg_player_new(timeline, SBG_ALL_KINDS);
  sbg_player_process(player, whole.left, whole.right, FRAMES);

  Dice dice = {5};
  sbg_player_seek(player, 0);
  for (uint32_t done = 0; done < FRAMES;) {
    const uint32_t frames =
        (uint32_t)fmin(pow(2000.0, dice_between(&dice, 0.0, 1.0)) - 1.0, FRAMES - done);
    sbg_player_process(player, cut.left + done, cut.right + done, frames);
    done += frames;
  }
  assert_near(sound_difference(whole, cut), 0.0, 0.0);
  sbg_player_free(player);
  sbg_timeline_free(timeline);
  sbg_sequence_free(&rig.sequence);
}

TEST(a_seek_gives_the_samples_of_a_full_render) {
  enum { PIECE = 3000 };
  static const uint32_t rates[] = {SBG_MIN_RATE, 44100, SBG_MAX_RATE};
  Rig rig = rig_read(everything);
  Dice dice = {7};
  for (size_t r = 0; r < COUNT_OF(rates); ++r) {
    const Sound full = rig_render(&rig, rates[r], 0, (size_t)(r < 2 ? 60 : 6) * rates[r]);
    assert_between(rms(full.left, full.frames), 0.05, 0.5);
    for (int i = 0; i < 40; ++i) {
      const size_t first = (size_t)(dice_between(&dice, 0.0, 1.0) * (double)(full.frames - PIECE));
      const Sound piece = rig_render(&rig, rates[r], first, PIECE);
      assert_near(sound_difference(sound_part(full, first, PIECE), piece), 0.0, 0.0);
    }
  }
  sbg_sequence_free(&rig.sequence);
}

/// Plays through at the lowest rate, and seeks to each of many pieces on the way.
static void assert_seeks_agree(const char* text, int pieces) {
  enum { PIECE = 500, GAP = 7001 };
  Rig rig = rig_read(text);
  SbgTimeline* const timeline = sbg_timeline_new(&rig.sequence, SBG_MIN_RATE, rig_start_ms(&rig));
  SbgPlayer* const runner = sbg_player_new(timeline, SBG_ALL_KINDS);
  SbgPlayer* const jumper = sbg_player_new(timeline, SBG_ALL_KINDS);
  for (int i = 0; i < pieces; ++i) {
    POOL_SCOPE;
    const Sound played = sound_silence(GAP);
    const Sound sought = sound_silence(PIECE);
    sbg_player_process(runner, played.left, played.right, GAP);
    sbg_player_seek(jumper, (uint64_t)i * GAP);
    sbg_player_process(jumper, sought.left, sought.right, PIECE);
    assert_at_least(sound_peak(sought), 0.01);
    assert_near(sound_difference(played, sought), 0.0, 0.0);
  }
  sbg_player_free(jumper);
  sbg_player_free(runner);
  sbg_timeline_free(timeline);
  sbg_sequence_free(&rig.sequence);
}

TEST(a_seek_holds_over_many_laps_that_are_no_whole_number_of_frames) {
  assert_seeks_agree("-q 3593 -T 3:00;a: 200.3+1.7/20 90.1/20;b: 310.9-2.3/20 -;"
                     "0:00 a ->;7:00 b ->;15:00:01 a ->",
                     200);
}

TEST(a_seek_holds_between_the_checkpoints_of_a_dense_sequence) {
  assert_seeks_agree("-q 3600;a: 200.3+1.7/20;b: 310.9-2.3/20;"
                     "c: {;+0:00 a ->;+0:00:07 b ->;+0:00:11 a ->;};"
                     "d: {;+0:00 c;+0:00:15 c;+0:00:30 c;+0:00:45 c;};"
                     "e: {;+0:00 d;+0:01 d;+0:02 d;+0:03 d;+0:04 d;};"
                     "f: {;+0:00 e;+0:05 e;+0:10 e;+0:15 e;+0:20 e;+0:25 e;};"
                     "g: {;+0:00 f;+0:30 f;+1:00 f;+1:30 f;+2:00 f;+2:30 f;};"
                     "0:00 g;3:00 g;6:00 g;9:00 g;12:00 g;15:00 g",
                     90);
}

TEST(both_cpu_paths_agree) {
  static char settings[][32] = {"OSCILLADE_CPU=baseline", "OSCILLADE_CPU="};
  const Sound best = rig_play(everything, 0.0, 24.0);
  putenv(settings[0]); // Windows has no setenv().
  const Sound baseline = rig_play(everything, 0.0, 24.0);
  putenv(settings[1]);
  assert_at_most(sound_difference(best, baseline), 1e-4);
}

TEST(changes_that_take_no_time_make_no_click) {
  const Sound sound =
      rig_play("-F 0;a: 50.3/90;b: 70.7/20;g: bell60.2/90;m: 40.4M3/90;off: -;"
               "0:00 off;0:00:01 a;0:00:02 b;0:00:03 a ->;0:00:04 g ->;0:00:05 g ->;"
               "0:00:06 m;0:00:07 a;0:00:07 <> b;0:00:08 off",
               0.0, 9.0);
  const double steepest_sine = 0.9 * 2.0 * M_PI * 70.7 / RIG_RATE;
  const double shortest_ramp = 0.9 / 128.0;
  assert_between(steepest_step(sound.left, sound.frames), 0.005, steepest_sine + shortest_ramp);
}

static double amplitude_at(const char* text, double time_s, double hz) {
  const Sound sound = rig_play(text, time_s - 0.1, 0.2);
  return rig_amplitude(sound.left, sound.frames, hz);
}

TEST(the_weaker_of_two_markers_rules) {
  for (size_t out = 0; out < 3; ++out) {
    for (size_t in = 0; in < 3; ++in) {
      char text[128];
      snprintf(text, sizeof(text), "a: 200/40 500/20;b: 200/20 700/20;0:00 -%c a;0:02 %c- b",
               ">-="[out], "<-="[in]);
      assert_near(amplitude_at(text, 120.0, 200.0), out > 0 && in > 0 ? 0.3 : 0.0, 0.001);
      assert_near(amplitude_at(text, 120.0, 600.0), out == 2 && in == 2 ? 0.2 : 0.0, 0.001);
    }
  }
}

TEST(voices_of_two_kinds_never_overlap) {
  const char* const text = "a: 200/40;b: 500M0/40;0:00 a ->;0:01 b";
  assert_near(amplitude_at(text, 15.0, 200.0), 0.2, 0.001);
  assert_near(amplitude_at(text, 15.0, 500.0), 0.0, 0.001);
  assert_near(amplitude_at(text, 45.0, 200.0), 0.0, 0.001);
  assert_near(amplitude_at(text, 45.0, 500.0), 0.2, 0.001);
}

TEST(an_earlier_fade_uses_up_the_room_of_a_later_one) {
  // The first fade runs from 90 to 140 s, so the second has 140 to 170 s.
  const char* const text = "a: 200/40;b: 400/40;c: 600/40;0:00 a;0:02 b;0:02:20 c";
  assert_near(amplitude_at(text, 127.5, 400.0), 0.2, 0.001);
  assert_near(amplitude_at(text, 162.5, 600.0), 0.2, 0.001);
}

TEST(each_line_that_names_a_bell_strikes_it_once) {
  const char* const text = "-F 2000;a: 200/40;g: bell900/30;0:00 a ->;0:00:10 g ->;0:00:12 g;"
                           "0:00:20 g;0:00:30 a";
  const double struck = amplitude_at("-i bell900/30", 0.5, 900.0);
  assert_near(amplitude_at(text, 7.5, 200.0), 0.1, 0.001);
  assert_near(amplitude_at(text, 9.5, 900.0), 0.0, 0.0001);
  assert_near(amplitude_at(text, 10.5, 900.0), struck, 0.0001);
  assert_near(amplitude_at(text, 11.5, 900.0), amplitude_at("-i bell900/30", 1.5, 900.0), 0.0001);
  assert_near(amplitude_at(text, 12.5, 900.0), struck, 0.0001);
  assert_near(amplitude_at(text, 19.5, 900.0), 0.0, 0.0001);
  assert_near(amplitude_at(text, 20.5, 900.0), struck, 0.0001);
  assert_near(amplitude_at(text, 21.5, 900.0), 0.0, 0.0001); // Cut off with its fade
}

TEST(one_line_plays_for_ever_and_more_come_round_each_day) {
  assert_near(amplitude_at("a: 200/40;9:00 <> a", 86400.0, 200.0), 0.4, 0.0001);
  const char* const text = "a: 200/40;off: -;22:00 a;6:00 off";
  assert_near(amplitude_at(text, 12 * 3600.0, 200.0), 0.0, 0.0001);
  assert_near(amplitude_at(text, 86400.0 + 15.0, 200.0), 0.2, 0.001);
}

TEST(a_stepped_drop_holds_each_beat_then_wakes) {
  const char* const text = "-p drop t9,3,2 10e+^/20 900/10";
  for (int step = 0; step < 4; ++step) {
    const double beat_hz = 10.0 * pow(0.2, fmin(step / 2.0, 1.0));
    const double carrier_hz = 185.0 - 5.0 * (step + 1) / 4.0;
    const Sound sound = rig_play(text, 5.0 + 180.0 * step, 20.0);
    assert_near(rig_amplitude(sound.left, sound.frames, carrier_hz + beat_hz / 2.0), 0.2, 0.001);
    assert_near(rig_amplitude(sound.right, sound.frames, carrier_hz - beat_hz / 2.0), 0.2, 0.001);
    assert_near(rig_amplitude(sound.right, sound.frames, 900.0), 0.1, 0.001);
  }
  const Sound awake = rig_play(text, 5.0 + 710.0 + 120.0, 10.0);
  assert_near(rig_amplitude(awake.left, awake.frames, 190.0), 0.1, 0.005);
}

static double peak_of(const char* text) {
  Rig rig = rig_read(text);
  const double peak = sbg_peak(&rig.sequence, SBG_ALL_KINDS);
  sbg_sequence_free(&rig.sequence);
  return peak;
}

TEST(the_peak_is_the_most_that_sounds_at_once) {
  assert_near(peak_of("unused: 1/900;a: 200/60 pink/-30;b: 300/50;0:00 a;1:00 b"), 0.9, 1e-9);
  assert_near(peak_of("a: 200/80;b: 200/0 bell300/80;0:00 a;1:00 b"), 1.2, 1e-9);
  assert_near(peak_of("-c 100=1,200=3,300=1;a: 100/50;b: 900/50;0:00 a ->;1:00 b"), 1.5, 1e-9);
  assert_near(peak_of("-V 50 -i mix/80 mixpulse:4/90"), 0.4, 1e-9);
}

TEST(no_voice_passes_its_peak) {
  static const char* const texts[] = {"-i square:100.3/50", "-i square:9000.3/50",
                                      "-i sawtooth:100.3/50", "-i wspin:900+4/50"};
  for (size_t i = 0; i < COUNT_OF(texts); ++i) {
    const double peak = peak_of(texts[i]);
    assert_between(sound_peak(rig_play(texts[i], 0.0, 2.0)), 0.9 * peak, peak + 1e-6);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(blocks_of_any_size_give_the_same_samples),
      POOLED(a_seek_gives_the_samples_of_a_full_render),
      POOLED(a_seek_holds_over_many_laps_that_are_no_whole_number_of_frames),
      POOLED(a_seek_holds_between_the_checkpoints_of_a_dense_sequence),
      POOLED(both_cpu_paths_agree),
      POOLED(changes_that_take_no_time_make_no_click),
      POOLED(the_weaker_of_two_markers_rules),
      POOLED(voices_of_two_kinds_never_overlap),
      POOLED(an_earlier_fade_uses_up_the_room_of_a_later_one),
      POOLED(each_line_that_names_a_bell_strikes_it_once),
      POOLED(one_line_plays_for_ever_and_more_come_round_each_day),
      POOLED(a_stepped_drop_holds_each_beat_then_wakes),
      POOLED(the_peak_is_the_most_that_sounds_at_once),
      POOLED(no_voice_passes_its_peak),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
