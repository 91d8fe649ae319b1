// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Parses frame headers, and finds sync by a run of them.

#include "media/read/framing/mpeg_frame.h"

#include "media/container/signature.h"

enum { HEADER_BYTES = 4, MAX_FREE_BYTES = 3456, MIN_FREE_BYTES = 48, MPEG_1 = 3, MPEG_2 = 2 };

/// The sync word, version, layer, bit rate and rate of a header.
#define STEADY_BITS 0xfffefc00U

static uint32_t kilobits_per_second(bool is_mpeg_1, uint32_t layer, uint32_t index) {
  static const uint16_t tables[][15] = {
      {0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
      {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
      {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
      {0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
      {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
  };
  return tables[is_mpeg_1 ? layer - 1 : 3U + (layer > 1)][index];
}

static bool parse(uint32_t header, MpegFrame* frame) {
  static const uint32_t rates[] = {44100, 48000, 32000};
  static const uint32_t side_info_bytes[2][2] = {{9, 17}, {17, 32}};
  const uint32_t version = header >> 19 & 3;
  const uint32_t layer = 4 - (header >> 17 & 3);
  const uint32_t bit_rate_index = header >> 12 & 15;
  const uint32_t rate_index = header >> 10 & 3;
  if (header >> 21 != 0x7ff || version == 1 || layer == 4 || bit_rate_index == 15 ||
      rate_index == 3) {
    return false;
  }
  const bool is_mpeg_1 = version == MPEG_1;
  const uint32_t slot_bytes = layer == 1 ? 4 : 1;
  *frame = (MpegFrame){
      .layer = layer,
      .rate = rates[rate_index] >> (!is_mpeg_1 + (version < MPEG_2)),
      .channels = (header >> 6 & 3) == 3 ? 1 : 2,
      .frames = layer == 3 && !is_mpeg_1 ? 576 : 1152,
      .side_info = header >> 16 & 1 ? HEADER_BYTES : HEADER_BYTES + 2,
      .is_free = bit_rate_index == 0,
      .padding = (header >> 9 & 1) * slot_bytes,
  };
  frame->frames = layer == 1 ? 384 : frame->frames;
  frame->main_data = HEADER_BYTES + side_info_bytes[is_mpeg_1][frame->channels - 1];
  const uint32_t bytes_per_second = 125 * kilobits_per_second(is_mpeg_1, layer, bit_rate_index);
  frame->size =
      frame->frames / slot_bytes * bytes_per_second / frame->rate * slot_bytes + frame->padding;
  return true;
}

/// The distance to the next such header, or 0.
static uint32_t free_size(ByteSource* source, int64_t offset, uint32_t header) {
  const Span view = byte_source_view(source, offset, MAX_FREE_BYTES + HEADER_BYTES);
  for (uint32_t size = MIN_FREE_BYTES; size + HEADER_BYTES <= view.size; ++size) {
    if (view.bytes[size] == 0xff && ((span_big(view, size, 4) ^ header) & STEADY_BITS) == 0) {
      return size;
    }
  }
  return 0;
}

bool mpeg_frame_read(ByteSource* source, int64_t offset, const MpegFrame* before,
                     MpegFrame* frame) {
  const uint32_t header = span_big(byte_source_view(source, offset, HEADER_BYTES), 0, HEADER_BYTES);
  if (!parse(header, frame)) {
    return false;
  }
  if (frame->is_free) {
    frame->size = before && before->is_free ? before->size - before->padding + frame->padding
                                            : free_size(source, offset, header);
  }
  // Quiet 16-bit samples look just like layer I at a free bit rate.
  return frame->size > HEADER_BYTES && !(frame->is_free && frame->layer == 1);
}

bool mpeg_frames_are_alike(const MpegFrame* a, const MpegFrame* b) {
  return a->layer == b->layer && a->rate == b->rate && a->channels == b->channels &&
         a->is_free == b->is_free;
}

static bool is_end_or_tag(ByteSource* source, int64_t offset) {
  const Span view = byte_source_view(source, offset, SIGNATURE_BYTES);
  return view.size == 0 || signature_tag_size(view) > 0;
}

static bool is_run(ByteSource* source, int64_t offset, int count) {
  MpegFrame first;
  if (!mpeg_frame_read(source, offset, NULL, &first)) {
    return false;
  }
  MpegFrame frame = first;
  for (int found = 1; found < count; ++found) {
    offset += frame.size;
    if (!mpeg_frame_read(source, offset, &first, &frame) ||
        !mpeg_frames_are_alike(&first, &frame)) {
      return found >= 2 && is_end_or_tag(source, offset);
    }
  }
  return true;
}

bool mpeg_frames_follow(ByteSource* source, int64_t offset, int count) {
  // At a free bit rate, any bytes that repeat could pass.
  MpegFrame frame;
  return parse(span_big(byte_source_view(source, offset, HEADER_BYTES), 0, HEADER_BYTES), &frame) &&
         !frame.is_free && is_run(source, offset, count);
}

bool mpeg_stream_begins(ByteSource* source, int64_t offset) {
  MpegFrame frame;
  return mpeg_frame_read(source, offset, NULL, &frame) &&
         (is_run(source, offset, frame.is_free ? 4 : 2) ||
          mpeg_xing_read(source, offset, &frame, &(XingHeader){0}) ||
          (frame.layer > 1 && is_end_or_tag(source, offset + frame.size)));
}

bool mpeg_xing_read(ByteSource* source, int64_t offset, const MpegFrame* frame, XingHeader* xing) {
  enum { HAS_COUNT = 1, HAS_SIZE = 2, HAS_TABLE = 4, HAS_QUALITY = 8, VBRI_AT = 36 };
  const Span view = byte_source_view(source, offset, frame->size);
  size_t at = frame->main_data;
  const bool is_vbri = SPAN_HAS(view, VBRI_AT, "VBRI");
  const bool is_xing = SPAN_HAS(view, at, "Xing") || SPAN_HAS(view, at, "Info");
  if (frame->layer != 3 || !(is_vbri || is_xing) || span_big(view, HEADER_BYTES + 2, 4) != 0) {
    return false;
  }
  if (is_vbri) {
    *xing = (XingHeader){.count = span_big(view, VBRI_AT + 14, 4)};
    return true;
  }
  const uint32_t flags = span_big(view, at + 4, 4);
  *xing = (XingHeader){.count = flags & HAS_COUNT ? span_big(view, at + 8, 4) : 0};
  at += 8U + (flags & HAS_COUNT ? 4U : 0U) + (flags & HAS_SIZE ? 4U : 0U) +
        (flags & HAS_TABLE ? 100U : 0U) + (flags & HAS_QUALITY ? 4U : 0U);
  xing->is_gapless = span_big(view, at, 1) != 0; // The encoder's name begins here.
  if (xing->is_gapless) {
    xing->delay = span_big(view, at + 21, 3) >> 12;
    xing->padding = span_big(view, at + 21, 3) & 0xfff;
  }
  return true;
}

bool mpeg_frame_reaches_back(ByteSource* source, int64_t offset, const MpegFrame* frame) {
  const uint32_t bits = span_big(byte_source_view(source, offset + frame->side_info, 2), 0, 2);
  return frame->layer == 3 && bits >> (frame->frames == 1152 ? 7 : 8) != 0;
}
