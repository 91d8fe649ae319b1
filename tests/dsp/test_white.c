// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// White noise that is mixed as it is drawn, against the two steps apart.

#include "check.h"
#include "dsp/mix/mixer.h"
#include "dsp/noise/white.h"
#include "levels.h"
#include "pool.h"
#include "signals.h"

#include <string.h>

TEST(noise_added_in_one_pass_is_the_mixers_sum_wherever_a_silence_ends) {
  const CpuPath path = cpu_best_path();
  Mixer mixer = {0};
  mixer_set(&mixer, &(MixerSettings){0.3f, 0.5f, COMBINE_ADD, true, 1.0f}, 0);
  const float gains[2] = {mixer.direct[0].target, mixer.direct[1].target};
  White fused[2];
  white_seed(&fused[0], 1);
  white_seed(&fused[1], 2);
  White apart[2] = {fused[0], fused[1]};
  for (size_t silence = 0; silence <= CHUNK; ++silence) {
    POOL_SCOPE;
    const Sound sum = signal_noise(CHUNK, 0.2, 3);
    sum.left[CHUNK - 1] = NAN;
    memset(sum.left, 0, (silence % 3 ? silence : CHUNK) * sizeof(float));
    memset(sum.right, 0, (silence % 3 != 1 ? silence : CHUNK) * sizeof(float));
    const Sound expected = sound_copy(sum);
    const Sound noise = sound_silence(CHUNK);
    ON_PATH(path, white_uniform)(&apart[0], noise.left, CHUNK);
    ON_PATH(path, white_uniform)(&apart[1], noise.right, CHUNK);
    // In place, and with the sides crossed.
    const Audio audio[2] = {{{expected.left, expected.right}, {expected.right, expected.left}, 2},
                            {{sum.left, sum.right}, {sum.right, sum.left}, 2}};
    ON_PATH(path, mixer_run)(&mixer, noise.left, noise.right, &audio[0], CHUNK);
    ON_PATH(path, white_uniform_add)(fused, gains, &audio[1], CHUNK);
    assert_at_most(sound_difference(sum, expected), 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(noise_added_in_one_pass_is_the_mixers_sum_wherever_a_silence_ends),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
