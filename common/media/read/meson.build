# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

read_sources = files(
  'byte_source.c',
  'chunk_reader.c',
  'converter.c',
  'decoder.c',
  'fallback/ffmpeg_codec.c',
  'fallback/ffmpeg_log.c',
  'fallback/ffmpeg_process.c',
  'fallback/sndfile_codec.c',
  'flac/flac_codec.c',
  'flac/flac_frames.c',
  'gap.c',
  'later_tags.c',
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
  'reader.c',
  'resampler.c',
  'speakers.c',
  'stream.c',
)
read_needs = [
  metadata_dep,
  m_dep,
  base_dep,
  sndfile_dep,
  dependency('flac', include_type: 'system'),
  dependency('libmpg123', version: '>= 1.27.0', include_type: 'system'),
  dependency('ogg', include_type: 'system'),
  dependency('opus', include_type: 'system'),
  resampler_dep,
  platform_dep,
  dependency('vorbis', include_type: 'system'),
]

read_dep = declare_dependency(
  # For memmem() and mkostemp(), which macOS has too.
  link_with: static_library('read', read_sources, c_args: '-D_GNU_SOURCE', dependencies: read_needs),
  dependencies: read_needs,
)
