# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

metadata_sources = files(
  'adapt.c',
  'chunks/aiff.c',
  'chunks/broadcast.c',
  'chunks/caf.c',
  'chunks/chunk_walk.c',
  'chunks/ixml.c',
  'chunks/riff_info.c',
  'chunks/riff_markers.c',
  'ffmpeg/ffmpeg_tags.c',
  'ffmpeg/mp4_tags.c',
  'id3/ape.c',
  'id3/id3v1.c',
  'id3/id3v2_frames.c',
  'id3/id3v2_pack.c',
  'id3/id3v2_parse.c',
  'id3/trailers.c',
  'metadata.c',
  'model.c',
  'move_markers.c',
  'pack.c',
  'revise_tag.c',
  'tag_names.c',
  'unicode.c',
  'xiph/base64.c',
  'xiph/cuesheet.c',
  'xiph/flac_blocks.c',
  'xiph/ogg_headers.c',
  'xiph/vorbis_comment.c',
)
metadata_needs = [container_dep, m_dep, dependency('ogg'), dependency('zlib')]

metadata_dep = declare_dependency(
  link_with: static_library('metadata', metadata_sources, dependencies: metadata_needs),
  dependencies: metadata_needs,
)
