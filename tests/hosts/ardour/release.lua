-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- The project that is kept of a release: the plugins that are named sound in turn, a second each,
-- with their controls off the defaults.

local studio = ...

local settings = {
  sine = { Frequency = 523, Glide = 40, Phase = 90, Level = -9, Pan = -0.5, Combine = 1 },
  square = { Frequency = 147, Glide = 0, Phase = 10, Width = 0.25, Level = -15, Pan = 0.25 },
  saw = { Frequency = 98, Glide = 100, Phase = 270, Level = -12, Pan = 0.5 },
  triangle = { Frequency = 330, Glide = 1, Phase = 45, Skew = 0.8, Level = -10, Pan = -0.25 },
  noise = { Colour = 3, Distribution = 1, Stereo = 0.5, Seed = 7, Level = -24, Pan = 0.1 },
  sweep = { Start = 3000, End = 200, Period = 0.75, Shape = 1, Repeat = 2, Level = -14, Pan = 0.3,
    ["Sync to transport"] = 1 },
  multitone = { Tones = 5, Low = 110, High = 3000, Tilt = -9, Level = -13 },
  burst = { Frequency = 700, Cycles = 40.5, Period = 0.125, Window = 1, Level = -12 },
  binaural = { Carrier = 310, Beat = 40, Mode = 2, Glide = 2, ["Noise bed"] = -70, Level = -11 },
  chaos = { Frequency = 155, Asymmetry = 3, Wobble = 0.25, Drive = 0.5, Voices = 2, Interval = 12,
    Spread = 1, Seed = 5, Level = -13, Pan = -0.1 },
  synth = { Wave = 1, Tuning = 415, ["Bend range"] = 12, Attack = 50, Decay = 900, Sustain = 0.25,
    Release = 5, Level = -8, Pan = 0.75 },
  sequence = { Offset = 600, Level = -6, Pan = -0.3 },
  limiter = { ["Input gain"] = 18, Ceiling = -7, Release = 200, ["Look-ahead"] = 5, ["True peak"] = 0,
    ["Stereo link"] = 0 },
  limiter_mono = { ["Input gain"] = 12, Ceiling = -12, Release = 10, ["Look-ahead"] = 3, Mode = 1 },
  limiter_surround = { ["Input gain"] = 15, Ceiling = -9, Release = 120, Link = 0.5 },
  mastering = { ["Input gain"] = 20, Ceiling = -4, Character = 0.9, ["Stereo link"] = 0.5,
    ["DC filter"] = 1, Target = -23 },
  analyzer = { Source = 2, Average = 5, Range = 120 },
  convolver = { Dry = -6, Wet = -3, ["Pre-delay"] = 25, Decay = 0.3, Damping = 0.8 },
}
local presets = { sequence = "Nap, 25 minutes" }

local function switch_on_for(second, processor, name)
  local points = { { 0, 0 }, { second, 1 }, { second + 1, 0 }, { second + 2, 0 } }
  studio.automate(processor, name, { table.unpack(points, second == 0 and 2 or 1) })
end

local audio = studio.audio_track("Audio", 2, true)
audio:set_strict_io(true) -- Or the surround limiter would widen it to eight channels.
for index, name in ipairs(studio.plugins) do
  local processor = studio.new_plugin(name)
  local track = audio
  if processor:to_insert():is_instrument() then
    track = studio.midi_track(name)
    switch_on_for(index - 1, studio.add(track, ARDOUR.LuaAPI.new_luaproc(Session, "Keyboard")), "Key")
  elseif not studio.controls(processor).Level then
    local source = studio.set(studio.add(track, studio.new_plugin("saw")), { Pan = 0.6 })
    switch_on_for(index - 1, source, "Enabled")
  end
  studio.add(track, processor)
  if presets[name] then
    local plugin = processor:to_insert():plugin(0)
    assert(plugin:load_preset(plugin:preset_by_label(presets[name])))
  end
  switch_on_for(index - 1, studio.set(processor, settings[name]), "Enabled")
end
return #studio.plugins
