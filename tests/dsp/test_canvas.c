// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The inline displays' drawing, pixel by pixel.

#include "check.h"
#include "draw/canvas.h"
#include "pool.h"

enum { WIDTH = 101, HEIGHT = 61 };

static void free_canvas(void* canvas) {
  canvas_free(canvas);
}

static Canvas* blank(int width, int height) {
  Canvas* const canvas = pool_keep(pool_array(1, sizeof(Canvas)), free_canvas);
  assert_true(canvas_clear(canvas, width, height));
  return canvas;
}

/// How much of a pixel white ink covers, by its green.
static double cover(const Canvas* canvas, int x, int y) {
  const double under = INK_BACKGROUND >> 8U & 0xFFU;
  return ((canvas->pixels[y * canvas->width + x] >> 8U & 0xFFU) - under) /
         ((INK_WHITE >> 8U & 0xFFU) - under);
}

typedef struct {
  double amount;
  double centre;
} Stain;

static Stain in_column(const Canvas* canvas, int x) {
  double amount = 0;
  double moment = 0;
  for (int y = 0; y < canvas->height; ++y) {
    amount += cover(canvas, x, y);
    moment += cover(canvas, x, y) * y;
  }
  return (Stain){amount, moment / amount};
}

TEST(clearing_resizes_and_refuses_no_size) {
  Canvas* const canvas = blank(4, 4);
  canvas_dot(canvas, 0.5f, 0.5f, INK_WHITE);
  assert_true(canvas_clear(canvas, WIDTH, HEIGHT));
  for (int i = 0; i < WIDTH * HEIGHT; ++i) {
    assert_int_equal(canvas->pixels[i], INK_BACKGROUND);
  }
  assert_false(canvas_clear(canvas, 0, HEIGHT));
}

TEST(a_sloping_curve_is_straight_and_even_to_a_fraction_of_a_pixel) {
  Canvas* const canvas = blank(WIDTH, HEIGHT);
  canvas_curve(canvas, (const float[]){0.3f, 0.4f, 0.5f, 0.6f, 0.7f}, 5, INK_WHITE);
  const double slope = (in_column(canvas, 90).centre - in_column(canvas, 10).centre) / 80;
  assert_near(slope, -0.4 * HEIGHT / WIDTH, 0.02);
  for (int x = 10; x <= 90; ++x) {
    assert_near(in_column(canvas, x).centre, 30 + slope * (x - 50), 0.2);
    assert_near(in_column(canvas, x).amount, 1.5, 0.1);
  }
}

TEST(an_area_grows_smoothly_with_its_height_on_either_side_of_its_base) {
  Canvas* const canvas = blank(WIDTH, HEIGHT);
  canvas_area(canvas, (const float[]){0, 1}, 2, 0.5f, INK_WHITE);
  const double growth = in_column(canvas, 90).amount / 40;
  assert_near(growth, (double)HEIGHT / WIDTH, 0.05);
  for (int x = 10; x <= 90; ++x) {
    assert_near(in_column(canvas, x).amount, growth * fabs(x - 50.0), 0.03);
  }
  assert_at_most(in_column(canvas, 90).centre, 25);
}

TEST(rules_are_one_pixel_wide_and_a_dot_is_round) {
  Canvas* const canvas = blank(WIDTH, HEIGHT);
  canvas_rule_across(canvas, 0.5f);
  canvas_rule_down(canvas, 0.5f);
  for (int i = 0; i < WIDTH * HEIGHT; ++i) {
    assert_int_equal(canvas->pixels[i],
                     i / WIDTH == 30 || i % WIDTH == 50 ? INK_GRID : INK_BACKGROUND);
  }
  Canvas* const dotted = blank(WIDTH, HEIGHT);
  canvas_dot(dotted, 0.5f, 0.5f, INK_WHITE);
  assert_near(cover(dotted, 50, 30), 1, 0);
  for (int away = 1; away < 6; ++away) {
    assert_near(cover(dotted, 50 + away, 29), cover(dotted, 51, 30 - away), 0.01);
  }
}

TEST(wild_places_and_tiny_sizes_leave_every_pixel_opaque) {
  const float heights[] = {NAN, 1e30f, -INFINITY, 0.5f, INFINITY, -3};
  FOR_EACH(width, 1, 2, 6, 500) {
    FOR_EACH(height, 1, 5, 40) {
      Canvas* const canvas = blank((int)width, (int)height);
      canvas_area(canvas, heights, COUNT_OF(heights), NAN, ink_thinned(INK_TEAL));
      canvas_curve(canvas, heights, COUNT_OF(heights), INK_TEAL);
      for (size_t i = 0; i < COUNT_OF(heights); ++i) {
        canvas_dot(canvas, heights[i], -heights[i], INK_AMBER);
        canvas_rule_across(canvas, heights[i]);
        canvas_rule_down(canvas, heights[i]);
      }
      for (int i = 0; i < canvas->width * canvas->height; ++i) {
        assert_int_equal(canvas->pixels[i] >> 24U, 0xFF);
      }
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(clearing_resizes_and_refuses_no_size),
      POOLED(a_sloping_curve_is_straight_and_even_to_a_fraction_of_a_pixel),
      POOLED(an_area_grows_smoothly_with_its_height_on_either_side_of_its_base),
      POOLED(rules_are_one_pixel_wide_and_a_dot_is_round),
      POOLED(wild_places_and_tiny_sizes_leave_every_pixel_opaque),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
