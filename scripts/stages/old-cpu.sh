# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Every plugin of the x86-64 build on emulated CPUs that lack AVX2, FMA or both.

if [ "$(uname -m)" != x86_64 ]; then
  echo "skipped $STAGE: this is not an x86-64 machine" >>"$RESULTS"
  return
fi

scripts/packages tests emulator
build_for_tests
oscillade=$BUILD/cli/oscillade

# samples PLUGIN EMULATOR...: a short render, a sample a line. Seeded noise gives it an input.
samples() {
  settings=
  if $oscillade info "$1" | grep -q '^ *seed '; then settings=seed=1; fi
  if [ "$1" = synth ]; then settings=notes=A4:0.2; fi
  chain="noise seed=2 level=-12 $1 $settings"
  shift
  # shellcheck disable=SC2086 # The chain is separate words
  quietly "$@" $oscillade render -o "$SCRATCH/out.raw" -b float -t 0.25 $chain
  od -A n -v -t f4 -w4 "$SCRATCH/out.raw"
}

# The maths library picks its code by the CPU too, so the last bits may differ.
sounds_as_on_this_cpu() {
  plugins=$($oscillade list | cut -d ' ' -f 1)
  [ -n "$plugins" ]
  for plugin in $plugins; do
    samples "$plugin" env OSCILLADE_CPU=baseline >"$SCRATCH/native"
    samples "$plugin" qemu-x86_64 -cpu "$1" >"$SCRATCH/emulated"
    matching=$(paste "$SCRATCH/native" "$SCRATCH/emulated" | awk '($1 - $2) ^ 2 < 1e-12' | wc -l)
    same "$plugin: $matching samples match" "$plugin: 24000 samples match"
  done
}

check "the plugins run with SSE2 alone" sounds_as_on_this_cpu qemu64
check "the plugins run with AVX and FMA, but no AVX2" sounds_as_on_this_cpu Opteron_G5
check "the plugins run with AVX2, but no FMA" sounds_as_on_this_cpu Haswell,-fma
