-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Every plugin goes on each kind of track that suits it, with every control off its default.
-- The session is then saved and opened again.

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

local function fill(track, name)
  local processor = studio.add(track, studio.new_plugin(name))
  check_bypass(processor)
  local values = {}
  for label, control in pairs(studio.controls(processor)) do
    if label ~= "Restart" then -- A trigger springs back.
      values[label] = other_value(control.description)
    end
  end
  studio.set(processor, values)
  assert(processor:output_streams():n_audio() >= 1, name .. " has no output")
  return values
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

local function check(track_name, values)
  local processor = Session:route_by_name(track_name):nth_plugin(0)
  for label, control in pairs(studio.controls(processor)) do
    local value = ARDOUR.LuaAPI.get_processor_param(processor, control.number)
    local wanted = values[label] or control.description.normal
    assert(math.abs(value - wanted) <= 1e-6 * math.abs(wanted),
      string.format("%s: %s is %g, not %g", track_name, label, value, wanted))
  end
  print("kept: " .. track_name)
end

local settings = {}
for _, name in ipairs(studio.plugins) do
  for _, track in ipairs(tracks_for(name)) do
    settings[track:name()] = fill(track, name)
  end
end
studio.reopen()
for track_name, values in pairs(settings) do
  check(track_name, values)
end
