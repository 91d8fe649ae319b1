// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses a font for each character, which cairo does not do by itself.

#include "plot/lettering.h"

#include <fontconfig/fontconfig.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
  FcChar32 code;
  size_t size;
  char text[FC_UTF8_MAX_LEN + 1];
} Character;

static Character first_of(const char* text) {
  Character character = {0};
  const int size =
      FcUtf8ToUcs4((const FcChar8*)text, &character.code, (int)strnlen(text, FC_UTF8_MAX_LEN));
  character.size = size > 0 ? (size_t)size : 1;
  memcpy(character.text, text, character.size);
  return character;
}

static bool font_has(cairo_t* cr, const char* character) {
  cairo_glyph_t* glyphs = NULL;
  int count = 0;
  const cairo_status_t status = cairo_scaled_font_text_to_glyphs(
      cairo_get_scaled_font(cr), 0.0, 0.0, character, -1, &glyphs, &count, NULL, NULL, NULL);
  const bool has_it = status == CAIRO_STATUS_SUCCESS && count > 0 && glyphs[0].index != 0;
  cairo_glyph_free(glyphs);
  return has_it;
}

static void select_font_with(cairo_t* cr, FcChar32 code) {
  FcCharSet* const wanted = FcCharSetCreate();
  FcPattern* const pattern = FcNameParse((const FcChar8*)"sans-serif");
  FcPattern* match = NULL;
  if (wanted && pattern && FcCharSetAddChar(wanted, code) &&
      FcPatternAddCharSet(pattern, FC_CHARSET, wanted)) {
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    match = FcFontMatch(NULL, pattern, &(FcResult){FcResultNoMatch});
  }
  FcChar8* family = NULL;
  if (match && FcPatternGetString(match, FC_FAMILY, 0, &family) == FcResultMatch) {
    cairo_select_font_face(cr, (const char*)family, CAIRO_FONT_SLANT_NORMAL,
                           CAIRO_FONT_WEIGHT_NORMAL);
  }
  FcPatternDestroy(match);
  FcPatternDestroy(pattern);
  FcCharSetDestroy(wanted);
}

static const char* substitute_for(FcChar32 code) {
  enum { MIDDLE_DOT = 0xB7, ELLIPSIS = 0x2026, MINUS = 0x2212 };
  return code == MINUS ? "-" : code == MIDDLE_DOT ? "|" : code == ELLIPSIS ? "..." : "?";
}

/// Returns the character's width.
static double set_character(cairo_t* cr, const Character* character, bool draws) {
  cairo_save(cr);
  if (!font_has(cr, character->text)) {
    select_font_with(cr, character->code);
  }
  const char* const text =
      font_has(cr, character->text) ? character->text : substitute_for(character->code);
  cairo_text_extents_t extents;
  cairo_text_extents(cr, text, &extents);
  if (draws) {
    cairo_show_text(cr, text);
  }
  cairo_restore(cr);
  return extents.x_advance;
}

typedef struct {
  size_t size;
  double width;
} TextRun;

static TextRun set_text(cairo_t* cr, const char* text, double room, bool draws) {
  TextRun run = {0};
  while (text[run.size]) {
    const Character character = first_of(text + run.size);
    const double width = run.width + set_character(cr, &character, draws);
    if (width > room) {
      break;
    }
    run = (TextRun){run.size + character.size, width};
  }
  return run;
}

void lettering_show(cairo_t* cr, const char* text) {
  set_text(cr, text, HUGE_VAL, true);
}

double lettering_width(cairo_t* cr, const char* text) {
  return set_text(cr, text, HUGE_VAL, false).width;
}

size_t lettering_fit(cairo_t* cr, const char* text, double room) {
  return set_text(cr, text, room, false).size;
}
