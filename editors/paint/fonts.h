// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The typefaces, from whatever the machine has. Fontconfig's shared settings are left as they are.

#pragma once

#include <cairo.h>
#include <fontconfig/fontconfig.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  cairo_font_face_t* faces[2]; ///< Regular and bold
  FcCharSet* coverage;         ///< NULL on a machine with no fonts: cairo's own has ASCII alone
} Fonts;

void fonts_init(Fonts* fonts);
void fonts_free(Fonts* fonts);

/// A new reference to the usual face, or to another if that has more of these characters.
/// Those that it lacks become question marks, where some fonts would leave a blank.
cairo_font_face_t* fonts_face_for(const Fonts* fonts, bool is_bold, FcChar32* characters,
                                  size_t count);
