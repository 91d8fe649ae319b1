# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

audio_input_sources = files(
  'audio_input.c',
  'chunk_reader.c',
  'converter.c',
  'decoder.c',
  'fallback/sndfile_codec.c',
  'flac/flac_codec.c',
  'flac/flac_frames.c',
  'gap.c',
  'mpeg/mpeg_codec.c',
  'mpeg/mpeg_frame.c',
  'ogg/ogg_codec.c',
  'ogg/ogg_flac.c',
  'ogg/ogg_link.c',
  'ogg/ogg_opus.c',
  'ogg/ogg_vorbis.c',
  'pcm/header.c',
  'pcm/header_apple.c',
  'pcm/header_au.c',
  'pcm/header_wav.c',
  'pcm/pcm_codec.c',
  'pcm/samples.c',
  'stream.c',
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
    'fallback/ffmpeg_codec.c',
    'fallback/ffmpeg_log.c',
    'fallback/ffmpeg_process.c',
    'reader.c',
  )
  read_needs = [audio_input_dep, metadata_dep]
  read_dep = declare_dependency(
    link_with: static_library('read', read_sources, c_args: '-D_GNU_SOURCE', dependencies: read_needs),
    dependencies: read_needs,
  )
endif
