// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Generators that the transport starts, stops and moves.

#include "rig.h"

enum { RATE = 48000, FADE = RATE / 200, FRAMES = RATE / 8 };

static const char* const generators[][2] = {
    {"sine", "freq=333.3"},       {"square", " "},
    {"saw", "beats=0.02"},        {"triangle", " "},
    {"noise", "color=2"},         {"binaural", " "},
    {"chaos", "seed=0 voices=3"}, {"multitone", "tones=5"},
    {"burst", "period=0.01"},
};

/// What it gives from a start or a jump at `position`, after it has run for `lead_in` frames more.
static Sound play_from(Rig* rig, int64_t position, uint64_t lead_in) {
  rig_skip(rig, lead_in);
  rig_transport_at(rig, rig->now, position, 1);
  return rig_record(rig, FRAMES);
}

TEST(it_fades_out_at_a_stop_and_is_silent_while_the_transport_stands) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    Rig* const rig = rig_new(generators[i][0], RATE, "%s sync=1 fade=50", generators[i][1]);
    rig_transport_at(rig, 0, 0, 0);
    assert_at_most(sound_peak(rig_record(rig, FRAMES)), 0.0);
    const double peak = sound_peak(play_from(rig, 0, 0));
    assert_at_least(peak, 0.05);
    rig_transport_at(rig, rig->now, FRAMES, 0);
    assert_at_least(sound_peak(rig_record(rig, RATE / 40)), 0.01);
    assert_between(sound_peak(rig_record(rig, RATE / 40)), 1e-4, peak);
    assert_at_most(sound_peak(rig_record(rig, FRAMES)), 0.0);
  }
}

TEST(it_gives_the_same_samples_each_time_from_one_place_and_fades_in) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    Rig* const rig = rig_new(generators[i][0], RATE, "%s sync=1", generators[i][1]);
    const Sound first = play_from(rig, 98765, 1001);
    assert_at_most(sound_peak(sound_part(first, 0, 4)), 0.02 * sound_peak(first));
    rig->block = 37;
    assert_at_most(sound_difference(play_from(rig, 98765, 13), first), 0.0);
    rig_transport_at(rig, rig->now, 98765, 0);
    assert_at_most(sound_difference(play_from(rig, 98765, 100), first), 0.0);
  }
}

TEST(a_tone_after_a_locate_is_that_of_playing_through) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    Rig* const rig = rig_new(generators[i][0], RATE, "%s sync=1", generators[i][1]);
    if (!plugin_port(rig->plugin, "seed")) {
      const Sound through = sound_from(play_from(rig, 0, 0), 1234 + FADE);
      assert_at_most(sound_difference(sound_from(play_from(rig, 1234, 5), FADE), through), 1e-5);
    }
  }
}

TEST(a_seed_starts_afresh_with_the_transport_even_without_sync) {
  const char* const names[] = {"noise", "chaos"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    const Sound fresh = rig_record(rig_new(names[i], RATE, "seed=3"), FRAMES);
    Rig* const rig = rig_new(names[i], RATE, "seed=3");
    rig_transport_at(rig, 0, 0, 0);
    assert_at_least(sound_peak(rig_record(rig, 999)), 0.01);
    assert_at_most(sound_difference(play_from(rig, 0, 0), fresh), 0.0);
    assert_at_most(sound_difference(play_from(rig, 5000, 77), fresh), 0.0);
  }
}

TEST(news_of_where_the_transport_was_due_to_be_changes_nothing) {
  for (size_t i = 0; i < COUNT_OF(generators); ++i) {
    Rig* const rig = rig_new(generators[i][0], RATE, "%s sync=1", generators[i][1]);
    const Sound expected = play_from(rig, 500, 0);
    for (uint32_t frame = 100; frame < FRAMES; frame += 100) {
      rig_transport_at(rig, rig->now + frame, 500 + frame, 1);
    }
    assert_at_most(sound_difference(play_from(rig, 500, 0), expected), 0.0);
  }
}

TEST(without_sync_a_tone_takes_no_notice_of_the_transport) {
  const Sound expected = rig_record(rig_new("saw", RATE, " "), FRAMES);
  Rig* const rig = rig_new("saw", RATE, " ");
  rig_transport_at(rig, 100, 7777, 1);
  rig_transport_at(rig, 1000, 0, 0);
  assert_at_most(sound_difference(rig_record(rig, FRAMES), expected), 0.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(it_fades_out_at_a_stop_and_is_silent_while_the_transport_stands),
      POOLED(it_gives_the_same_samples_each_time_from_one_place_and_fades_in),
      POOLED(a_tone_after_a_locate_is_that_of_playing_through),
      POOLED(a_seed_starts_afresh_with_the_transport_even_without_sync),
      POOLED(news_of_where_the_transport_was_due_to_be_changes_nothing),
      POOLED(without_sync_a_tone_takes_no_notice_of_the_transport),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
