-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A track for each plugin given. The sine's pitch is automated, and its level records a touch.
-- Run again on the saved session, it has the export reach past the end of that touch.

local studio = ...

if studio.is_reopened then
  local sine = Session:route_by_name("sine"):nth_plugin(0)
  local level = studio.controls(sine).Level
  local _, recorded = ARDOUR.LuaAPI.plugin_automation(sine, level.number)
  local last_frame = 0
  for event in recorded:events():iter() do
    if event.value ~= level.description.normal then -- Ardour ends the list with a point at infinity.
      last_frame = event.when:samples()
    end
  end
  return last_frame / studio.rate + 1
end

local pitches = { { 0, 300 }, { 1, 300 } }
for second = 1, 600 do
  for _, point in ipairs({ { 0.05, 470 }, { 0.5, 470 }, { 0.55, 300 }, { 1, 300 } }) do
    pitches[#pitches + 1] = { second + point[1], point[2] }
  end
end

for _, name in ipairs(studio.plugins) do
  local track = name == "synth" and studio.midi_track(name) or studio.audio_track(name, 2, true)
  local plugin = studio.add(track, studio.new_plugin(name))
  if name == "sine" then
    studio.automate(plugin, "Frequency", pitches)
    local level = studio.controls(plugin)["Level"]
    local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, level.port)
    plugin:to_automatable():automation_control(parameter, false)
      :set_automation_state(ARDOUR.AutoState.Touch)
  end
  print(string.format('<Window name="P-%s-%s" visible="1" custom-ui="1"/>',
    track:to_stateful():id():to_s(), plugin:to_stateful():id():to_s()))
end
