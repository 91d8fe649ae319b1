-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Every generator with sync, and the seeded ones without it, exported twice while Ardour runs on.

local studio = ...

local track = studio.audio_track("Stack", 2, true)
for _, name in ipairs({ "sine", "square", "saw", "triangle", "noise", "sweep", "binaural", "chaos" }) do
  studio.set(studio.add(track, studio.new_plugin(name)), { ["Sync to transport"] = 1, Level = -24 })
end
studio.set(studio.add(track, studio.new_plugin("noise")), { Seed = 4, Colour = 2, Level = -24 })
studio.set(studio.add(track, studio.new_plugin("chaos")), { Seed = 4, Level = -24 })

for _, name in ipairs({ "first", "second" }) do
  local export = Session:simple_export()
  export:set_name(name)
  export:set_folder(Session:path() .. "/export")
  export:set_range(0, studio.rate)
  export:set_preset("e379c6d0-9761-413a-86fd-91bf19655dbd") -- FLAC, which has no dither
  assert(export:check_outputs() and export:run_export())
end
