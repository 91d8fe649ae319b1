-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Channel n has a tone of n times 300 Hz. The third has an amplitude of 2, and the others n / 10.

ardour { ["type"] = "dsp", name = "Six tones", license = "ISC" }

function dsp_ioconfig()
  return { { audio_in = 6, audio_out = 6 } }
end

local now = 0

function dsp_run(_, outputs, frames)
  for n, output in ipairs(outputs) do
    local samples = output:array()
    for i = 1, frames do
      samples[i] = (n == 3 and 2 or n / 10) * math.sin(2 * math.pi * n * (now + i) / 160)
    end
  end
  now = (now + frames) % 160
end
