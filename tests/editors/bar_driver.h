// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A user's hands on the editors' bar, and a home folder of the test's own.

#pragma once

#include "driver.h"
#include "scratch.h"

/// In place of cmocka_unit_test(). The scratch folder is the user's home.
#define home_test(name) cmocka_unit_test_setup_teardown(name, home_enter, scratch_leave)

int home_enter(void** state);

/// Waits afterwards, until gestures have ended and the next click is no double one.
void bar_click(Driver* driver, BarPart part);
void bar_click_in_save_sheet(Driver* driver, SavePart part);

/// From the list. Fails the test if it is not there.
void bar_load(Driver* driver, const char* name);

/// Types the name, and presses Enter.
void bar_save(Driver* driver, const char* name);

/// Writes ~/.lv2/BUNDLE.lv2/preset.ttl and its manifest as a host might, with a single control.
void bar_write_preset(const char* bundle, const char* plugin, const char* name, const char* symbol,
                      double value);

/// By the keys. Returns whether the editor kept them.
bool bar_undo(Driver* driver, UndoDirection direction);

/// The name that the bar shows, with " *" if it has the mark.
const char* bar_name(Driver* driver);

/// As the plugin, reports the file that was last sent.
void bar_answer_file(Driver* driver);
