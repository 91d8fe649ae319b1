# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

write_sources = files(
  'codec_stage.c',
  'encoder.c',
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
  audio_input_dep,
  dsp_dep,
  cc.find_library('mp3lame', has_headers: 'lame/lame.h'),
  dependency('vorbisenc'),
]

write_dep = declare_dependency(
  link_with: static_library('write', write_sources, dependencies: write_needs),
  dependencies: write_needs,
)
