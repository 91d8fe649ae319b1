# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

jack_dep = dependency('jack')
pulse_dep = dependency('libpulse')
live_needs = [cli_base_dep, jack_dep, pulse_dep, m_dep]

live_dep = declare_dependency(
  link_with: static_library(
    'live',
    'jack_output.c',
    'live.c',
    'performance.c',
    'pulse_output.c',
    dependencies: live_needs,
  ),
  dependencies: live_needs,
)
