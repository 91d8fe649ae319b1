// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `oscillade impulse` with no -i and no server: PortAudio, on ALSA cards that are files.

#include "playing.h"
#include "server.h"
#include "takes.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SWEEP "sweep period=1"

enum { DIRECT = 300, ECHO = 2000 };

static bool log_has(const char* text) {
  return strstr(pool_keep(scratch_read("log").bytes, free), text) != NULL;
}

/// The cards cannot hear each other, so a first run into a silent input shows what is played.
static Sound played_sound(void) {
  cards_set_input("second.in", sound_silence((size_t)30 * CARD_RATE));
  oscillade_expect("impulse --device second -o room.wav " SWEEP, 1);
  assert_true(log_has("the recording is silent"));
  return cards_output("second.out");
}

static Sound through_room(Sound played) {
  const Sound heard = sound_silence(played.frames + ECHO);
  for (size_t i = 0; i < played.frames; ++i) {
    heard.left[i + DIRECT] += 0.5f * played.left[i];
    heard.right[i + DIRECT] += 0.5f * played.right[i];
    heard.left[i + ECHO] += 0.25f * played.left[i];
    heard.right[i + ECHO] -= 0.125f * played.right[i];
  }
  return heard;
}

static size_t peak_of(Sound sound) {
  size_t peak = 0;
  for (size_t i = 0; i < sound.frames; ++i) {
    peak = sound.left[i] > sound.left[peak] ? i : peak;
  }
  return peak;
}

TEST(two_passes_give_the_room_and_the_drift_but_no_delay) {
  cards_install();
  cards_set_input("second.in", through_room(played_sound()));
  oscillade_expect("impulse --device second -o room.wav --json " SWEEP, 0);
  assert_true(log_has("through PortAudio"));
  assert_true(log_has("\"passes\": 2,"));
  assert_true(log_has("\"drift\": 0.00,"));
  assert_true(log_has("\"delay\": null,"));
  assert_int_equal(cards_output("default.out").frames, 0);

  const Sound found = takes_read("room.wav", CARD_RATE, 2);
  const size_t peak = peak_of(found);
  assert_near(found.left[peak + ECHO - DIRECT] / found.left[peak], 0.5, 0.01);
  assert_near(found.right[peak + ECHO - DIRECT] / found.right[peak], -0.25, 0.01);
}

TEST(one_channel_of_another_card_can_be_the_input) {
  cards_install();
  cards_set_input("default.in", through_room(played_sound()));
  oscillade_expect("impulse --device second --input-device default:2 -o room.wav " SWEEP, 0);
  const Sound found = takes_read("room.wav", CARD_RATE, 1);
  const size_t peak = peak_of(found);
  assert_near(found.left[peak + ECHO - DIRECT] / found.left[peak], -0.25, 0.01);
}

TEST(a_sound_that_cannot_give_a_response_is_refused_before_it_is_played) {
  static const char* const cases[][2] = {
      {"impulse -o room.wav sine", "a steady tone"},
      {"impulse -o room.wav multitone", "gaps in its spectrum"},
      {"impulse -o room.wav synth notes=A4", "gaps in its spectrum"},
      {"impulse -o room.wav --reference silence.wav", "with silence"},
  };
  cards_install();
  cards_set_input("default.in", takes_noise(CARD_RATE, 1));
  takes_write_stereo("silence.wav", CARD_RATE, sound_silence(CARD_RATE));
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    oscillade_expect(cases[i][0], 1);
    assert_int_equal(cards_output("default.out").frames, 0);
    assert_true(log_has(cases[i][1]));
    assert_int_not_equal(access("room.wav", F_OK), 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      server_test(two_passes_give_the_room_and_the_drift_but_no_delay),
      server_test(one_channel_of_another_card_can_be_the_input),
      server_test(a_sound_that_cannot_give_a_response_is_refused_before_it_is_played),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
