// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the command hands a sequence to the plugin, in place of one file's text: several files that
// make one sequence, and what the plugin cannot know for itself. It is never stored.

#pragma once

#include "parser.h"

#define SBG_PACKET_MAGIC "\0\0sbg\0\1"

/// Each file follows as a uint32_t of its size, and its bytes.
typedef struct {
  char magic[sizeof(SBG_PACKET_MAGIC)];
  uint32_t now_ms;       ///< The time of day that NOW stands for
  uint8_t follows_clock; ///< It starts at `now_ms`, unless it has -S or -T
  uint8_t is_endless;    ///< The host ends it, whatever its options say
} SbgPacketHeader;

/// The time of day at which the sequence starts.
int64_t sbg_packet_start_ms(const SbgPacketHeader* header, const SbgSequence* sequence);

/// Reads a packet, or else the text of one file, for which `header` is zeroed. Of a packet only
/// errors are reported, as its maker has told the rest. The caller frees `sequence` in any case.
bool sbg_packet_read(SbgSequence* sequence, SbgPacketHeader* header, const void* bytes, size_t size,
                     SbgReport report);
