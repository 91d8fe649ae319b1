-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A line-up tone from a preset, on a mono track.

local studio = ...

local sine = studio.add(studio.audio_track("Tone", 1, false), studio.new_plugin("sine"))
local plugin = sine:to_insert():plugin(0)
assert(plugin:load_preset(plugin:preset_by_label("Line-up -20 dBFS")))
return 1
