-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A sweep through a plugin that takes its file from the preset "My file".

local studio = ...

local track = studio.audio_track("File", 2, true)
studio.set(studio.add(track, studio.new_plugin("sweep")),
  { Start = 100, End = 10000, Period = 2, ["Sync to transport"] = 1 })
local plugin = studio.add(track, studio.new_plugin(studio.plugins[1])):to_insert():plugin(0)
assert(plugin:load_preset(plugin:preset_by_label("My file")))
return 1
