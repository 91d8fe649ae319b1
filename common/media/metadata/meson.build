# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# Only the command has tags, so only it needs a C++ compiler.
add_languages('cpp', native: false)

metadata_sources = files(
  'adapt.c',
  'chunks/aiff.c',
  'chunks/broadcast.c',
  'chunks/caf.c',
  'chunks/chunks.c',
  'chunks/ixml.c',
  'chunks/riff_markers.c',
  'ffmpeg/ffmpeg_tags.c',
  'ffmpeg/mp4_tags.c',
  'metadata.c',
  'model/marker_index.c',
  'model/model.c',
  'move_markers.c',
  'pack.c',
  'repeats.c',
  'revise_tag.c',
  'taglib/id3v2_frames.cpp',
  'taglib/id3v2_read.cpp',
  'taglib/id3v2_write.cpp',
  'taglib/names.cpp',
  'taglib/picture.cpp',
  'taglib/riff_info.cpp',
  'taglib/text.cpp',
  'taglib/trailers.cpp',
  'xiph/cuesheet.c',
  'xiph/flac_blocks.c',
  'xiph/ogg_headers.c',
  'xiph/vorbis_comment.c',
)
metadata_needs = [
  container_dep,
  m_dep,
  text_dep,
  dependency('ogg'),
  dependency('taglib', version: '>= 1.13', include_type: 'system'),
  dependency('zlib'),
]

metadata_dep = declare_dependency(
  link_with: static_library(
    'metadata',
    metadata_sources,
    cpp_args: ['-Wcast-qual', '-Wconversion', '-Wformat=2', '-Wmissing-declarations', '-Wshadow', '-Wundef'],
    dependencies: metadata_needs,
    override_options: 'cpp_std=c++20',
  ),
  dependencies: metadata_needs,
)
