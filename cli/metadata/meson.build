# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

metadata_sources = files(
  'adapt.c',
  'aiff.c',
  'base64.c',
  'broadcast.c',
  'bytes.c',
  'caf.c',
  'chunk.c',
  'chunk_walk.c',
  'cuesheet.c',
  'ffmpeg_tags.c',
  'flac_blocks.c',
  'id3v2_frames.c',
  'id3v2_pack.c',
  'id3v2_parse.c',
  'ixml.c',
  'metadata.c',
  'model.c',
  'mp4_tags.c',
  'move_markers.c',
  'ogg_headers.c',
  'pack.c',
  'revise_tag.c',
  'riff_info.c',
  'riff_markers.c',
  'tag_names.c',
  'trailers.c',
  'unicode.c',
  'vorbis_comment.c',
)
metadata_needs = [cli_base_dep, m_dep, dependency('ogg'), dependency('zlib')]

metadata_dep = declare_dependency(
  link_with: static_library('metadata', metadata_sources, dependencies: metadata_needs),
  dependencies: metadata_needs,
)
