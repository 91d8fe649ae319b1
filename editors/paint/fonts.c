// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Matches fonts with fontconfig, and falls back on cairo's own.

#include "paint/fonts.h"

#include <cairo-ft.h>

/// Faces with even figures that stay clear when small, best first.
static const char families[] =
    "Inter,Noto Sans,Roboto,Open Sans,Liberation Sans,Nimbus Sans,DejaVu Sans,sans-serif";

static FcPattern* best_match(bool is_bold, const FcCharSet* characters) {
  FcPattern* const wish = FcNameParse((const FcChar8*)families);
  if (!wish) {
    return NULL;
  }
  FcPatternAddInteger(wish, FC_WEIGHT, is_bold ? FC_WEIGHT_DEMIBOLD : FC_WEIGHT_REGULAR);
  FcPatternAddBool(wish, FC_SCALABLE, FcTrue);
  if (characters) {
    FcPatternAddCharSet(wish, FC_CHARSET, characters);
  }
  FcConfigSubstitute(NULL, wish, FcMatchPattern);
  FcDefaultSubstitute(wish);
  FcResult result = FcResultNoMatch;
  FcPattern* const match = FcFontMatch(NULL, wish, &result);
  FcPatternDestroy(wish);
  return match;
}

/// Takes the pattern over.
static cairo_font_face_t* face_of(FcPattern* match, bool is_bold) {
  if (!match) {
    return cairo_toy_font_face_create("@cairo:", CAIRO_FONT_SLANT_NORMAL,
                                      is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  }
  cairo_font_face_t* const face = cairo_ft_font_face_create_for_pattern(match);
  FcPatternDestroy(match);
  return face;
}

/// It belongs to the pattern. NULL if there is none.
static FcCharSet* coverage_of(const FcPattern* match) {
  FcCharSet* coverage = NULL;
  return match && FcPatternGetCharSet(match, FC_CHARSET, 0, &coverage) == FcResultMatch ? coverage
                                                                                        : NULL;
}

void fonts_init(Fonts* fonts) {
  FcPattern* const regular = best_match(false, NULL);
  fonts->coverage = coverage_of(regular) ? FcCharSetCopy(coverage_of(regular)) : NULL;
  fonts->faces[0] = face_of(regular, false);
  fonts->faces[1] = face_of(best_match(true, NULL), true);
}

void fonts_free(Fonts* fonts) {
  cairo_font_face_destroy(fonts->faces[0]);
  cairo_font_face_destroy(fonts->faces[1]);
  if (fonts->coverage) {
    FcCharSetDestroy(fonts->coverage);
  }
}

cairo_font_face_t* fonts_face_for(const Fonts* fonts, bool is_bold, FcChar32* characters,
                                  size_t count) {
  bool is_covered = true;
  for (size_t i = 0; fonts->coverage && i < count; ++i) {
    is_covered = is_covered && FcCharSetHasChar(fonts->coverage, characters[i]);
  }
  FcCharSet* const wanted = is_covered ? NULL : FcCharSetCreate();
  if (!wanted) {
    return cairo_font_face_reference(fonts->faces[is_bold]);
  }
  for (size_t i = 0; i < count; ++i) {
    FcCharSetAddChar(wanted, characters[i]);
  }
  FcPattern* const match = best_match(is_bold, wanted);
  FcCharSetDestroy(wanted);
  const FcCharSet* const coverage = coverage_of(match);
  for (size_t i = 0; i < count; ++i) {
    characters[i] = coverage && FcCharSetHasChar(coverage, characters[i]) ? characters[i] : '?';
  }
  return face_of(match, is_bold);
}
