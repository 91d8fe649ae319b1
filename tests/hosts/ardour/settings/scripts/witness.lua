-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- A constant signal that owes nothing to Oscillade, by which to tell that a bounce has worked.

ardour { ["type"] = "dsp", name = "Witness", license = "ISC" }

function dsp_ioconfig()
  return { { audio_in = 2, audio_out = 2 } }
end

function dsp_params()
  return { { ["type"] = "input", name = "On", min = 0, max = 1, default = 0, toggled = true } }
end

function dsp_run(_, outputs, frames)
  for _, output in ipairs(outputs) do
    ARDOUR.DSP.memset(output, CtrlPorts:array()[1], frames)
  end
end
