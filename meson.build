# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

project(
  'oscillade',
  'c',
  version: '1.2.0',
  license: 'ISC',
  meson_version: '>= 0.61.0',
  default_options: [
    'buildtype=release',
    'c_std=c11',
    # Hosts search /usr/local/lib/lv2, but not the multiarch folder that meson would pick.
    'libdir=lib',
    'warning_level=3',
  ],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  # Only mul_add() fuses, so that code without it rounds alike on every CPU.
  '-ffp-contract=off',
  '-fno-math-errno',
  cc.get_supported_arguments(
    '-Wcast-qual',
    '-Wconversion',
    '-Wdouble-promotion',
    '-Wduplicated-cond',
    '-Wformat=2',
    '-Wlogical-op',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

m_dep = cc.find_library('m', required: false)
lv2_dep = dependency('lv2', version: '>= 1.18.0')

convolver_sndfile_dep = dependency('sndfile', required: get_option('convolver'))
convolver_soxr_dep = dependency('soxr', required: get_option('convolver'))

editors_option = get_option('editors').require(
  host_machine.system() not in ['windows', 'darwin'],
  error_message: 'the editors need X11',
)
editor_cairo_dep = dependency('cairo-ft', required: editors_option)
editor_fontconfig_dep = dependency('fontconfig', required: editors_option)
editor_x11_dep = dependency('x11', required: editors_option)
has_editors = editor_cairo_dep.found() and editor_fontconfig_dep.found() and editor_x11_dep.found()

lv2dir = get_option('lv2dir')
if lv2dir == ''
  lv2dir = get_option('libdir') / 'lv2'
endif
bundle_dir = lv2dir / 'oscillade.lv2'

# The build tree holds the bundle as a host would find it: BUILD/lv2/oscillade.lv2.
build_lv2dir = meson.project_build_root() / 'lv2'

subdir('common')
subdir('ttl')
subdir('plugins')
if has_editors
  subdir('editors')
endif

bundle = custom_target(
  'bundle',
  input: [modules, metadata],
  output: 'lv2',
  command: [python, files('ttl/tools/stage_bundle.py'), '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)

subdir('cli')
subdir('tests')
