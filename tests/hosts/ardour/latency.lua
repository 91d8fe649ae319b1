-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- The same sweep, following the transport, on two tracks. The left one alone has a limiter.

local studio = ...

local function sweep_track(name, pan)
  local track = studio.audio_track(name, 2, true)
  studio.set(studio.add(track, studio.new_plugin("sweep")),
    { ["Start"] = 100, ["End"] = 10000, ["Period"] = 2, ["Sync to transport"] = 1, ["Pan"] = pan })
  return track
end

studio.set(studio.add(sweep_track("Limited", -1), studio.new_plugin("limiter")),
  { ["Look-ahead"] = 10 })
sweep_track("Direct", 1)
return 1
