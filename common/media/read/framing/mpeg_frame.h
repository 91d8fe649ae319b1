// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The frames of MPEG audio (ISO/IEC 11172-3 and 13818-3), and their Xing header.

#pragma once

#include "base/byte_source.h"

enum { MPEG_DECODER_DELAY = 529 };

typedef struct {
  uint32_t layer;
  uint32_t rate;
  uint32_t channels;
  uint32_t frames;    ///< Of audio.
  uint32_t size;      ///< In bytes.
  uint32_t side_info; ///< Its offset, in layer III, like the next.
  uint32_t main_data; ///< Where there would be no checksum.
  bool is_free;       ///< Of a bit rate that the header does not state.
  uint32_t padding;   ///< In bytes, as part of the size.
} MpegFrame;

/// The Xing, Info or VBRI frame, which holds no audio.
typedef struct {
  uint32_t count;   ///< Of the frames that follow, or 0.
  bool is_gapless;  ///< Whether it goes on, as LAME's does, with the next two.
  uint32_t delay;   ///< The encoder's, in frames of audio.
  uint32_t padding; ///< At the end.
} XingHeader;

/// Reads the header at `offset`. One of a free bit rate takes its size from `before`, which may be
/// NULL.
bool mpeg_frame_read(ByteSource* source, int64_t offset, const MpegFrame* before, MpegFrame* frame);

bool mpeg_frames_are_alike(const MpegFrame* a, const MpegFrame* b);

/// Whether `count` like frames begin at `offset`, or at least two and then a tag or the end.
bool mpeg_frames_follow(ByteSource* source, int64_t offset, int count);

/// The same for the start of a file, where less evidence will do.
bool mpeg_stream_begins(ByteSource* source, int64_t offset);

bool mpeg_xing_read(ByteSource* source, int64_t offset, const MpegFrame* frame, XingHeader* xing);

/// Whether the frame uses the bit reservoir, and so is not the first that an encoder wrote.
bool mpeg_frame_reaches_back(ByteSource* source, int64_t offset, const MpegFrame* frame);
