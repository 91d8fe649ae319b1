# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

cmocka_dep = dependency('cmocka', required: get_option('tests'))
fftw_dep = dependency('fftw3', required: get_option('tests'))
ebur128_dep = dependency('libebur128', required: get_option('tests'))
if not (cmocka_dep.found() and fftw_dep.found() and ebur128_dep.found() and lilv_dep.found())
  subdir_done()
endif

test_variables = {'CMOCKA_MESSAGE_OUTPUT': 'TAP', 'LV2_PATH': build_lv2dir}
test_defaults = {'protocol': 'tap', 'timeout': 600}

subdir('support')
subdir('system')
subdir('unit')
subdir('text')
subdir('sbg')
subdir('plugin')
subdir('torture')
subdir('fuzz')
if is_variable('oscillade')
  subdir('files')
  subdir('cli')
  subdir('jack')
  subdir('hosts')
  subdir('read')
  subdir('metadata')
  subdir('hosting')
endif
subdir('loudness')
subdir('mastering')
subdir('convolver')
subdir('sequence')
if has_editors
  subdir('editors')
endif
subdir('bench')
