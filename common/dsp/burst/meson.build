# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('burst.c', 'train.c')
