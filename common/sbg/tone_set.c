// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "tone_set.h"

#include "text/text.h"

bool sbg_tone_set_parse_voice(SbgVoice* voice, const char* word, const SbgSequence* sequence,
                              const SbgReport* report) {
  if (!sbg_voice_parse(word, sequence->options.shape, voice, report)) {
    return false;
  }
  if (voice->kind == SBG_WAVE && !sequence->waves[voice->wave]) {
    return SBG_FAIL(report,
                    SBG_WORD " has no table; define one earlier in a sequence file, "
                             "as in 'wave%02u: 0 1 4 1'",
                    word, voice->wave);
  }
  return true;
}

bool sbg_tone_set_parse(SbgToneSet* tone_set, size_t first_slot, char* specs,
                        const SbgSequence* sequence, const SbgReport* report) {
  const char* word = text_next_word(&specs);
  for (size_t slot = first_slot; word && slot < SBG_SLOTS; ++slot) {
    if (!sbg_tone_set_parse_voice(&tone_set->voices[slot], word, sequence, report)) {
      return false;
    }
    word = text_next_word(&specs);
  }
  if (word) {
    sbg_say(report, SBG_WARNING,
            "a tone set has %d slots, so the voices from " SBG_WORD " on are left out", SBG_SLOTS,
            word);
  }
  return true;
}
