// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// With no server: PortAudio on ALSA cards that are files, and the meter on a terminal.

#include "child.h"
#include "levels.h"
#include "playing.h"
#include "server.h"
#include "signals.h"
#include "takes.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { FRAMES = 30011 };

static const char* text_of(const char* path) {
  return pool_keep(scratch_read(path).bytes, free);
}

TEST(devices_lists_the_cards_and_nothing_else_is_printed) {
  cards_install();
  oscillade_expect("devices", 0);
  const char* const text = text_of("log");
  assert_ptr_equal(strstr(text, "PortAudio outputs:\n"), text);
  assert_non_null(strstr(text, "\n* default "));
  assert_non_null(strstr(strstr(text, "PortAudio inputs:\n"), "\n  second "));
  assert_null(strstr(text, "unplugged"));
}

TEST(it_plays_all_of_a_file_to_the_right_card_of_two) {
  cards_install();
  const Sound sound = takes_noise(FRAMES, 1);
  takes_write_stereo("in.wav", CARD_RATE, sound);
  oscillade_expect("play -i in.wav --device second", 0);
  assert_string_equal(
      text_of("log"),
      "oscillade: playing through PortAudio at 44100 Hz, to 'second'; Ctrl-C stops\n");
  takes_assert_same(takes_trim(cards_output("second.out")), sound);
  // A real card loses what is in its buffer at the end, which must be silence.
  assert_at_least(cards_output("second.out").frames, FRAMES + 0.3 * CARD_RATE);
  assert_int_equal(cards_output("default.out").frames, 0);
  oscillade_expect("play -i in.wav", 0);
  takes_assert_same(takes_trim(cards_output("default.out")), sound);
}

TEST(it_records_from_the_right_card_of_two) {
  cards_install();
  const Sound usual = takes_noise(CARD_RATE, 1);
  const Sound second = takes_noise(CARD_RATE, 2);
  cards_set_input("default.in", usual);
  cards_set_input("second.in", second);
  oscillade_expect("record -t 0.5 -o take.wav", 0);
  takes_assert_same(takes_read("take.wav", CARD_RATE, 2), sound_part(usual, 0, CARD_RATE / 2));

  // A card that has the rate is run at it, so nothing is resampled.
  oscillade_expect("record -f -t 0.25 -r 96000 --device second -o take.wav", 0);
  takes_assert_same(takes_read("take.wav", 96000, 2), sound_part(second, 0, 24000));
}

TEST(a_wrong_name_gets_the_list) {
  cards_install();
  oscillade_assert_refused("play --device third sine", 2, "--device takes 'second', 'faulty', 'de");
  oscillade_assert_refused("record --device third -o no.wav", 2, "no input called 'third'");
}

TEST(a_card_that_fails_is_told_in_our_words_alone) {
  cards_install();
  oscillade_expect("play --device faulty sine", 1);
  assert_string_equal(strchr(text_of("log"), '\n'),
                      "\noscillade: the output 'faulty' has stopped (Input/output error)\n");
}

TEST(with_no_card_it_says_so) {
  static const char no_cards[] = "pcm.unplugged { type hw card 31 }";
  scratch_write("alsa.conf", no_cards, strlen(no_cards));
  oscillade_assert_refused("devices", 1, ", and PortAudio finds no sound card;");
  unlink("alsa.conf");
  oscillade_assert_refused("record -o no.wav", 1, ", and PortAudio finds no sound card");
}

/// All that `oscillade ARGUMENTS` sends to a terminal of that width.
static const char* watch(const char* arguments, unsigned short columns) {
  enum { SCREEN_BYTES = 1 << 16 };
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
  ioctl(master, TIOCSWINSZ, &(struct winsize){.ws_col = columns});
  const pid_t child = oscillade_launch(arguments, ptsname(master));
  char* const screen = pool_array(SCREEN_BYTES, 1);
  while (read(master, screen + strlen(screen), SCREEN_BYTES - 1 - strlen(screen)) > 0) {
  }
  assert_int_equal(child_wait(child), 0);
  close(master);
  return screen;
}

TEST(a_sequence_that_waits_for_its_time_says_so) {
  static const char later[] = "a: 200/10\noff: -\nNOW+1:00 a\nNOW+2:00 off\n";
  static const char begun[] = "a: 200/10\noff: -\nNOW a\nNOW+2:00 off\n";
  cards_install();
  scratch_write("a.sbg", later, strlen(later));
  oscillade_expect("play -t 0.1 a.sbg", 0);
  assert_non_null(strstr(text_of("log"), "a.sbg follows the clock, and is silent until "));
  scratch_write("a.sbg", begun, strlen(begun));
  oscillade_expect("play -t 0.1 a.sbg", 0);
  assert_null(strstr(text_of("log"), "silent"));
}

TEST(a_terminal_gets_the_time_and_the_level_and_is_wiped) {
  cards_install();
  const char* screen = watch("play -t 2 sine level=-30 pan=-1", 80);
  assert_non_null(strstr(screen, "\r0:01 / 0:02  L [##########...........] "
                                 "R [.....................] peak -30.0 dB\033[K"));
  assert_string_equal(strrchr(screen, '\r'), "\r\033[K");

  cards_set_input("default.in", signal_constant((size_t)6 * CARD_RATE, 2.0f));
  screen = watch("record -t 5 -b float -o take.wav", 30);
  assert_non_null(strstr(screen, " / 0:05  peak   6.0 dB CL\033[K"));
  assert_non_null(strstr(screen, "\r\033[Ktake.wav: 0:05.000, peak 6.02 dBFS\r\n"));
}

TEST(it_records_one_input_of_a_card_alone) {
  cards_install();
  const Sound sound = takes_noise(CARD_RATE, 3);
  cards_set_input("second.in", sound);
  oscillade_expect("record -t 0.5 --device second:1 -o take.wav", 0);
  takes_assert_same(takes_read("take.wav", CARD_RATE, 1),
                    (Sound){sound.left, sound.left, CARD_RATE / 2});
  oscillade_expect("record -t 0.5 -c 1 --device second -o both.wav", 0);
  assert_null(strstr(text_of("log"), "is silent"));
  oscillade_assert_refused("record --device second:3 -o no.wav", 2, "no input called 'second:3'");
}

TEST(overs_are_limited_and_not_clipped) {
  cards_install();
  cards_set_input("default.in", sound_silence(CARD_RATE));
  oscillade_expect("play -t 0.5 sine level=0 sine level=0", 0);
  assert_non_null(strstr(text_of("log"), "6.02 dB past full scale were limited"));
  const Sound played = cards_output("default.out");
  oscillade_expect("record -t 0.5 -o take.wav sine level=0 sine level=0", 0);
  const Sound sounds[] = {played, takes_read("take.wav", CARD_RATE, 2)};
  for (size_t i = 0; i < COUNT_OF(sounds); ++i) {
    assert_at_most(sound_peak(sounds[i]), 1.0);
    // Clipped, the sine would be at -1.1 dB.
    assert_near(decibels(sound_rms(sound_part(sounds[i], 8000, 8000))), -3.0, 0.2);
  }
}

// Noise has the RMS of a sine of its level.
TEST(noise_in_mono_has_its_level) {
  cards_install();
  cards_set_input("default.in", sound_silence((size_t)2 * CARD_RATE));
  oscillade_expect("record -t 1 -c 1 -o take.wav noise level=-20", 0);
  assert_near(decibels(sound_rms(takes_read("take.wav", CARD_RATE, 1))), -23.0, 0.1);
}

TEST(a_loop_goes_on_with_no_click_at_its_seam) {
  cards_install();
  // It ends at a crest, and starts at 0.
  takes_write_stereo("in.wav", CARD_RATE, signal_sine(10025, 0.5, 0.01, 0.0));
  oscillade_expect("play --loop -t 1 -i in.wav", 0);
  const Sound sound = sound_part(cards_output("default.out"), 2000, 38000);
  assert_near(sound_rms(sound_from(sound, 30000)), 0.5 * M_SQRT1_2, 0.03);
  assert_at_most(sharpest_bend(sound.left, sound.frames), 0.005);
  oscillade_assert_refused("play --loop sine", 2, "give one with -i");
}

TEST(overs_are_limited_behind_a_limiter_that_lets_them_pass) {
  static const char* const limiters[] = {"limiter enabled=0", "limiter enabled=1@0,0@0.1",
                                         "mastering ceiling=-30 delta=1"};
  cards_install();
  for (size_t i = 0; i < COUNT_OF(limiters); ++i) {
    char command[128];
    snprintf(command, sizeof(command), "play -t 0.5 sine level=0 sine level=0 %s", limiters[i]);
    check_case("%s", limiters[i]);
    oscillade_expect(command, 0);
    assert_between(sound_peak(cards_output("default.out")), 0.9, 1.0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      server_test(devices_lists_the_cards_and_nothing_else_is_printed),
      server_test(it_plays_all_of_a_file_to_the_right_card_of_two),
      server_test(it_records_from_the_right_card_of_two),
      server_test(a_wrong_name_gets_the_list),
      server_test(a_card_that_fails_is_told_in_our_words_alone),
      server_test(with_no_card_it_says_so),
      server_test(a_sequence_that_waits_for_its_time_says_so),
      server_test(a_terminal_gets_the_time_and_the_level_and_is_wiped),
      server_test(it_records_one_input_of_a_card_alone),
      server_test(overs_are_limited_and_not_clipped),
      server_test(noise_in_mono_has_its_level),
      server_test(a_loop_goes_on_with_no_click_at_its_seam),
      server_test(overs_are_limited_behind_a_limiter_that_lets_them_pass),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
