// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The picture of a render.

#include "clip.h"
#include "levels.h"
#include "plot/overview_page.h"
#include "plot/pen.h"
#include "plot/plot.h"

#include <string.h>

enum { RATE = 8000 };

static size_t strongest_row(const OverviewColumn* column) {
  size_t best = 0;
  for (size_t row = 0; row < STFT_ROWS; ++row) {
    best = column->power[row] > column->power[best] ? row : best;
  }
  return best;
}

/// Worked out afresh: 20 Hz is at the foot, and half the rate at the top.
static double height_of(double hz) {
  return log2(hz / 20.0) / log2(0.5 * RATE / 20.0);
}

static Overview* overview_of(Clip clip, size_t block) {
  Overview* const overview = overview_new(clip.shape);
  assert_non_null(overview);
  for (size_t done = 0; done < clip.frames; done += block) {
    overview_add(overview, (const float* const[]){clip.left + done, clip.right + done},
                 clip.frames - done < block ? clip.frames - done : block);
  }
  return overview;
}

TEST(a_sine_shows_at_its_pitch_and_level_over_a_dark_ground) {
  Overview* const overview = overview_of(clip_tones(RATE, 1, DEPTH_FLOAT, 40000, 0.5), 999);
  for (size_t i = 0; i < OVERVIEW_WIDTH; ++i) {
    const OverviewColumn slice = overview_slice(overview, i);
    const size_t row = strongest_row(&slice);
    assert_near((double)row + 0.5, STFT_ROWS * height_of(997.0), 1.0);
    assert_near(10.0 * log10((double)slice.power[row] / slice.spectra), decibels(0.5), 0.7);
    assert_at_most(10.0 * log10((double)slice.power[row - 10] / slice.spectra), -120.0);
  }
  overview_free(overview);
}

TEST(one_sample_shows_at_its_time_whether_or_not_the_length_is_known) {
  enum { FRAMES = 1000003, CLICK = 700001 };
  Clip clip = clip_silence(RATE, 2, DEPTH_FLOAT, FRAMES);
  clip.right[CLICK] = -0.75f;
  for (int pass = 0; pass < 2; ++pass) {
    Overview* const overview = overview_of(clip, 4097);
    uint64_t frames = 0;
    for (size_t i = 0; i < overview_slices(overview); ++i) {
      const OverviewColumn slice = overview_slice(overview, i);
      const bool has_click = frames <= CLICK && CLICK < frames + slice.frames;
      assert_near(slice.channels[1].low, has_click ? -0.75 : 0.0, 0.0);
      assert_near(slice.channels[0].low, 0.0, 0.0);
      assert_true(!has_click || slice.power[STFT_ROWS / 2] > 1e-8f);
      assert_near((double)frames / FRAMES * OVERVIEW_WIDTH, i, 1.0);
      frames += slice.frames;
    }
    assert_int_equal(frames, FRAMES);
    overview_free(overview);
    clip.shape.frames = FRAMES_UNKNOWN;
  }
}

static cairo_surface_t* picture_of(Clip clip, const char* title) {
  Error error = {0};
  Plot* const plot = plot_open("plot.png", title, clip.shape, 0, &error);
  assert_non_null(plot);
  plot_add(plot, (const float* const[]){clip.left, clip.right}, clip.frames);
  assert_true(plot_finish(plot, &error));
  plot_close(plot);
  cairo_surface_t* const picture = cairo_image_surface_create_from_png("plot.png");
  assert_int_equal(cairo_image_surface_get_width(picture), PAGE_WIDTH);
  return picture;
}

/// From 0 to 255.
static double lightness(cairo_surface_t* picture, double x, double y) {
  const ptrdiff_t row = (ptrdiff_t)y * cairo_image_surface_get_stride(picture);
  const uint8_t* const pixel = cairo_image_surface_get_data(picture) + row + 4 * (ptrdiff_t)x;
  return (pixel[0] + pixel[1] + pixel[2]) / 3.0;
}

static double lightest(cairo_surface_t* picture, Box box) {
  double best = 0.0;
  for (int y = 0; y < (int)box.height; ++y) {
    for (int x = 0; x < (int)box.width; ++x) {
      best = fmax(best, lightness(picture, box.x + x, box.y + y));
    }
  }
  return best;
}

TEST(the_picture_has_the_sound_where_its_labelled_axes_say) {
  const Clip clip = clip_tones(RATE, 1, DEPTH_FLOAT, 40000, 0.5);
  memset(clip.left, 0, clip.frames / 2 * sizeof(float));
  cairo_surface_t* const picture = picture_of(clip, "title");

  const Box lane = overview_waveform_box;
  const Box box = overview_spectrogram_box;
  const double early = box.x + 0.25 * box.width;
  const double late = box.x + 0.75 * box.width;
  const double tone_y = box.y + box.height * (1.0 - height_of(997.0));
  assert_at_least(lightest(picture, (Box){late, tone_y - 1.0, 1.0, 3.0}), 180);
  assert_at_most(lightness(picture, late, tone_y + 20.0), 40);
  assert_at_most(lightness(picture, early, tone_y), 40);
  assert_at_least(lightness(picture, late, lane.y + 0.3 * lane.height), 120);
  assert_at_most(lightness(picture, early, lane.y + 0.3 * lane.height), 40);

  // "1k" beside the tone, and "4" under the fourth of five seconds.
  assert_at_least(lightest(picture, (Box){box.x - 40.0, tone_y - 5.0, 30.0, 10.0}), 120);
  const Box four = {box.x + 0.8 * box.width - 10.0, box.y + box.height + 10.0, 20.0, 20.0};
  assert_at_least(lightest(picture, four), 120);
  cairo_surface_destroy(picture);
}

TEST(any_length_any_samples_and_any_title_give_a_picture) {
  char long_title[2000] = "\xe0\x80\x80 \xed\xa0\x80 \xff\033[31m %s ";
  memset(long_title + strlen(long_title), 'W', 1500);
  static const size_t lengths[] = {0, 1, 63, 700, 2800, 2801};
  for (size_t i = 0; i < COUNT_OF(lengths); ++i) {
    const Clip clip = clip_tones(RATE, 2, DEPTH_FLOAT, lengths[i], i % 2 ? 1e-30 : 1e6);
    if (lengths[i] > 2) {
      clip.left[1] = NAN;
      clip.right[2] = INFINITY;
    }
    cairo_surface_destroy(picture_of(clip, i % 2 ? long_title : ""));
  }
}

TEST(an_abandoned_plot_leaves_the_older_file_whole) {
  scratch_write("plot.png", "older", 5);
  Plot* const plot =
      plot_open("plot.png", "", (AudioShape){RATE, 2, DEPTH_16, 9, 0}, 0, &(Error){0});
  assert_non_null(plot);
  plot_close(plot);
  assert_true(scratch_has_text("plot.png", "older"));
  assert_int_equal(scratch_entries(), 1);
}

/// A hash of the pixels.
static uint64_t look_of(const char* family, const char* text) {
  enum { SIZE = 64 };
  unsigned char pixels[SIZE * SIZE] = {0};
  cairo_surface_t* const image =
      cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_A8, SIZE, SIZE, SIZE);
  cairo_t* const cr = cairo_create(image);
  cairo_select_font_face(cr, family, CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  pen_text(cr, 20.0, 30.0, ALIGN_LEFT, text);
  assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  uint64_t hash = 0;
  for (size_t i = 0; i < sizeof(pixels); ++i) {
    hash = 31 * hash + pixels[i];
  }
  return hash;
}

TEST(a_character_that_the_font_lacks_is_never_a_box) {
  // DejaVu Serif has no Hebrew, which DejaVu Sans has, and no font has an unassigned code.
  const uint64_t alef = look_of("DejaVu Serif", "\u05d0");
  assert_true(alef != look_of("DejaVu Serif", "\u05d1"));
  assert_true(alef != 0);
  assert_true(look_of("sans-serif", "\U000d0000") == look_of("sans-serif", "?"));
  assert_true(look_of("sans-serif", "\xff") == look_of("sans-serif", "?"));
}

TEST(a_number_has_a_true_minus_sign_unless_it_rounds_to_zero) {
  assert_string_equal(number_text(-3.26, 1).text, "\u22123.3");
  assert_string_equal(number_text(-0.004, 2).text, "0.00");
  assert_string_equal(number_text(-0.0, 0).text, "0");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_sine_shows_at_its_pitch_and_level_over_a_dark_ground),
      scratch_test(one_sample_shows_at_its_time_whether_or_not_the_length_is_known),
      scratch_test(the_picture_has_the_sound_where_its_labelled_axes_say),
      scratch_test(any_length_any_samples_and_any_title_give_a_picture),
      scratch_test(an_abandoned_plot_leaves_the_older_file_whole),
      scratch_test(a_number_has_a_true_minus_sign_unless_it_rounds_to_zero),
      scratch_test(a_character_that_the_font_lacks_is_never_a_box),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
