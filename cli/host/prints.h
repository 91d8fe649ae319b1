// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps what plugins print on standard output out of the audio that goes there.

#pragma once

/// Sends standard output to standard error. Call before any plugin is started. Like the next, it
/// may be called again, and acts on the whole process.
void prints_divert(void);

/// Gives standard output back, for as long as it takes to duplicate it for the audio.
void prints_restore(void);
