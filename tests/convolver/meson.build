# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC
