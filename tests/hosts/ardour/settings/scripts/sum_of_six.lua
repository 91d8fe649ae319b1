-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Puts a weighted sum of six channels on the first, so that a tone's level in a stereo bounce
-- tells which channel it was in. Channel n counts n / 8 times.

ardour { ["type"] = "dsp", name = "Sum of six", license = "ISC" }

function dsp_ioconfig()
  return { { audio_in = 6, audio_out = 6 } }
end

function dsp_run(inputs, outputs, frames)
  ARDOUR.DSP.copy_vector(outputs[1], inputs[1], frames)
  ARDOUR.DSP.apply_gain_to_buffer(outputs[1], frames, 1 / 8)
  for n = 2, 6 do
    ARDOUR.DSP.mix_buffers_with_gain(outputs[1], inputs[n], frames, n / 8)
    ARDOUR.DSP.memset(outputs[n], 0, frames)
  end
end
