# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

system_dep = declare_dependency(
  link_with: static_library('system', 'child.c', 'cleanup.c', 'scratch.c', dependencies: check_dep),
  include_directories: '.',
  dependencies: check_dep,
)

known_leaks = meson.current_source_dir() / 'leaks.supp'
test_variables += {'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(known_leaks)}
