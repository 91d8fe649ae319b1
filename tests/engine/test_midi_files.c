// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// MIDI files in `notes=`. The good ones are written by csvmidi and abc2midi.

#include "levels.h"
#include "shell.h"
#include "spectrum.h"
#include "syntax/midi_file.h"

#include <stdlib.h>
#include <string.h>

enum { RATE = 48000 };

/// `rows` are those of csvmidi, parted by semicolons. It writes running status.
static Melody read_midi(const char* rows, double bpm) {
  shell_expect_success("echo '%s;0,0,End_of_file' | tr ';' '\\n' | csvmidi - a.mid", rows);
  const Contents file = scratch_read("a.mid");
  Melody melody = {.bpm = bpm};
  Error error = {0};
  if (!midi_file_append(&melody, (const uint8_t*)file.bytes, file.size, &(Error){0}, &error)) {
    fail_msg("%s", error.message);
  }
  free(file.bytes);
  return melody;
}

static void assert_events(Melody melody, const MelodyEvent* expected, size_t count,
                          double length_s) {
  assert_int_equal(melody.count, count);
  for (size_t i = 0; i < count; ++i) {
    check_case("event %zu", i);
    assert_near(melody.events[i].time_s, expected[i].time_s, 1e-9);
    assert_memory_equal(&melody.events[i].message, &expected[i].message, sizeof(MidiMessage));
  }
  assert_near(melody.length_s, length_s, 1e-9);
  melody_free(&melody);
}

TEST(every_channel_message_is_read_and_what_is_left_down_is_let_go) {
  static const MelodyEvent expected[] = {
      {0.0, {{0xC3, 5}, 2}},      {0.0, {{0x93, 60, 90}, 3}}, {0.25, {{0x93, 64, 80}, 3}},
      {0.25, {{0x83, 60, 0}, 3}}, {0.5, {{0xA3, 64, 7}, 3}},  {0.5, {{0xDF, 9}, 2}},
      {0.5, {{0xDF, 10}, 2}},     {0.75, {{0xE0, 1, 2}, 3}},  {0.75, {{0xB1, 64, 127}, 3}},
      {0.75, {{0x82, 1, 33}, 3}}, {1.0, {{0xB1, 64, 0}, 3}},  {1.0, {{0x83, 64, 0}, 3}},
  };
  const char* const rows = "0,0,Header,0,1,200;1,0,Start_track;1,0,Title_t,\"A\";1,0,Program_c,3,5;"
                           "1,0,Note_on_c,3,60,90;1,100,Note_on_c,3,64,80;1,100,Note_on_c,3,60,0;"
                           "1,150,System_exclusive,3,126,9,247;1,200,Poly_aftertouch_c,3,64,7;"
                           "1,200,Channel_aftertouch_c,15,9;1,200,Channel_aftertouch_c,15,10;"
                           "1,300,Pitch_bend_c,0,257;1,300,Control_c,1,64,127;"
                           "1,300,Note_off_c,2,1,33;1,400,End_track";
  assert_events(read_midi(rows, 0.0), expected, COUNT_OF(expected), 1.0);
}

// A beat of 1 s, then from beat 1.5 of 0.25 s, set by the last track.
#define THREE_TRACKS(division)                                                                     \
  "0,0,Header,1,3," division ";1,0,Start_track;1,0,Tempo,1000000;1,0,End_track;"                   \
  "2,0,Start_track;2,100,Program_c,0,1;2,200,Program_c,0,3;2,300,Program_c,0,5;2,300,End_track;"   \
  "3,0,Start_track;3,100,Program_c,1,2;3,150,Tempo,250000;3,250,Program_c,1,4;3,400,End_track"

static void assert_three_tracks(Melody melody, const double times_s[5], double length_s) {
  MelodyEvent expected[5];
  for (size_t i = 0; i < COUNT_OF(expected); ++i) {
    expected[i] = (MelodyEvent){times_s[i], {{(uint8_t)(0xC0 + i % 2), (uint8_t)(i + 1)}, 2}};
  }
  assert_events(melody, expected, COUNT_OF(expected), length_s);
}

TEST(tracks_merge_under_one_tempo_map_which_bpm_replaces) {
  assert_three_tracks(read_midi(THREE_TRACKS("100"), 0.0), (double[]){1, 1, 1.625, 1.75, 1.875},
                      2.125);
  assert_three_tracks(read_midi(THREE_TRACKS("100"), 30.0), (double[]){2, 2, 4, 5, 6}, 8.0);
}

TEST(smpte_time_takes_no_notice_of_tempo) {
  // 0xE704 is 25 frames of 4 ticks, and 0xE30A is 29.97 of 10.
  assert_three_tracks(read_midi(THREE_TRACKS("59140"), 0.0), (double[]){1, 1, 2, 2.5, 3}, 4.0);
  const double s = 1.001 / 3.0;
  assert_three_tracks(read_midi(THREE_TRACKS("58122"), 0.0),
                      (double[]){s, s, 2 * s, 2.5 * s, 3 * s}, 4 * s);
}

TEST(a_tune_from_abc2midi_plays_on_the_synth_from_beside_its_chain_file) {
  shell_expect_success(
      "mkdir set; printf 'X:1\\nL:1/4\\nQ:1/4=120\\nK:C\\nA [Q:1/4=60] e|\\n' >a.abc;"
      "abc2midi a.abc -o 'set/A Tune.MID'");
  shell_write("set/a.chain", "synth wave=sine notes=rest:1 notes='A Tune.MID'");
  const Sound sound = shell_render("set/a.chain");
  assert_near((double)sound.frames / RATE, 2.5 + 0.03 * log(1e4), 0.1);
  assert_near(sample_peak(sound.left, RATE), 0.0, 0.0);
  static const double notes[][3] = {{1.1, 0.35, 440.0}, {1.9, 0.55, 659.255}};
  for (size_t i = 0; i < COUNT_OF(notes); ++i) {
    Spectrum spectrum =
        spectrum_of(sound.left + (size_t)(notes[i][0] * RATE), (size_t)(notes[i][1] * RATE), RATE);
    assert_near(spectrum_pitch(&spectrum, 20.0, 20000.0), notes[i][2], 0.5);
    spectrum_free(&spectrum);
  }
}

/// A track whose ticks are frames. `rows` is a command that prints them.
static void write_frames(const char* rows) {
  shell_expect_success("{ echo 0,0,Header,0,1,24000; echo 1,0,Start_track; %s;"
                       "echo 1,9600,End_track; echo 0,0,End_of_file; } | csvmidi - a.mid",
                       rows);
}

TEST(messages_reach_another_plugin_on_their_frames_and_none_is_lost_in_a_flood) {
  write_frames("echo 1,1001,Program_c,0,7; yes 1,2000,Control_c,0,1,1 | head -n 5000");
  const Sound sound = shell_render("-t 0.1 limiter urn:mock:midi notes=a.mid");
  assert_near(sound.left[1000], 0.0, 0.0);
  assert_near(sound.left[1001], 7.0, 0.0);
  assert_near(sound.left[1999], 7.0, 0.0);
  assert_near(sound.left[2500], 5007.0, 0.0);
}

TEST(a_dense_file_sounds_alike_on_the_synth_at_any_block_length) {
  write_frames("seq -f 1,%g,Program_c,0,1 4000; echo 1,4001,Note_on_c,0,69,99");
  assert_sounds_alike(shell_render("--block 64 synth notes=a.mid"),
                      shell_render("--block 65536 synth notes=a.mid"), 1e-6);
}

#define HEADER "MThd\0\0\0\6\0\0\0\1\0\x60"
#define TRACK(size) HEADER "MTrk\0\0\0" size
#define FILE_OF(bytes) (bytes), sizeof(bytes) - 1

TEST(what_real_files_get_slightly_wrong_is_taken) {
  // A RIFF wrapper, an unknown chunk, running status across a marker, no end, and bytes after it.
  static const char file[] = "RIFF\0\0\0\0RMIDdata\0\0\0\0" HEADER "XFIH\0\0\0\1?MTrk\0\0\0\x0B"
                             "\0\x90\x45\x40\0\xFF\6\0\x60\x45\0\x1A\x1A";
  static const MelodyEvent expected[] = {{0.0, {{0x90, 69, 64}, 3}}, {0.5, {{0x80, 69, 0}, 3}}};
  Melody melody = {0};
  assert_true(
      midi_file_append(&melody, (const uint8_t*)file, sizeof(file) - 1, &(Error){0}, &(Error){0}));
  assert_events(melody, expected, COUNT_OF(expected), 0.5);
}

TEST(a_bad_file_is_refused_with_the_place_and_the_cause) {
  static const struct {
    const char* bytes;
    size_t size;
    const char* message;
  } faults[] = {
      {FILE_OF(""), "a.mid: this is no Standard MIDI File"},
      {FILE_OF("MThd\0\0\0\6\0"), "the header is cut short"},
      {FILE_OF("MThd\0\0\0\6\0\2\0\1\0\x60"), "of type 2"},
      {FILE_OF("MThd\0\0\0\6\0\1\4\1\0\x60"), "1025 tracks"},
      {FILE_OF("MThd\0\0\0\6\0\0\0\1\0\0"), "no ticks"},
      {FILE_OF("MThd\0\0\0\6\0\0\0\1\xFF\4"), "SMPTE"},
      {FILE_OF(HEADER), "track 1, byte 14: the file ends here"},
      {FILE_OF(TRACK("\x09") "\0\x90"), "track 1, byte 14: the file is cut short"},
      {FILE_OF(TRACK("\6") "\0\xC0\1\0\x90\x45"), "track 1, byte 25: the track ends inside"},
      {FILE_OF(TRACK("\3") "\0\x45\x40"), "byte 22: a message has no status byte"},
      {FILE_OF(TRACK("\4") "\0\x90\x45\x80"), "byte 22: a message has the data byte 128"},
      {FILE_OF(TRACK("\2") "\0\xF4"), "status byte 0xF4"},
      {FILE_OF(TRACK("\5") "\x80\x80\x80\x80\0"), "more than 4 bytes"},
      {FILE_OF(TRACK("\7") "\0\xFF\x51\3\0\0\0"), "a tempo gives a beat no time"},
      {FILE_OF(TRACK("\6") "\xFF\xFF\xFF\x7F\xC0\1"), "at most 24 hours"},
      {FILE_OF(TRACK("\4") "\0\xFF\x2F\0"), "no notes"},
  };
  for (size_t i = 0; i < COUNT_OF(faults); ++i) {
    scratch_write("a.mid", faults[i].bytes, faults[i].size);
    shell_expect_refusal("render -o o.wav synth notes=a.mid", 1, faults[i].message);
  }
  shell_expect_success("ln -s /dev/zero endless.mid; cp a.mid song");
  shell_expect_refusal("render -o o.wav synth notes=endless.mid", 1, "at most 16 MiB");
  shell_expect_refusal("render -o o.wav synth notes=gone.mid", 1, "cannot read 'gone.mid'");
  shell_expect_refusal("render -o o.wav synth notes=song", 2, "must end in .mid");
  shell_expect_refusal("render -o o.wav a.mid", 2, "synth notes=a.mid");
  shell_expect_refusal("render -o o.wav a.midi", 2, "synth notes=a.midi");
}

TEST(a_file_is_refused_just_past_its_limit_of_messages) {
  static const char head[] = HEADER "MTrk....\0\xC0\0";
  for (size_t extra = 0; extra < 2; ++extra) {
    const size_t size = sizeof(head) - 1 + 2 * (MIDI_FILE_MAX_MESSAGES - 1 + extra);
    uint8_t* const bytes = calloc(size, 1);
    memcpy(bytes, head, sizeof(head));
    for (size_t i = 0; i < 4; ++i) {
      bytes[21 - i] = (uint8_t)((size - 22) >> 8 * i);
    }
    Melody melody = {0};
    assert_int_equal(midi_file_append(&melody, bytes, size, &(Error){0}, &(Error){0}), !extra);
    assert_int_equal(melody.count, MIDI_FILE_MAX_MESSAGES);
    melody_free(&melody);
    free(bytes);
  }
}

TEST(a_note_that_overlaps_the_last_on_its_key_has_its_whole_length) {
  // On one tick, then by ten ticks, and last with a note-off missing.
  const char* const rows = "0,0,Header,0,1,50;1,0,Start_track;1,0,Note_on_c,2,60,1;"
                           "1,100,Note_on_c,2,60,2;1,100,Note_off_c,2,60,0;1,200,Note_on_c,2,60,3;"
                           "1,210,Note_on_c,2,60,0;1,300,Note_off_c,2,60,0;1,400,Note_on_c,2,60,4;"
                           "1,500,Note_on_c,2,60,5;1,600,Note_off_c,2,60,0;1,700,End_track";
  MelodyEvent expected[10];
  for (uint8_t note = 0; note < 5; ++note) {
    const double start_s = note + (note > 2);
    expected[2UL * note] = (MelodyEvent){start_s, {{0x92, 60, (uint8_t)(note + 1)}, 3}};
    expected[2UL * note + 1] = (MelodyEvent){start_s + 1.0, {{0x82, 60, 0}, 3}};
  }
  assert_events(read_midi(rows, 0.0), expected, COUNT_OF(expected), 7.0);
}

TEST(a_file_that_ends_too_soon_is_played_with_a_warning) {
  char file[] = TRACK("\x0C") "\0\x90\x45\x40\x60\x80\x45\0\0\xFF\x2F\0";
  scratch_write("a.mid", file, sizeof(file) - 1);
  const Sound whole = shell_render("synth notes=a.mid");
  for (size_t lost = 0; lost < 8; ++lost) {
    check_case("%zu bytes lost", lost);
    file[11] = lost == 0 ? 2 : 1; // The count of tracks
    scratch_write("a.mid", file, sizeof(file) - 1 - lost);
    assert_sounds_alike(shell_render("synth notes=a.mid"), whole, 0.0);
    const Outcome outcome =
        shell_expect_success("oscillade render -o %zu.wav synth notes=a.mid", lost);
    assert_non_null(strstr(outcome.err, "a.mid is played as far as it goes"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_channel_message_is_read_and_what_is_left_down_is_let_go),
      scratch_test(tracks_merge_under_one_tempo_map_which_bpm_replaces),
      scratch_test(smpte_time_takes_no_notice_of_tempo),
      scratch_test(a_tune_from_abc2midi_plays_on_the_synth_from_beside_its_chain_file),
      scratch_test(messages_reach_another_plugin_on_their_frames_and_none_is_lost_in_a_flood),
      scratch_test(a_dense_file_sounds_alike_on_the_synth_at_any_block_length),
      scratch_test(what_real_files_get_slightly_wrong_is_taken),
      scratch_test(a_bad_file_is_refused_with_the_place_and_the_cause),
      scratch_test(a_file_is_refused_just_past_its_limit_of_messages),
      scratch_test(a_note_that_overlaps_the_last_on_its_key_has_its_whole_length),
      scratch_test(a_file_that_ends_too_soon_is_played_with_a_warning),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
