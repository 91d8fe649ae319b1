// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How files name the speakers of their channels, and the orders in which they store them.

#pragma once

#include "base/buffer.h"
#include "media/speakers.h"

/// FLAC's comment that names the speakers.
#define FLAC_MASK_KEY "WAVEFORMATEXTENSIBLE_CHANNEL_MASK="

/// A layout as a file stores it. Zeroed, it is the usual one in the usual order.
typedef struct {
  uint32_t layout;
  bool is_shuffled;
  uint8_t channels[MAX_CHANNELS]; ///< If so, which of the layout's each stored channel is
} ChannelOrder;

static inline size_t order_channel(const ChannelOrder* order, size_t stored) {
  return order->is_shuffled ? order->channels[stored] : stored;
}

/// From WAV's channel mask, which may name too few speakers or too many. 0 is the usual layout.
ChannelOrder order_from_mask(uint32_t mask, uint32_t channels);

bool order_is_mask_comment(Span comment);

/// The order of Vorbis, which Opus shares.
ChannelOrder order_of_vorbis(uint32_t channels);

/// The same order for the channels of `shape`. False if Vorbis has no such layout.
bool order_for_vorbis(AudioShape shape, ChannelOrder* order);

/// The most that the next call reads.
enum { CORE_AUDIO_LAYOUT_BYTES = 12 + 20 * MAX_CHANNELS };

/// From the channel layout of Core Audio, which is the body of a chunk in CAF and AIFF.
ChannelOrder order_from_core_audio(Span body, uint32_t channels);

void order_put_core_audio(AudioShape shape, Buffer* out);
