-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A track for each plugin given. The sine's pitch is automated, and its level records a touch.

local studio = ...

for _, name in ipairs(studio.plugins) do
  local track = name == "synth" and studio.midi_track(name) or studio.audio_track(name, 2, true)
  local plugin = studio.add(track, studio.new_plugin(name))
  if name == "sine" then
    studio.automate(plugin, "Frequency", { { 0, 300 }, { 1, 300 }, { 2, 470 }, { 600, 470 } })
    local level = studio.controls(plugin)["Level"]
    local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, level.port)
    plugin:to_automatable():automation_control(parameter, false)
      :set_automation_state(ARDOUR.AutoState.Touch)
  end
  print(string.format('<Window name="P-%s-%s" visible="1" custom-ui="1"/>',
    track:to_stateful():id():to_s(), plugin:to_stateful():id():to_s()))
end
return 12
