# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if not tests_command
  subdir_done()
endif

subdir('lv2/floor.lv2')

editors_section = []
if has_editors
  editors_section = declare_dependency(
    sources: 'sections/editors.c',
    compile_args: ['-DBENCH_EDITORS', '-DBENCH_BUNDLE_DIR="@0@"'.format(build_lv2dir)],
    dependencies: [desktop_dep, jack_harness_dep],
  )
endif

formats_section = []
if has_clap
  formats_section = declare_dependency(
    sources: 'sections/formats.c',
    compile_args: '-DBENCH_CLAP_PATH="@0@"'.format(clap_variables['CLAP_PATH']),
    dependencies: clap_rig_dep,
  )
endif

bench = executable(
  'bench',
  'comparisons.c',
  'headlines.c',
  'main.c',
  'player.c',
  'proc.c',
  'process_cost.c',
  'table.c',
  'timing.c',
  'verdicts.c',
  'sections/analyzer.c',
  'sections/apsyclip.c',
  'sections/bare_codecs.c',
  'sections/command.c',
  'sections/convolver.c',
  'sections/footprint.c',
  'sections/limiter_cost.c',
  'sections/limiter_damage.c',
  'sections/limiting.c',
  'sections/loudness.c',
  'sections/machine.c',
  'sections/masked_cost.c',
  'sections/plot.c',
  'sections/purity.c',
  'sections/sequence.c',
  'sections/slowest.c',
  'sections/speed.c',
  'sections/surround.c',
  'sections/zipper.c',
  c_args: [
    '-DBENCH_BUILD="@0@ @1@, @2@"'.format(cc.get_id(), cc.version(), get_option('buildtype')),
    '-DBENCH_COMMAND="@0@"'.format(oscillade.full_path()),
    '-DBENCH_LV2DIR="@0@"'.format(meson.current_build_dir() / 'lv2'),
    '-DBENCH_PRESETS="@0@"'.format(meson.project_source_root() / 'presets'),
  ],
  dependencies: [
    damage_dep,
    dsp_dep,
    editors_section,
    formats_section,
    plot_dep,
    responses_dep,
    rig_dep,
    sndfile_dep,
    system_dep,
  ],
)

alias_target('bench', bench, bundle, clap_modules, floor_bundle, oscillade)
