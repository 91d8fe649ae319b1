// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The parts of a run. Each measures the chosen comparisons, prints its tables and records verdicts.

#pragma once

void section_machine(void);
void section_command(void);
void section_loudness(void);
void section_speed(void);
void section_limiter_cost(void);
void section_surround(void);
void section_analyzer(void);
void section_slowest(void);
void section_footprint(void);
void section_purity(void);
void section_zipper(void);
void section_limiting(void);
void section_limiter_damage(void);
void section_convolver(void);
void section_sequence(void);
void section_formats(void);
void section_editors(void);
void section_analyzer_editor(void);

/// Draws the spectra of the saws. Exits if the file cannot be written.
void plot_saws(const char* png);
