# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

project(
  'oscillade',
  'c',
  version: '1.6.0',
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
is_windows = host_machine.system() == 'windows'
is_macos = host_machine.system() == 'darwin'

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

module_suffix = 'so'
if is_windows
  module_suffix = 'dll'
  # GCC spills AVX registers as if the stack were aligned for them, but here it has only 16 bytes.
  add_project_arguments(
    cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move'),
    language: 'c',
  )
  add_project_arguments('-Wno-float-conversion', language: 'c') # mingw-w64's isnan() sets it off.
  add_project_link_arguments('-static', language: 'c') # No user has the compiler's DLLs.
elif is_macos
  module_suffix = 'dylib'
  add_project_arguments('-D_DARWIN_C_SOURCE', language: 'c') # _XOPEN_SOURCE alone hides its names.
endif

m_dep = cc.find_library('m', required: false)
lv2_dep = dependency('lv2', version: '>= 1.18.0')

convolver_option = get_option('convolver').require(
  not is_windows,
  error_message: 'the convolver is not ported to Windows',
)

# The command and the convolver read audio files with the same libraries.
has_command = not (is_windows or get_option('cli').disabled())
reading_option = has_command ? true : convolver_option
sndfile_dep = dependency('sndfile', version: '>= 1.0.31', required: reading_option)
soxr_dep = dependency('soxr', required: reading_option)
codec_deps = [
  sndfile_dep,
  dependency('flac', include_type: 'system', required: reading_option),
  dependency('libmpg123', version: '>= 1.27.0', include_type: 'system', required: reading_option),
  dependency('ogg', include_type: 'system', required: reading_option),
  dependency('opus', include_type: 'system', required: reading_option),
  dependency('vorbis', include_type: 'system', required: reading_option),
]
has_convolver = convolver_option.allowed()
foreach library : codec_deps + soxr_dep
  has_convolver = has_convolver and library.found()
endforeach

editors_option = get_option('editors').require(
  not (is_windows or is_macos),
  error_message: 'the editors need X11',
)
editor_cairo_dep = dependency('cairo-ft', required: editors_option)
editor_fontconfig_dep = dependency('fontconfig', required: editors_option)
editor_sord_dep = dependency('sord-0', include_type: 'system', required: editors_option)
editor_x11_dep = dependency('x11', required: editors_option)
has_editors = editor_cairo_dep.found() and editor_fontconfig_dep.found() and editor_x11_dep.found()
has_editors = has_editors and editor_sord_dep.found()

lv2dir = get_option('lv2dir')
if lv2dir == ''
  lv2dir = get_option('libdir') / 'lv2'
endif
bundle_dir = lv2dir / 'oscillade.lv2'

# The build tree holds the bundle as a host would find it: BUILD/lv2/oscillade.lv2.
build_lv2dir = meson.project_build_root() / 'lv2'

subdir('common')
subdir('ttl')
subdir('common/controls') # Its tables come from ttl/
subdir('plugins')
if has_editors
  subdir('editors')
endif
subdir('common/clap')

bundle = custom_target(
  'bundle',
  input: [modules, metadata],
  output: 'lv2',
  command: [python, files('ttl/tools/stage_bundle.py'), '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)

if is_windows
  message('The command needs POSIX, so it is left out.')
else
  subdir('cli')
endif
subdir('tests')
