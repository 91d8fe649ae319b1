-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A sine whose pitch slides, then whose level drops at a stroke, and which is then bypassed.

local studio = ...

local sine = studio.add(studio.audio_track("Tone", 2, true), studio.new_plugin("sine"))
studio.automate(sine, "Frequency", { { 0, 300 }, { 0.5, 300 }, { 1, 470 }, { 3, 470 } })
studio.automate(sine, "Level", { { 0, -6 }, { 1.5, -6 }, { 1.502, -30 }, { 3, -30 } })
studio.automate(sine, "Enabled", { { 0, 1 }, { 2.25, 0 }, { 3, 0 } })
return 2.5
