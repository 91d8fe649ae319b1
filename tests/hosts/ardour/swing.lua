-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Two sines whose level swings by 6 dB once a second. Ardour splits its blocks of 1024 frames at
-- each point of automation: on the left those lie between the blocks, and on the right within them.

local studio = ...

assert(Session:get_block_size() == 1024)
for pan, offset in pairs({ [-1] = 0, [1] = 300 }) do
  local sine = studio.add(studio.audio_track("Tone", 2, true), studio.new_plugin("sine"))
  studio.set(sine, { Frequency = 1000, Pan = pan })
  local points = {}
  for frame = offset, 4 * studio.rate, 1024 do
    local seconds = (frame + 0.5) / studio.rate
    points[#points + 1] = { seconds, 6 * math.sin(2 * math.pi * seconds) - 12 }
  end
  studio.automate(sine, "Level", points)
end
return 3
