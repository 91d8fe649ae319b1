# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

adapter_dep = declare_dependency(
  sources: files('adapter.c', 'display.c', 'events.c', 'ports.c'),
  dependencies: [draw_dep, lv2_dep],
)
