# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

audio_input_sources = files(
  'audio_input.c',
  'codecs/fallback/sndfile_codec.c',
  'codecs/flac/flac_codec.c',
  'codecs/flac/flac_frames.c',
  'codecs/mpeg_codec.c',
  'codecs/ogg/ogg_codec.c',
  'codecs/ogg/ogg_flac.c',
  'codecs/ogg/ogg_link.c',
  'codecs/ogg/ogg_opus.c',
  'codecs/ogg/ogg_vorbis.c',
  'codecs/pcm_codec.c',
  'codecs/samples.c',
  'codecs/stream.c',
  'converter.c',
  'decoder.c',
  'framing/chunk_reader.c',
  'framing/gap.c',
  'framing/header.c',
  'framing/header_apple.c',
  'framing/header_au.c',
  'framing/header_wav.c',
  'framing/mpeg_frame.c',
)
audio_input_needs = [container_dep, m_dep, resampler_dep, codec_deps]
audio_input_dep = declare_dependency(
  link_with: static_library(
    'audio_input',
    audio_input_sources,
    c_args: '-D_GNU_SOURCE', # For memmem(), which macOS has too
    dependencies: audio_input_needs,
    kwargs: hidden,
  ),
  dependencies: audio_input_needs,
)

if has_command
  read_sources = files(
    'codecs/fallback/ffmpeg_codec.c',
    'codecs/fallback/ffmpeg_log.c',
    'codecs/fallback/ffmpeg_process.c',
    'reader.c',
  )
  read_needs = [audio_input_dep, metadata_dep]
  read_dep = declare_dependency(
    link_with: static_library('read', read_sources, c_args: '-D_GNU_SOURCE', dependencies: read_needs),
    dependencies: read_needs,
  )
endif
