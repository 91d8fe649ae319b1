// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where the channels of audio are meant to sound, and how to mix them to another layout.
//
// Channels are always in the order of Speaker, as in WAV. The reader and the writer change that to
// and from the order of a file. One channel is always mono, and two are always left and right.

#pragma once

#include "base/audio_shape.h"

#include <stdbool.h>
#include <stddef.h>

enum { MAX_CHANNELS = 8 };

/// Up to the wide pair, these are the bits of WAV's channel mask. Mono is the front centre.
typedef enum {
  SPEAKER_FRONT_LEFT,
  SPEAKER_FRONT_RIGHT,
  SPEAKER_FRONT_CENTRE,
  SPEAKER_LFE,
  SPEAKER_BACK_LEFT,
  SPEAKER_BACK_RIGHT,
  SPEAKER_FRONT_LEFT_OF_CENTRE,
  SPEAKER_FRONT_RIGHT_OF_CENTRE,
  SPEAKER_BACK_CENTRE,
  SPEAKER_SIDE_LEFT,
  SPEAKER_SIDE_RIGHT,
  SPEAKER_TOP_CENTRE,
  SPEAKER_TOP_FRONT_LEFT,
  SPEAKER_TOP_FRONT_CENTRE,
  SPEAKER_TOP_FRONT_RIGHT,
  SPEAKER_TOP_BACK_LEFT,
  SPEAKER_TOP_BACK_CENTRE,
  SPEAKER_TOP_BACK_RIGHT,
  SPEAKER_WIDE_LEFT,
  SPEAKER_WIDE_RIGHT,
  SPEAKER_SECOND_LFE,
  SPEAKER_TOTAL_LEFT, ///< Of a stereo mix that is stored beside the surround
  SPEAKER_TOTAL_RIGHT,
  SPEAKER_TOP_MIDDLE_LEFT,
  SPEAKER_TOP_MIDDLE_RIGHT,
  SPEAKER_OTHER, ///< Stands for any number of channels with no place.
} Speaker;

enum {
  LAYOUT_OF_WAV = (1 << SPEAKER_WIDE_LEFT) - 1, ///< The speakers that WAV and FLAC can name
  LAYOUT_UNPLACED = 1 << SPEAKER_OTHER,
  LAYOUT_B_FORMAT = 3 << SPEAKER_OTHER, ///< Ambisonics
};

/// The shape's layout or, if that does not fit its channels, the usual one: mono, stereo, 3.0,
/// quad, 5.0, 5.1, 6.1 or 7.1.
uint32_t shape_layout(AudioShape shape);

/// Sets the channels and the layout from a name such as "5.1" or "quad", if that is one.
bool shape_set_layout(AudioShape* shape, const char* name);

/// Such as "5.1", or "6 channels" for a layout with no name.
const char* shape_layout_name(AudioShape shape);

/// Some files call the surrounds of 5.1 back, and others side. Here a lone pair is always side.
Speaker shape_speaker(AudioShape shape, uint32_t channel);

/// The channel of that speaker, or -1.
int shape_channel(AudioShape shape, Speaker speaker);

/// The channel's weight in loudness, as ITU-R BS.1770 has it.
double shape_loudness_weight(AudioShape shape, uint32_t channel);

/// Such as "L", "LFE", "Ls" or "Lb". It is empty for SPEAKER_OTHER.
const char* speaker_name(Speaker speaker);

/// In any case of letters. SPEAKER_OTHER if there is none of that name.
Speaker speaker_named(const char* name);

typedef struct {
  uint32_t inputs;
  uint32_t outputs;
  float gains[MAX_CHANNELS][MAX_CHANNELS]; ///< To each output, from each input
} Remix;

/// A speaker that both have is copied. Any other is mixed down with the gains of ITU-R BS.775,
/// which leave out the LFE, and all is then turned down so far that it cannot clip.
Remix remix_between(AudioShape from, AudioShape to);

/// No output may be one of the inputs. Real-time safe.
void remix_apply(const Remix* remix, const float* const* inputs, float* const* outputs,
                 size_t frames);
