// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lists of tone specs, as definitions, -i and -p hold them.

#pragma once

#include "sequence.h"

/// Reads the words of `specs` into the slots from `first_slot` on, and warns of any left over.
bool sbg_tone_set_parse(SbgToneSet* tone_set, size_t first_slot, char* specs,
                        const SbgSequence* sequence, const SbgReport* report);

/// Reads one spec, whose wave table `sequence` must have by now.
bool sbg_tone_set_parse_voice(SbgVoice* voice, const char* word, const SbgSequence* sequence,
                              const SbgReport* report);
