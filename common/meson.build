# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

hidden = {'gnu_symbol_visibility': 'hidden', 'pic': true}

subdir('platform')
subdir('dsp')
subdir('draw')
subdir('text')
subdir('sbg')
subdir('plugin')
subdir('lv2')
if not is_windows
  subdir('base')
endif
if not (is_windows or get_option('cli').disabled())
  subdir('media')
endif
