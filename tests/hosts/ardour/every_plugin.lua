-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Every plugin goes on each kind of track that suits it, with every control off its default.
-- Run again on the saved session, it checks those values.

local studio = ...

local function other_value(description)
  if description.toggled or description.enumeration or description.integer_step then
    return description.normal == description.upper and description.lower or description.upper
  end
  return description.lower + (description.upper - description.lower) * 0.375
end

-- Ardour's own bypass must work the plugin's port, for only that one fades.
local function check_bypass(processor)
  processor:to_insert():enable(false)
  assert(ARDOUR.LuaAPI.get_processor_param(processor, studio.controls(processor).Enabled.number) == 0)
  assert(processor:active())
end

local function other_values(processor)
  local values = {}
  for label, control in pairs(studio.controls(processor)) do
    if label ~= "Restart" and label ~= "Reset meters" then -- A trigger springs back.
      values[label] = other_value(control.description)
    end
  end
  return values
end

local function fill(track, name)
  local processor = studio.add(track, studio.new_plugin(name))
  check_bypass(processor)
  studio.set(processor, other_values(processor))
  assert(processor:output_streams():n_audio() >= 1, name .. " has no output")
end

local function tracks_for(name)
  if studio.new_plugin(name):to_insert():is_instrument() then
    return { studio.midi_track(name .. " MIDI") }
  end
  return {
    studio.audio_track(name .. " mono", 1, false),
    studio.audio_track(name .. " strict mono", 1, true),
    studio.audio_track(name .. " stereo", 2, true),
  }
end

local function check(track)
  local processor = track:nth_plugin(0)
  local values = other_values(processor)
  for label, control in pairs(studio.controls(processor)) do
    local value = ARDOUR.LuaAPI.get_processor_param(processor, control.number)
    local wanted = values[label] or control.description.normal
    assert(math.abs(value - wanted) <= 1e-6 * math.abs(wanted),
      string.format("%s: %s is %g, not %g", track:name(), label, value, wanted))
  end
  print("kept: " .. track:name())
end

if studio.is_reopened then
  for track in Session:get_tracks():iter() do
    check(track)
  end
else
  for _, name in ipairs(studio.plugins) do
    for _, track in ipairs(tracks_for(name)) do
      fill(track, name)
    end
  end
end
