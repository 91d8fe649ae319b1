// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep that follows the host's transport.

#include "rig.h"

enum { SONG_FRAMES = 60000 };

static Rig* synced(int shape, int repeat) {
  return rig_new("sweep", 48000, "level=0 sync=1 start=40 end=9000 period=0.37 shape=%d repeat=%d",
                 shape, repeat);
}

static Sound played_through(int shape, int repeat) {
  Rig* const rig = synced(shape, repeat);
  rig_transport_at(rig, 0, 0, true);
  return rig_record(rig, SONG_FRAMES);
}

TEST(a_locate_gives_the_samples_of_playing_through) {
  Dice dice = {1};
  for (int way = 0; way < 9; ++way) {
    POOL_SCOPE;
    const Sound song = played_through(way % 3, way / 3);
    Rig* const rig = synced(way % 3, way / 3);
    rig->cuts = &dice;
    for (int locate = 0; locate < 40; ++locate) {
      const size_t frames = 1 + dice_below(&dice, 3000);
      const size_t position = dice_below(&dice, SONG_FRAMES - 3000);
      rig_transport_at(rig, rig->now, (int64_t)position, true);
      assert_at_most(sound_difference(rig_record(rig, frames), sound_from(song, position)), 1e-6);
    }
  }
}

TEST(a_locate_within_a_block_lands_on_its_frame) {
  const Sound song = played_through(0, 0);
  for (size_t frame = 100; frame < 170; ++frame) {
    Rig* const rig = synced(0, 0);
    rig_transport_at(rig, 0, 5000, true);
    rig_transport_at(rig, frame, 12345, true);
    const Sound out = rig_record(rig, 512);
    assert_at_most(sound_difference(sound_part(out, 0, frame), sound_from(song, 5000)), 1e-6);
    assert_at_most(sound_difference(sound_from(out, frame), sound_from(song, 12345)), 1e-6);
  }
}

TEST(a_host_may_repeat_the_position_in_every_block) {
  Rig* const rig = synced(2, 0);
  for (uint64_t frame = 0; frame < SONG_FRAMES; frame += 100) {
    rig_transport_at(rig, frame, (int64_t)frame, true);
  }
  assert_at_most(sound_difference(rig_record(rig, SONG_FRAMES), played_through(2, 0)), 1e-6);
}

TEST(it_fades_out_when_the_transport_stops_and_goes_on_when_it_rolls) {
  Rig* const rig = synced(0, 0);
  rig_transport_at(rig, 0, 0, true);
  rig_transport_at(rig, 3001, 3001, false);
  const Sound stopping = rig_record(rig, 9600);
  assert_at_most(sharpest_bend(stopping.left, stopping.frames), 0.008);
  assert_at_most(sound_peak(sound_from(stopping, 3001 + 960)), 0);

  rig_transport_at(rig, rig->now, 3001, true);
  assert_at_most(sound_difference(rig_record(rig, 9600), sound_from(played_through(0, 0), 3001)),
                 1e-6);
}

TEST(it_is_silent_before_the_song_begins) {
  Rig* const rig = synced(1, 2);
  rig_transport_at(rig, 0, -1234, true);
  assert_at_most(sound_peak(rig_record(rig, 1234)), 0);
  assert_at_most(sound_difference(rig_record(rig, 9600), played_through(1, 2)), 1e-6);
}

TEST(it_runs_freely_without_a_transport_or_without_sync) {
  const Sound song = played_through(0, 0);
  assert_at_least(sound_rms(song), 0.6);
  assert_at_most(sound_difference(rig_record(synced(0, 0), SONG_FRAMES), song), 1e-6);

  Rig* const unsynced = synced(0, 0);
  rig_set(unsynced, "sync=0");
  rig_transport_at(unsynced, 100, 7777, true);
  rig_transport_at(unsynced, 5000, 0, false);
  assert_at_most(sound_difference(rig_record(unsynced, SONG_FRAMES), song), 1e-6);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_locate_gives_the_samples_of_playing_through),
      POOLED(a_locate_within_a_block_lands_on_its_frame),
      POOLED(a_host_may_repeat_the_position_in_every_block),
      POOLED(it_fades_out_when_the_transport_stops_and_goes_on_when_it_rolls),
      POOLED(it_is_silent_before_the_song_begins),
      POOLED(it_runs_freely_without_a_transport_or_without_sync),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
