// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The codecs, each of which decodes one stream at a time.

#pragma once

#include "media/read/stream.h"

/// Plain samples in WAV, RF64, Wave64, AIFF, CAF and AU.
extern const Codec pcm_codec;

/// MPEG audio of layers I to III, bare or in WAV.
extern const Codec mpeg_codec;

extern const Codec flac_codec;

/// One link of an Ogg chain: Vorbis, Opus or FLAC.
extern const Codec ogg_codec;

/// ADPCM, GSM and their kin, and the containers that are rare today.
extern const Codec sndfile_codec;

/// All else. It takes the whole input, wherever the stream's position is.
extern const Codec ffmpeg_codec;
