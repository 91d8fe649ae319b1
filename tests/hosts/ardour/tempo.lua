-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A sine in eighths, under a tempo that falls from 120 to 90 at the second bar.

local studio = ...

local map = Temporal.TempoMap.write_copy()
map:set_tempo(Temporal.Tempo(90, 90, 4), Temporal.timepos_t(2 * studio.rate))
Temporal.TempoMap.update(map)
local sine = studio.add(studio.audio_track("Sine", 2, true), studio.new_plugin("sine"))
studio.set(sine, { Beats = 0.5, Level = 20 * math.log(0.5, 10) })
return 4
