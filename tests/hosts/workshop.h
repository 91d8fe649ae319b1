// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A place to run other people's hosts: a scratch folder that is also their home, in which they find
// our bundle, LV2's specifications, and no sound server but the test's own.

#pragma once

#include "server.h"
#include "shell.h"

/// In place of cmocka_unit_test().
#define workshop_test(name) cmocka_unit_test_setup_teardown(name, workshop_enter, server_leave)

enum { RATE = 48000 };

int workshop_enter(void** state);

/// Of a file at RATE. A mono file gives the left side alone.
Sound wav_read(const char* path);
void wav_write(const char* path, Sound sound);

/// 997 Hz on the left and 1499 Hz on the right.
Sound two_tones(size_t frames, double amplitude);

/// Fails unless the samples are that sine, with THD+N under -120 dB.
void assert_pure_tone(const float* samples, size_t frames, double hz, double level_db);
