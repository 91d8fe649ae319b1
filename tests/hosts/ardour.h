// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs Ardour without its windows, in a host_test(). Any complaint of Ardour's fails the test.

#pragma once

#include "host_fixture.h"

/// Has ardour/SCENE.lua build and save the session "session". Returns what Ardour printed.
const char* ardour_play_scene(const char* scene, const char* words);

/// Runs a scene again, on the session that it has saved.
const char* ardour_reopen_scene(const char* scene);

/// Opens the session that lies in `folder`, and saves it. Unless `expected` is NULL, Ardour must
/// make a complaint with that text.
void ardour_save_again(const char* folder, const char* expected);

/// Opens the session that lies in `folder`, and exports it.
Sound ardour_export(const char* folder);

/// The same, where Ardour may make a complaint with the text `expected`.
Sound ardour_export_despite(const char* folder, const char* expected);

/// Plays a scene and exports it.
Sound ardour_bounce(const char* scene);

/// Plays a scene that itself exports "first" and "second", as FLAC.
void ardour_export_twice(const char* scene, Sound exports[2]);
