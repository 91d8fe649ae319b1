-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Chaos on a MIDI track, behind the script in settings/scripts/keyboard.lua.

local studio = ...

local track = studio.midi_track("Chaos", true)
local keyboard = studio.add(track, ARDOUR.LuaAPI.new_luaproc(Session, "Keyboard"))
studio.automate(keyboard, "Key", { { 0, 0 }, { 0.25, 1 }, { 1, 0 }, { 2, 0 } })
studio.set(studio.add(track, studio.new_plugin("chaos")), { Keys = 1 })
return 1.5
