# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if get_option('tests').disabled()
  subdir_done()
endif

subdir('windows/stand_ins')
if is_windows
  cmocka_dep = stand_ins_dep
  fftw_dep = stand_ins_dep
else
  cmocka_dep = dependency('cmocka', required: get_option('tests'))
  fftw_dep = dependency('fftw3', required: get_option('tests'))
  ebur128_dep = dependency('libebur128', required: get_option('tests'))
  if not (cmocka_dep.found() and fftw_dep.found() and ebur128_dep.found() and lilv_dep.found())
    subdir_done()
  endif
endif

test_variables = {'CMOCKA_MESSAGE_OUTPUT': 'TAP', 'LV2_PATH': build_lv2dir}
test_defaults = {'protocol': 'tap', 'timeout': 600}

subdir('support')
if host_machine.system() == 'linux'
  subdir('system')
endif
subdir('dsp')
subdir('text')
subdir('sbg')
subdir('windows')
if is_windows
  subdir_done()
endif

subdir('platform')
subdir('plugin')
if host_machine.system() != 'linux' # The rest watch processes by Linux's own means.
  subdir_done()
endif

if has_clap
  subdir('clap')
endif
subdir('plugin/convolver')
subdir('torture')
subdir('fuzz')

# The command's tests use the convolver as their effect with a tail or a file, and JACK's harness.
tests_command = is_variable('oscillade') and has_convolver
if tests_command
  jack_dep = dependency('jack', required: get_option('tests'))
  tests_command = jack_dep.found()
endif
if tests_command
  subdir('write')
  subdir('plot')
  subdir('cli')
  subdir('live')
  subdir('hosts')
  subdir('read')
  subdir('metadata')
  subdir('replace')
  subdir('render')
  subdir('analyze')
  subdir('impulse')
  subdir('surround')
  subdir('engine')
  subdir('complete')
endif
subdir('loudness')
subdir('plugin/mastering')
subdir('plugin/sequence')
if has_editors
  subdir('editors')
endif
subdir('bench')
