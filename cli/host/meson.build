# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

serd_dep = dependency('serd-0', include_type: 'system') # Wherever lilv is
lv2_host_deps = [cli_dep, lilv_dep, lv2_dep, m_dep, platform_dep, serd_dep, text_dep]

lv2_host_dep = declare_dependency(
  link_with: static_library(
    'lv2_host',
    'bundle.c',
    'describe_port.c',
    'host.c',
    'host_features.c',
    'instance.c',
    'instance_settle.c',
    'plugin.c',
    'plugin_log.c',
    'prints.c',
    'saved_state.c',
    'subject.c',
    'urids.c',
    'user_presets.c',
    'worker.c',
    c_args: [
      '-DOSCILLADE_BINDIR="@0@"'.format(get_option('prefix') / get_option('bindir')),
      '-DOSCILLADE_LV2DIR="@0@"'.format(get_option('prefix') / lv2dir),
    ],
    dependencies: lv2_host_deps,
  ),
  dependencies: lv2_host_deps,
)
