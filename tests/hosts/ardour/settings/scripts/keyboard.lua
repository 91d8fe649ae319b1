-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A MIDI source with one key, the A above middle C. Ardour cannot draw notes without its editor.

ardour { ["type"] = "dsp", name = "Keyboard", license = "ISC" }

function dsp_ioconfig()
  return { { midi_in = 1, midi_out = 1, audio_in = 0, audio_out = 0 } }
end

function dsp_params()
  return { { ["type"] = "input", name = "Key", min = 0, max = 1, default = 0, toggled = true } }
end

local was_down = false

function dsp_run()
  local is_down = CtrlPorts:array()[1] > 0
  if is_down ~= was_down then
    midiout[1] = { time = 1, data = { is_down and 0x90 or 0x80, 69, 127 } }
    was_down = is_down
  end
end
