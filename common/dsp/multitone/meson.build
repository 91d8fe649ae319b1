# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

dsp_sources += files('crest_search.c', 'multitone.c', 'tone_set.c')
kernel_sources += files('crests_kernel.c')
