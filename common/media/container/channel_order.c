// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The channel orders of WAV, Vorbis and Core Audio.

#include "media/container/channel_order.h"

#include "base/counts.h"

#include <strings.h>

enum { BY_LABELS = 0, BY_MASK = 1, FIRST_TAG = 108, TAG_B_FORMAT = 107, TAG_DISCRETE = 147 };
enum { LABELS_AT = 12, LABEL_BYTES = 20, LABEL_DISCRETE = 1 << 16 };

/// A letter for each Speaker, in which the orders below are spelled, and Core Audio's label for it.
/// Its surround pair, "sz", is at the sides, unless a layout also has its direct pair, "[]".
static const char letters[] = "LRCFlr<>c[]TABDabdVWfXYMN?sz";
static const uint8_t labels[] = {1,  2,  3,  4,  33, 34, 7,  8,  9,  10, 11, 12, 13, 14,
                                 15, 16, 17, 18, 35, 36, 37, 38, 39, 49, 51, 0,  5,  6};

/// From FIRST_TAG on, five to a line. Those that are empty have more than eight channels, or none.
// clang-format off
static const char* const tagged_orders[] = {
    "LRsz",     "LRszC",    "LRszCc",   "LRszCcVW", "LRlrADad", // 108
    "LRC",      "CLR",      "LRCc",     "CLRc",     "LRCsz",
    "LRszC",    "LCRsz",    "CLRsz",    "LRCFsz",   "LRszCF",   // 118
    "LCRszF",   "CLRszF",   "LRCFszc",  "LRCFsz<>", "C<>LRszF",
    "LRCFszlr", "LRszCF<>", "LRCFszXY", "LRc",      "LRsz",     // 128
    "LRF",      "LRFc",     "LRFsz",    "LRCF",     "LRCFc",
    "LRszF",    "LRszCc",   "LRszClr",  "CLRszc",   "CLRszcF",  // 138
    "CLRszlr",  "CLRszlrc", "",         "",         "",
    "LRszC<>",  "CF",       "LCR",      "LCRc",     "LCRF",     // 148
    "LRcF",     "LCRcF",    "LCRszc",   "LCRszlr",  "LCRszFc",
    "LCRszFT",  "LCRszFB",  "LCRszFlr", "LCRszF<>", "LCRszF[]", // 158
    "LCRszFVW", "LCRszFAD", "LCRszFcT", "LCRszFcB", "LCRszFTB",
    "CLRF",     "CLRcF",    "<>LRsz",   "CLRlrT",   "CcLRlr",   // 168
    "<>LRszF",  "CLRlrTF",  "CcLRlrF",  "<C>LRsz",  "<C>LRszF",
    "<>LRszlr", "<C>LRscz", "",         "",         "CLRszFc",  // 178
    "CLRszlrF", "CLRszFAD", "LRlr",     "LRClr",    "LRCFlr",
    "LRCFcsz",  "LRCFlrsz", "",         "",         "",         // 188
    "",         "LRCFszMN",
};
// clang-format on

static uint32_t bit_of(const char* spelling, size_t stored) {
  const uint32_t index = (uint32_t)(strchr(letters, spelling[stored]) - letters);
  const uint32_t pair = strpbrk(spelling, "[]") ? SPEAKER_BACK_LEFT : SPEAKER_SIDE_LEFT;
  return 1U << (index > SPEAKER_OTHER ? pair + index - SPEAKER_OTHER - 1 : index);
}

/// A speaker that comes twice has no place the second time.
static ChannelOrder spelled(const char* spelling) {
  const size_t count = strlen(spelling);
  ChannelOrder order = {.layout = count > 0 ? 0 : LAYOUT_UNPLACED, .is_shuffled = count > 2};
  uint32_t bits[MAX_CHANNELS];
  for (size_t i = 0; i < count; ++i) {
    bits[i] = order.layout & bit_of(spelling, i) ? LAYOUT_UNPLACED : bit_of(spelling, i);
    order.layout |= bits[i];
  }
  for (size_t i = 0; i < count; ++i) {
    for (size_t other = 0; other < count; ++other) {
      if (bits[other] < bits[i] || (bits[other] == bits[i] && other < i)) {
        ++order.channels[i];
      }
    }
  }
  return order;
}

ChannelOrder order_from_mask(uint32_t mask, uint32_t channels) {
  uint32_t layout = 0;
  uint32_t rest = mask & LAYOUT_OF_WAV;
  for (uint32_t c = 0; mask && c < channels && c < MAX_CHANNELS; ++c, rest &= rest - 1) {
    layout |= 1U << __builtin_ctz(rest | LAYOUT_UNPLACED);
  }
  return (ChannelOrder){.layout = layout};
}

bool order_is_mask_comment(Span comment) {
  const size_t size = strlen(FLAC_MASK_KEY);
  return comment.size > size && strncasecmp((const char*)comment.bytes, FLAC_MASK_KEY, size) == 0;
}

ChannelOrder order_of_vorbis(uint32_t channels) {
  static const char* const orders[] = {"",      "C",      "LR",      "LCR",     "LRlr",
                                       "LCRlr", "LCRlrF", "LCR[]cF", "LCR[]lrF"};
  return spelled(channels < COUNT_OF(orders) ? orders[channels] : "");
}

bool order_for_vorbis(AudioShape shape, ChannelOrder* order) {
  *order = order_of_vorbis(shape.channels);
  const AudioShape own = {.channels = shape.channels, .layout = order->layout};
  bool has_all = true;
  for (uint32_t i = 0; order->is_shuffled && i < shape.channels; ++i) {
    const int channel = shape_channel(shape, shape_speaker(own, order->channels[i]));
    has_all &= channel >= 0;
    order->channels[i] = (uint8_t)channel;
  }
  return has_all;
}

ChannelOrder order_from_core_audio(Span body, uint32_t channels) {
  const uint32_t tag = span_big(body, 0, 2);
  if (tag == BY_MASK) {
    return order_from_mask(span_big(body, 4, 4), channels);
  }
  if (tag == TAG_B_FORMAT) {
    return (ChannelOrder){.layout = LAYOUT_B_FORMAT};
  }
  char spelling[MAX_CHANNELS + 1] = {0};
  for (size_t i = 0; tag == BY_LABELS && i < at_most(span_big(body, 8, 4), MAX_CHANNELS); ++i) {
    const uint32_t label = span_big(body, LABELS_AT + i * LABEL_BYTES, 4);
    const uint8_t* const found =
        memchr(labels, label <= UINT8_MAX ? (int)label : 0, sizeof(labels));
    spelling[i] = letters[found ? found - labels : SPEAKER_OTHER];
  }
  const char* const order =
      tag - FIRST_TAG < COUNT_OF(tagged_orders) ? tagged_orders[tag - FIRST_TAG] : spelling;
  // One that names another number of channels tells nothing.
  const bool fits = strlen(order) == channels || (!*order && tag >= FIRST_TAG);
  return fits ? spelled(order) : (ChannelOrder){0};
}

/// A mask is read most widely. But Core Audio takes its side pair for the direct one, so 5.0 and
/// 5.1 go by their tags.
static uint32_t tag_for(uint32_t layout, uint32_t channels) {
  static const uint32_t tags[] = {117, 121};
  for (size_t i = 0; i < COUNT_OF(tags); ++i) {
    if (layout == spelled(tagged_orders[tags[i] - FIRST_TAG]).layout) {
      return tags[i];
    }
  }
  if (layout % LAYOUT_UNPLACED == 0) {
    return layout == LAYOUT_B_FORMAT && channels == 4 ? TAG_B_FORMAT : TAG_DISCRETE;
  }
  return layout <= LAYOUT_OF_WAV ? BY_MASK : BY_LABELS;
}

void order_put_core_audio(AudioShape shape, Buffer* out) {
  const uint32_t layout = shape_layout(shape);
  const uint32_t tag = tag_for(layout, shape.channels);
  const uint32_t label_count = tag == BY_LABELS ? shape.channels : 0;
  buffer_put_number(out, tag, 2, BIG);
  buffer_put_number(out, tag > BY_MASK ? shape.channels : 0, 2, BIG);
  buffer_put_number(out, tag == BY_MASK ? layout : 0, 4, BIG);
  buffer_put_number(out, label_count, 4, BIG);
  for (uint32_t c = 0; c < label_count; ++c) {
    const Speaker speaker = shape_speaker(shape, c);
    const uint32_t side = speaker - SPEAKER_SIDE_LEFT;
    const uint32_t label = labels[side < 2 ? SPEAKER_OTHER + 1 + side : speaker];
    buffer_put_number(out, label ? label : LABEL_DISCRETE | c, 4, BIG);
    buffer_put_zeros(out, LABEL_BYTES - 4);
  }
}
