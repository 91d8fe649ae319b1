-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- The scene of a release, in which each plugin that has a preset "My file" takes its file from it.

local studio = ...

local seconds = assert(loadfile((arg[1]:gsub("every_file%.lua$", "release.lua"))))(studio)
for track in Session:get_tracks():iter() do
  local index = 0
  while not track:nth_plugin(index):isnil() do
    local plugin = track:nth_plugin(index):to_insert():plugin(0)
    local preset = plugin:preset_by_label("My file")
    assert(not preset or plugin:load_preset(preset))
    index = index + 1
  end
end
return seconds
