# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

write_sources = files(
  'atomic_file.c',
  'buffered_sink.c',
  'codec_stage.c',
  'file_access.c',
  'flac_encoder.c',
  'format.c',
  'mp3_encoder.c',
  'ogg_pages.c',
  'opus_encoder.c',
  'pcm_encoder.c',
  'pcm_header.c',
  'playback.c',
  'quantise.c',
  'rate_converter.c',
  'vorbis_encoder.c',
  'writer.c',
)
write_needs = [
  metadata_dep,
  resampler_dep,
  dsp_dep,
  base_dep,
  cc.find_library('mp3lame', has_headers: 'lame/lame.h'),
  dependency('flac', include_type: 'system'),
  dependency('libmpg123', include_type: 'system'),
  dependency('opus', include_type: 'system'),
  dependency('vorbis'),
  dependency('vorbisenc'),
]

write_dep = declare_dependency(
  link_with: static_library('write', write_sources, dependencies: write_needs),
  dependencies: write_needs,
)
