# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

draw_dep = declare_dependency(
  link_with: static_library('draw', 'canvas.c', 'scope.c', dependencies: dsp_dep, kwargs: hidden),
  dependencies: dsp_dep,
)
