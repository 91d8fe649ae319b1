// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "page.h"

#include <stdio.h>
#include <string.h>

/// It draws none, so that the pixels are the ground on which the text would stand.
static bool note_text(void* context, const TextRecord* record) {
  Page* const page = context;
  assert_holds(page->count < MAX_TEXTS);
  snprintf(page->texts[page->count], sizeof(page->texts[0]), "%s", record->text);
  page->records[page->count++] = *record;
  return false;
}

const Page* read_page(Driver* driver, bool is_whole) {
  static Page page;
  page.count = 0;
  driver_wait(driver, 0.16);
  driver->editor->observer = (TextObserver){note_text, &page};
  if (is_whole) {
    form_damage_all(&driver->editor->form);
  }
  driver_paint(driver);
  return &page;
}

/// As WCAG 2 has it.
static double luminance(Colour colour) {
  static const double weights[] = {0.0722, 0.7152, 0.2126};
  double sum = 0.0;
  for (unsigned i = 0; i < 3; ++i) {
    const double part = (colour >> 8 * i & 0xFFU) / 255.0;
    sum += weights[i] * (part <= 0.04045 ? part / 12.92 : pow((part + 0.055) / 1.055, 2.4));
  }
  return sum;
}

static double min_contrast(const Driver* driver, const TextRecord* record) {
  const Pixels pixels = editor_pixels(driver->editor);
  const double scale = driver->editor->frame.scale;
  const double ink = luminance(record->colour) + 0.05;
  double least = HUGE_VAL;
  uint32_t last = 0;
  for (long y = lround(record->ink.y * scale); y < lround(box_bottom(record->ink) * scale); ++y) {
    for (long x = lround(record->ink.x * scale); x < lround(box_right(record->ink) * scale); ++x) {
      uint32_t pixel = 0;
      memcpy(&pixel, pixels.bytes + 4 * (y * pixels.width + x), sizeof(pixel));
      if (pixel != last) {
        const double ground = luminance(pixel) + 0.05;
        least = fmin(least, fmax(ink / ground, ground / ink));
      }
      last = pixel;
    }
  }
  return least;
}

void check_page(Driver* driver, const Page* page, const char* state) {
  const double scale = driver->editor->frame.scale;
  const Layout* const layout = &driver->editor->form.layout;
  for (size_t i = 0; i < page->count; ++i) {
    const TextRecord* const record = &page->records[i];
    check_case("%s, %s, at %.1f: '%s'", driver->plugin->name, state, scale, page->texts[i]);
    assert_holds(!record->is_cut);
    assert_holds(box_is_within(record->ink, box_inset(record->room, -2.6, -2.6)));
    assert_holds(box_is_within(record->ink, layout->whole));
    assert_holds(!box_meets(record->ink, layout->picture) ||
                 box_is_within(record->ink, layout->picture));
    assert_at_least(min_contrast(driver, record), 4.5);
    for (size_t j = 0; j < i; ++j) {
      const Box other = page->records[j].ink;
      const bool is_redrawn = other.x == record->ink.x && other.y == record->ink.y &&
                              strcmp(page->texts[i], page->texts[j]) == 0;
      if (!is_redrawn && box_meets(box_inset(record->ink, 0.3 / scale, 0.3 / scale), other)) {
        fail_msg("%s, %s, at %.1f: '%s' overlaps '%s'", driver->plugin->name, state, scale,
                 page->texts[i], page->texts[j]);
      }
    }
  }
}

bool has_start_of(const Page* page, const char* text) {
  for (size_t i = 0; i < page->count; ++i) {
    const size_t length = strlen(page->texts[i]);
    if (length > 8 && strncmp(page->texts[i], text, length) == 0) {
      return true;
    }
  }
  return false;
}

bool has_text(const Page* page, const char* text) {
  bool is_shown = false;
  for (size_t i = 0; i < page->count; ++i) {
    is_shown |= strcmp(page->texts[i], text) == 0;
  }
  return is_shown;
}
