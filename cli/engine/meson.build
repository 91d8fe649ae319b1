# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

engine_needs = [dsp_dep, read_dep, resampler_dep, syntax_dep]

engine_dep = declare_dependency(
  link_with: static_library(
    'engine',
    'block.c',
    'block_adapter.c',
    'curve_player.c',
    'engine.c',
    'first_values.c',
    'looper.c',
    'midi_feed.c',
    'over_limiter.c',
    'plugin_stage.c',
    'route.c',
    'seam.c',
    'spool.c',
    'stage_traits.c',
    'wiring.c',
    'wiring_run.c',
    dependencies: engine_needs,
  ),
  dependencies: engine_needs,
)
