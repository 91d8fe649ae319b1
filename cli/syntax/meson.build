# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# The parsers touch neither files nor plugins, so that they can be fuzzed alone.
syntax_sources = files(
  'channel_list.c',
  'controls.c',
  'curve.c',
  'melody.c',
  'midi_file.c',
  'midi_overlaps.c',
  'midi_track.c',
  'scan.c',
  'script.c',
  'settings.c',
  'value.c',
)
syntax_needs = [lv2_host_dep, container_dep, text_dep]

syntax_dep = declare_dependency(
  link_with: static_library('syntax', syntax_sources, dependencies: syntax_needs),
  dependencies: syntax_needs,
)
