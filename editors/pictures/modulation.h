// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a modulation does, shown with a full-scale sine at the input.

#pragma once

#include "dsp/tone/modulated_oscillator.h"
#include "pictures/plot.h"

/// The picture chooses the pitch.
void modulation_draw(Painter* painter, Box room, Wave wave, ModulatedSettings settings,
                     Colour colour);

/// For the tile of a kind of modulation.
void modulation_draw_icon(Painter* painter, Box box, int choice, Colour colour);
