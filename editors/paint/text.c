// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Decodes, measures, fits and draws a line of text.

#include "paint/text.h"

#include <stdio.h>
#include <string.h>

enum { MAX_CHARACTERS = 400 };

static const double min_shrinking = 0.76;
static const double capital_height = 0.72;

typedef struct {
  FcChar32 characters[MAX_CHARACTERS];
  size_t count;
} TextLine;

typedef struct {
  char bytes[4 * MAX_CHARACTERS + FC_UTF8_MAX_LEN];
} Utf8;

/// Cairo stops drawing for good at a code that is no character. Marks of direction could disguise
/// a file's name.
static bool is_showable(FcChar32 c) {
  const bool is_control = c < 0x20 || (c >= 0x7F && c < 0xA0);
  const bool steers =
      (c >= 0x200B && c <= 0x200F) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2060 && c <= 0x206F);
  const bool is_no_character = (c >= 0xD800 && c <= 0xDFFF) || (c >= 0xFDD0 && c <= 0xFDEF) ||
                               (c & 0xFFFEU) == 0xFFFEU || c > 0x10FFFF;
  return !is_control && !steers && !is_no_character;
}

static FcChar32 in_ascii(FcChar32 c) {
  switch (c) {
  case 0x2212: // The minus sign, and the dash
  case 0x2013:
    return '-';
  case 0xB0: // The degree sign
    return '*';
  default:
    return c < 0x80 ? c : '?';
  }
}

static void decode(const Fonts* fonts, const char* text, TextLine* line) {
  size_t left = strnlen(text, sizeof(Utf8));
  for (line->count = 0; left > 0 && line->count < MAX_CHARACTERS; ++line->count) {
    FcChar32 c = 0;
    const int length = FcUtf8ToUcs4((const FcChar8*)text, &c, (int)left);
    c = length > 0 && is_showable(c) ? c : '?';
    line->characters[line->count] = fonts->coverage ? c : in_ascii(c);
    text += length > 0 ? length : 1;
    left -= length > 0 ? (size_t)length : 1;
  }
}

/// Keeps `kept` characters from the two ends, with dots for the rest.
static void encode(const TextLine* line, size_t kept, Utf8* utf8) {
  FcChar8* at = (FcChar8*)utf8->bytes;
  const size_t head = kept - kept / 3;
  for (size_t i = 0; i < line->count; ++i) {
    if (i < head || i >= line->count - kept / 3) {
      at += FcUcs4ToUtf8(line->characters[i], at);
    } else if (i == head) {
      at = (FcChar8*)memset(at, '.', 3) + 3;
    }
  }
  *at = '\0';
}

static cairo_text_extents_t measure(Painter* painter, double size, const Utf8* utf8) {
  cairo_text_extents_t extents;
  cairo_set_font_size(painter->cr, size);
  cairo_text_extents(painter->cr, utf8->bytes, &extents);
  return extents;
}

static void prepare(Painter* painter, TextStyle style, const char* text, TextLine* line,
                    Utf8* utf8) {
  decode(painter->fonts, text, line);
  cairo_font_face_t* const face =
      fonts_face_for(painter->fonts, style.is_bold, line->characters, line->count);
  encode(line, line->count, utf8);
  cairo_set_font_face(painter->cr, face);
  cairo_font_face_destroy(face);
}

double paint_text_width(Painter* painter, TextStyle style, const char* text) {
  TextLine line;
  Utf8 utf8;
  prepare(painter, style, text, &line, &utf8);
  return measure(painter, style.size, &utf8).x_advance;
}

static double start_of(Box box, Align align, double width) {
  return box.x + 0.5 * (int)align * (box.width - width);
}

double paint_text(Painter* painter, Box box, Align align, TextStyle style, const char* text) {
  TextLine line;
  Utf8 utf8;
  prepare(painter, style, text, &line, &utf8);
  double size = style.size;
  cairo_text_extents_t extents = measure(painter, size, &utf8);
  while (extents.x_advance > box.width && size - 0.5 >= min_shrinking * style.size) {
    size -= 0.5;
    extents = measure(painter, size, &utf8);
  }
  size_t kept = line.count;
  while (extents.x_advance > box.width && kept > 0) {
    kept =
        (size_t)fmin((double)kept - 1.0, (double)kept * fmax(box.width, 0.0) / extents.x_advance);
    encode(&line, kept, &utf8);
    extents = measure(painter, size, &utf8);
  }

  const double x = paint_snap(painter, start_of(box, align, extents.x_advance));
  const double y = paint_snap(painter, box_centre_y(box) + 0.5 * capital_height * style.size);
  const Box ink = {x + extents.x_bearing, y + extents.y_bearing, extents.width, extents.height};
  const TextRecord record = {utf8.bytes, ink, box, size, style.colour, kept < line.count};
  if (line.count > 0 &&
      (!painter->observer.see || painter->observer.see(painter->observer.context, &record))) {
    paint_colour(painter, style.colour, 1.0);
    cairo_move_to(painter->cr, x, y);
    cairo_show_text(painter->cr, utf8.bytes);
    cairo_new_path(painter->cr);
  }
  return extents.x_advance;
}

void paint_reading(Painter* painter, Box box, Align align, TextStyle style,
                   const Reading* reading) {
  const TextStyle small = regular(fmax(11.5, round(0.5 * style.size)), COLOUR_MUTED);
  const double gap = *reading->unit ? 0.26 * style.size : 0.0;
  const double number_width = paint_text_width(painter, style, reading->number);
  const double unit_width = paint_text_width(painter, small, reading->unit);
  const double squeeze = fmin(1.0, (box.width - gap) / fmax(number_width + unit_width, 1.0));

  box.x = start_of(box, align, squeeze * (number_width + unit_width) + gap);
  box.width = squeeze * number_width;
  box.x += paint_text(painter, box, ALIGN_LEFT, style, reading->number) + gap;
  box.width = squeeze * unit_width;
  const double to_baseline = 0.5 * capital_height * (style.size - small.size);
  paint_text(painter, box_around(box_centre_x(box), box_centre_y(box) + to_baseline, box.width, 16),
             ALIGN_LEFT, small, reading->unit);
}

void paint_paragraph(Painter* painter, Box box, TextStyle style, const char* text) {
  if (paint_text_width(painter, style, text) <= box.width) {
    paint_text(painter, box, ALIGN_LEFT, style, text);
    return;
  }
  char first[MAX_CHARACTERS];
  snprintf(first, sizeof(first), "%s", text);
  for (char* gap; (gap = strrchr(first, ' '));) {
    *gap = '\0';
    if (paint_text_width(painter, style, first) <= box.width) {
      break;
    }
  }
  const char* const rest = text + strlen(first);
  const double pitch = 1.3 * style.size;
  paint_text(painter, box_row(box, 0.5 * box.height - pitch, pitch), ALIGN_LEFT, style, first);
  paint_text(painter, box_row(box, 0.5 * box.height, pitch), ALIGN_LEFT, style,
             rest + (*rest == ' '));
}
