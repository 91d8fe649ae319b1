# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

if 'convolver' not in plugins_by_binary
  subdir_done()
endif

responses_needs = [rig_dep, system_dep, sndfile_dep]
responses_dep = declare_dependency(
  link_with: static_library('responses', 'responses.c', dependencies: responses_needs),
  include_directories: '.',
  dependencies: responses_needs,
)

convolver_test = test_defaults + {'depends': bundle}
convolution = executable('test_convolution', 'test_convolution.c', dependencies: responses_dep)
room = executable('test_room', 'test_room.c', dependencies: responses_dep)
wet_sound = executable('test_wet_sound', 'test_wet_sound.c', dependencies: responses_dep)
foreach suffix, variables : cpu_paths
  test('wet_sound' + suffix, wet_sound, suite: 'plugin', env: variables, kwargs: convolver_test)
  test('convolution' + suffix, convolution, suite: 'plugin', env: variables, kwargs: convolver_test)
  test('room' + suffix, room, suite: 'plugin', env: variables, kwargs: convolver_test)
  test(
    'long_convolution' + suffix,
    convolution,
    args: 'long',
    suite: 'long',
    env: variables,
    kwargs: convolver_test,
  )
endforeach

test(
  'response_files',
  executable('test_response_files', 'test_response_files.c', dependencies: responses_dep),
  suite: 'plugin',
  env: test_variables,
  kwargs: convolver_test,
)
