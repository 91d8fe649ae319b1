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
if has_command or has_convolver
  subdir('media')
endif
