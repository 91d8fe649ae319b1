// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Responses as people have them, and files that are none.

#include "responses.h"
#include "scratch.h"
#include "signals.h"

#include <complex.h>
#include <sndfile.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { RATE = 48000 };

TEST(any_format_and_any_name_loads) {
  static const struct {
    const char* name;
    int format;
  } files[] = {
      {"GREAT HALL.WAV", SF_FORMAT_WAV | SF_FORMAT_PCM_16},
      {"\u00c9glise Saint-\u00c9tienne (2).Flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24},
      {"100% #1 'plate'.aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_24},
      {"\xe9glise in Latin-1.caf", SF_FORMAT_CAF | SF_FORMAT_FLOAT},
      {"no extension", SF_FORMAT_W64 | SF_FORMAT_DOUBLE},
      {"really flac.wav", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
      {"extensible.irs", SF_FORMAT_WAVEX | SF_FORMAT_PCM_32},
      {"sun.au", SF_FORMAT_AU | SF_FORMAT_ULAW},
      {"lossy.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
  };
  for (size_t i = 0; i < COUNT_OF(files); ++i) {
    POOL_SCOPE;
    taps_write(taps_of_noise(3000, 2, 40.0, i), files[i].name, RATE, files[i].format);
    const Sound input = signal_noise(6000, 0.25, 1);
    const Sound heard = rig_process(convolver_rig(RATE, files[i].name, "normalize=0"), input);
    check_case("%s", files[i].name);
    assert_at_most(error_db(heard, convolve_exactly(input, taps_read(files[i].name, &(int){0}))),
                   -120.0);
  }
}

static void overwrite(const char* path, long offset, const char* bytes, size_t size) {
  FILE* const file = fopen(path, "r+b");
  assert_non_null(file);
  assert_int_equal(fseek(file, offset, SEEK_SET), 0);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  fclose(file);
}

static void assert_plays(const char* path, Taps taps) {
  check_case("%s", path);
  const Sound input = signal_noise(6000, 0.25, 1);
  const Sound heard = rig_process(convolver_rig(RATE, path, "normalize=0"), input);
  assert_at_most(error_db(heard, convolve_exactly(input, taps)), -120.0);
}

TEST(a_wav_with_a_misleading_header_plays_what_it_holds) {
  enum { BITS_AT = 34, SIZE_AT = 40, DATA_AT = 44 };
  taps_write(taps_of_noise(3000, 2, 20.0, 1), "unsized.wav", RATE,
             SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  Taps taps = taps_read("unsized.wav", &(int){0});
  overwrite("unsized.wav", SIZE_AT, "\0\0\0\0", 4);
  assert_plays("unsized.wav", taps);

  taps_write(taps, "alsa.wav", RATE, SF_FORMAT_WAV | SF_FORMAT_PCM_32);
  overwrite("alsa.wav", BITS_AT, "\30", 1);
  for (size_t i = 0; i < 2 * taps.frames; ++i) {
    const uint32_t word = (uint32_t)(int32_t)(taps.samples[i] * 0x1p23f);
    const char bytes[] = {(char)word, (char)(word >> 8), (char)(word >> 16), 0};
    overwrite("alsa.wav", DATA_AT + 4 * (long)i, bytes, 4);
  }
  assert_plays("alsa.wav", taps);

  taps.frames = 1000;
  assert_int_equal(truncate("alsa.wav", DATA_AT + 8 * 1000 + 3), 0);
  assert_plays("alsa.wav", taps);
}

TEST(b_format_is_heard_through_two_cardioids) {
  // One wave from the left, and a later one from the front.
  const float w = (float)M_SQRT1_2;
  const Taps field = {(float[]){w, 0.0f, 1.0f, 0.0f, w, 1.0f, 0.0f, 0.0f}, 2, 4};
  const float near = (float)(0.5 + 0.5 * cos(M_PI / 6.0));
  const Taps stereo = {(float[]){near, 1.0f - near, 0.75f, 0.75f}, 2, 2};
  taps_write(field, "named.AMB", RATE, 0);
  assert_plays("named.AMB", stereo);
  taps_write(field, "marked.wav", RATE, SF_FORMAT_WAVEX | SF_FORMAT_FLOAT);
  overwrite("marked.wav", 48, "\x21\x07\xd3\x11\x86\x44\xc8\xc1\xca\0\0\0", 12);
  assert_plays("marked.wav", stereo);
}

static double complex gain_at(const float* x, size_t frames, double cycles_per_frame) {
  double complex sum = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    sum += (double)x[i] * cexp(-2.0 * M_PI * cycles_per_frame * (double)i * (double complex)I);
  }
  return sum;
}

/// The largest error in gain and phase together, in dB of the RMS gain.
static double resampling_error_db(Taps taps, double file_rate, double rate) {
  POOL_SCOPE;
  taps_write(taps, "response.wav", (int)file_rate, 0);
  const Sound heard = convolver_response(convolver_rig(rate, "response.wav", "normalize=0"),
                                         (size_t)(((double)taps.frames / file_rate + 0.02) * rate));
  const double top_hz = fmin(18000.0, 0.38 * fmin(rate, file_rate));
  double worst = 0.0;
  for (int step = 0; step <= 24; ++step) {
    const double hz = top_hz * step / 24.0;
    worst = worse(worst, cabs(gain_at(heard.left, heard.frames, hz / rate) -
                              gain_at(taps.samples, taps.frames, hz / file_rate)));
  }
  return decibels(worst / (rms(taps.samples, taps.frames) * sqrt((double)taps.frames)));
}

TEST(another_rate_keeps_gain_and_timing) {
  static const double rates[][2] = {{44100, 48000}, {48000, 44100}, {96000, 48000},
                                    {44100, 96000}, {8000, 48000},  {47999, 192000}};
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    const Taps late = taps_of_noise(2000, 1, 30.0, i);
    memset(late.samples, 0, 400 * sizeof(float));
    assert_at_most(resampling_error_db(late, rates[i][0], rates[i][1]), -80.0);

    // These start at once, so that half of a resampler's ringing would be lost.
    assert_at_most(resampling_error_db((Taps){(float[]){1.0f}, 1, 1}, rates[i][0], rates[i][1]),
                   -40);
    assert_at_most(resampling_error_db(taps_of_noise(200, 1, 60.0, i), rates[i][0], rates[i][1]),
                   -30);
  }
}

TEST(a_normalized_file_is_as_loud_at_any_rate) {
  taps_write((Taps){(float[]){0.25f}, 1, 1}, "response.wav", 44100, 0);
  FOR_EACH(rate, 44100, 48000, 96000) {
    const Sound heard = convolver_response(convolver_rig(rate, "response.wav", ""), 1000);
    assert_near(decibels(cabs(gain_at(heard.left, heard.frames, 1000.0 / rate))), 0.0, 0.05);
  }
}

static void assert_refused(Rig* rig, const char* name, const char* cause) {
  char path[4096];
  snprintf(path, sizeof(path), "%s/%s", scratch_folder(), name);
  Error error = {0};
  assert_false(instance_load(rig->instance, "file", path, &error));
  if (!strstr(error.message, cause) || !strstr(error.message, name)) {
    fail_msg("'%s' does not name %s and say '%s'", error.message, name, cause);
  }
}

TEST(a_bad_file_is_refused_with_its_cause_and_the_old_one_plays_on) {
  const Taps good = taps_of_noise(500, 2, 20.0, 1);
  taps_write(good, "good.wav", RATE, 0);
  taps_write(taps_of_sound(sound_silence(100)), "silent.wav", RATE, 0);
  taps_write(taps_of_sound(sound_silence(0)), "empty.wav", RATE, 0);
  taps_write((Taps){(float[]){0.5f, 0.1f, NAN}, 3, 1}, "nan.wav", RATE, 0);
  taps_write((Taps){(float[]){0.5f, -INFINITY}, 1, 2}, "infinite.wav", RATE, 0);
  taps_write((Taps){(float[]){1e30f}, 1, 1}, "huge.wav", RATE, 0);
  taps_write(taps_of_noise(60 * 8000 + 1, 1, 0.0, 1), "long.wav", 8000, 0);
  taps_write(taps_of_noise(100, 3, 0.0, 1), "three.wav", RATE, 0);
  taps_write(good, "slow.wav", 10, 0);
  scratch_write("text.wav", "no audio in here", 16);

  Rig* const rig = convolver_rig(RATE, "good.wav", "normalize=0");
  assert_refused(rig, "silent.wav", "it is silent");
  assert_refused(rig, "empty.wav", "it is empty");
  assert_refused(rig, "nan.wav", "not finite, in frame 2");
  assert_refused(rig, "infinite.wav", "not finite, in frame 0");
  assert_refused(rig, "huge.wav", "600 dB over full scale");
  assert_refused(rig, "long.wav", "too long");
  assert_refused(rig, "three.wav", "3 channels");
  assert_refused(rig, "slow.wav", "10 Hz");
  assert_refused(rig, "text.wav", "cannot be read as audio");
  assert_refused(rig, "gone.wav", "missing");

  rig_restart(rig);
  const Sound input = signal_noise(2000, 0.25, 1);
  assert_at_most(error_db(rig_process(rig, input), convolve_exactly(input, good)), -120.0);
}

TEST(no_file_brings_the_room_back_as_it_is_now_set) {
  taps_write(taps_of_noise(500, 2, 20.0, 1), "response.wav", RATE, 0);
  const Sound input = signal_noise(60000, 0.25, 1);
  Rig* const rig = convolver_rig(RATE, "response.wav", "");
  rig_set_at(rig, 1000, "decay", 0.3);
  rig_process(rig, sound_part(input, 0, 10000));
  convolver_choose(rig, "");
  const Sound heard = sound_from(rig_process(rig, sound_from(input, 10000)), 40000);
  const Sound room = rig_process(convolver_rig(RATE, NULL, "decay=0.3"), input);
  assert_at_most(error_db(heard, sound_from(room, 50000)), -120.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(any_format_and_any_name_loads),
      scratch_test(a_wav_with_a_misleading_header_plays_what_it_holds),
      scratch_test(b_format_is_heard_through_two_cardioids),
      scratch_test(another_rate_keeps_gain_and_timing),
      scratch_test(a_normalized_file_is_as_loud_at_any_rate),
      scratch_test(a_bad_file_is_refused_with_its_cause_and_the_old_one_plays_on),
      scratch_test(no_file_brings_the_room_back_as_it_is_now_set),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
