# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

normalize_sources = files(
  'album.c',
  'destinations.c',
  'each.c',
  'joins.c',
  'level_sum.c',
  'leveller.c',
  'limiter_drive.c',
  'report.c',
  'search.c',
  'surround_limiter.c',
  'track.c',
)
normalize_needs = [batch_dep, measure_dep, render_dep]

normalize_dep = declare_dependency(
  link_with: static_library('normalize', normalize_sources, dependencies: normalize_needs),
  dependencies: normalize_needs,
)
