// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sweep that follows the host's transport.

#include "rig.h"

#include <string.h>

enum { SONG_FRAMES = 60000 };

static Rig* synced(int shape, int repeat) {
  return rig_new("sweep", 48000, "level=0 sync=1 start=40 end=9000 period=0.37 shape=%d repeat=%d",
                 shape, repeat);
}

static Sound played_through(int shape, int repeat) {
  Rig* const rig = synced(shape, repeat);
  rig_transport_at(rig, 0, 0, 1);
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
      rig_transport_at(rig, rig->now, (int64_t)position, 1);
      assert_at_most(sound_difference(rig_record(rig, frames), sound_from(song, position)), 1e-6);
    }
  }
}

TEST(a_locate_within_a_block_lands_on_its_frame) {
  const Sound song = played_through(0, 0);
  for (size_t frame = 100; frame < 170; ++frame) {
    Rig* const rig = synced(0, 0);
    rig_transport_at(rig, 0, 5000, 1);
    rig_transport_at(rig, frame, 12345, 1);
    const Sound out = rig_record(rig, 512);
    assert_at_most(sound_difference(sound_part(out, 0, frame), sound_from(song, 5000)), 1e-6);
    assert_at_most(sound_difference(sound_from(out, frame), sound_from(song, 12345)), 1e-6);
  }
}

TEST(a_locate_takes_the_settings_that_arrive_with_it) {
  Rig* const rig = synced(0, 0);
  rig_set(rig, "end=500");
  rig_transport_at(rig, 0, 0, 1);
  rig_skip(rig, 100);
  rig_set(rig, "end=9000");
  rig_transport_at(rig, 100, 12345, 1);
  assert_at_most(sound_difference(rig_record(rig, 2000), sound_from(played_through(0, 0), 12345)),
                 1e-6);
}

TEST(a_host_may_repeat_the_position_in_every_block) {
  Rig* const rig = synced(2, 0);
  for (uint64_t frame = 0; frame < SONG_FRAMES; frame += 100) {
    rig_transport_at(rig, frame, (int64_t)frame, 1);
  }
  assert_at_most(sound_difference(rig_record(rig, SONG_FRAMES), played_through(2, 0)), 1e-6);
}

TEST(it_fades_out_when_the_transport_stops_and_goes_on_when_it_rolls) {
  Rig* const rig = synced(0, 0);
  rig_transport_at(rig, 0, 0, 1);
  rig_transport_at(rig, 3001, 3001, 0);
  const Sound stopping = rig_record(rig, 9600);
  assert_at_most(sharpest_bend(stopping.left, stopping.frames), 0.008);
  assert_at_most(sound_peak(sound_from(stopping, 3001 + 960)), 0);

  rig_transport_at(rig, rig->now, 3001, 1);
  assert_at_most(sound_difference(rig_record(rig, 9600), sound_from(played_through(0, 0), 3001)),
                 1e-6);
}

TEST(it_is_silent_before_the_song_begins) {
  Rig* const rig = synced(1, 2);
  rig_transport_at(rig, 0, -1234, 1);
  assert_at_most(sound_peak(rig_record(rig, 1234)), 0);
  assert_at_most(sound_difference(rig_record(rig, 9600), played_through(1, 2)), 1e-6);
}

TEST(it_runs_freely_without_a_transport_or_without_sync) {
  const Sound song = played_through(0, 0);
  assert_at_least(sound_rms(song), 0.6);
  assert_at_most(sound_difference(rig_record(synced(0, 0), SONG_FRAMES), song), 1e-6);

  Rig* const unsynced = synced(0, 0);
  rig_set(unsynced, "sync=0");
  rig_transport_at(unsynced, 100, 7777, 1);
  rig_transport_at(unsynced, 5000, 0, 0);
  assert_at_most(sound_difference(rig_record(unsynced, SONG_FRAMES), song), 1e-6);
}

/// Tells the position in each block, rounded down, as hosts do.
static Sound roll(Rig* rig, double from, double speed, size_t frames) {
  for (size_t frame = 0; frame < frames; frame += 333) {
    rig_transport_at(rig, rig->now + frame, (int64_t)(from + speed * (double)frame), speed);
  }
  return rig_record(rig, frames);
}

TEST(it_follows_the_speed_of_the_transport) {
  FOR_EACH(speed, 0.5, 2, 1.0009765625) {
    const Sound out = roll(synced(1, 0), 1000, speed, 8000);
    for (size_t n = 0; n < out.frames; ++n) {
      const double t = (1000 + speed * (double)n) / 48000;
      const double period = (double)0.37f;
      if (t < period - 0.005 * speed) {
        assert_near(out.left[n], sin(2 * M_PI * (40 * t + 0.5 * (9000 - 40) * t * t / period)),
                    1e-5);
      }
    }
  }
}

TEST(a_change_of_speed_does_not_click_and_backwards_it_is_silent) {
  Rig* const rig = rig_new("sweep", 48000, "level=0 sync=1 start=40 end=100");
  const Sound out = sound_silence(SONG_FRAMES);
  double position = 0;
  size_t done = 0;
  FOR_EACH(speed, 1, 0.5, 2, 1, 0.7, -1) {
    memcpy(out.left + done, roll(rig, position, speed, 10000).left, 10000 * sizeof(float));
    position += speed * 10000;
    done += 10000;
  }
  assert_at_most(sharpest_bend(out.left, out.frames), 0.008);
  assert_at_most(sound_peak(sound_from(out, 50000 + 960)), 0);
}

TEST(back_at_plain_speed_it_gives_the_samples_of_playing_through) {
  Rig* const rig = synced(0, 0);
  roll(rig, 0, 0.77, 10001);
  const Sound out = roll(rig, 7700, 1, 9600);
  assert_at_most(
      sound_difference(sound_from(out, 960), sound_from(played_through(0, 0), 7700 + 960)), 1e-6);
}

TEST(a_transport_that_stands_still_does_so_after_activation) {
  Rig* const rig = synced(0, 0);
  roll(rig, 5000, 0, 100);
  rig_restart(rig);
  assert_at_most(sound_peak(rig_record(rig, 1000)), 0);
  assert_at_most(sound_difference(roll(rig, 0, 1, 9600), played_through(0, 0)), 1e-6);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_locate_gives_the_samples_of_playing_through),
      POOLED(a_locate_within_a_block_lands_on_its_frame),
      POOLED(a_locate_takes_the_settings_that_arrive_with_it),
      POOLED(a_host_may_repeat_the_position_in_every_block),
      POOLED(it_fades_out_when_the_transport_stops_and_goes_on_when_it_rolls),
      POOLED(it_is_silent_before_the_song_begins),
      POOLED(it_runs_freely_without_a_transport_or_without_sync),
      POOLED(it_follows_the_speed_of_the_transport),
      POOLED(a_change_of_speed_does_not_click_and_backwards_it_is_silent),
      POOLED(back_at_plain_speed_it_gives_the_samples_of_playing_through),
      POOLED(a_transport_that_stands_still_does_so_after_activation),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
