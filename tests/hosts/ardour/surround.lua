-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A 5.1 bus with the surround limiter, between a tone in each channel and a sum of them all. The
-- centre is 6 dB over full scale.

local studio = ...

local function script(name)
  return ARDOUR.LuaAPI.new_luaproc(Session, name)
end

local bus = Session:new_audio_route(6, 6, nil, 1, "5.1", ARDOUR.PresentationInfo.Flag.AudioBus,
  ARDOUR.PresentationInfo.max_order):front()
studio.await_connections(bus)
bus:set_strict_io(true)
studio.add(bus, script("Six tones"))
local limiter = studio.add(bus, studio.new_plugin("limiter_surround"))
assert(limiter:to_insert():get_count() == 1, "the bus has more than one limiter")
assert(limiter:output_streams():n_audio() == 6, "the bus is no longer 5.1")
studio.add(bus, script("Sum of six"))
bus:panner_shell():set_bypassed(true)
bus:output():disconnect_all(nil)
assert(bus:output():audio(0):connect(Session:master_out():input():audio(0):name()) == 0)
return 1
