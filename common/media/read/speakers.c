// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The channel orders of WAV, Vorbis and Core Audio.

#include "media/read/speakers.h"

#include "base/counts.h"

#include <string.h>

/// One letter for each Speaker, in which the orders below are spelled.
static const char letters[] = "LRCFlr<>c[]";

static Speakers spelled(const char* order) {
  Speakers speakers;
  for (size_t i = 0; i < MAX_INPUT_CHANNELS; ++i) {
    speakers.of[i] = *order ? (Speaker)(strchr(letters, *order++) - letters) : SPEAKER_OTHER;
  }
  return speakers;
}

Speakers speakers_from_mask(uint32_t mask, uint32_t channels) {
  static const char* const usual[] = {"",      "C",      "LR",      "LRC",     "LRlr",
                                      "LRClr", "LRCFlr", "LRCFc[]", "LRCFlr[]"};
  Speakers speakers = spelled(mask == 0 && channels < COUNT_OF(usual) ? usual[channels] : "");
  size_t next = 0;
  for (unsigned bit = 0; bit < SPEAKER_OTHER && next < MAX_INPUT_CHANNELS; ++bit) {
    if (mask >> bit & 1) {
      speakers.of[next++] = (Speaker)bit;
    }
  }
  return speakers;
}

Speakers speakers_of_vorbis(uint32_t channels) {
  static const char* const orders[] = {"",      "C",      "LR",      "LCR",     "LRlr",
                                       "LCRlr", "LCRlrF", "LCR[]cF", "LCR[]lrF"};
  return spelled(channels < COUNT_OF(orders) ? orders[channels] : "");
}

Speakers speakers_from_layout_tag(uint32_t tag, uint32_t channels) {
  enum { FIRST_MPEG_LAYOUT = 113 };
  static const char* const orders[] = {
      "LRC",      "CLR",      "LRCc",     "CLRc",   "LRClr",  "LRlrC",   "LCRlr",
      "CLRlr",    "LRCFlr",   "LRlrCF",   "LCRlrF", "CLRlrF", "LRCF[]c", "LRCFlr<>",
      "C<>LRlrF", "LRCF[]lr", "LRlrCF<>", "LRCFlr", "LRc",    "LRlr",    "LRF",
      "LRFc",     "LRFlr",    "LRCF",     "LRCFc",  "LRlrF"};
  const uint32_t index = (tag >> 16) - FIRST_MPEG_LAYOUT;
  return index < COUNT_OF(orders) ? spelled(orders[index]) : speakers_from_mask(0, channels);
}
