# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# For the stages that run all of the tests: gets what they need.

# run_quick_tests FOLDER [OPTION...]: the suites `hosts` and `long` have stages of their own.
run_quick_tests() {
  run_tests "$@" --no-suite hosts --no-suite long
}

# Installing PulseAudio would displace a desktop's PipeWire, so there it is only unpacked.
unpack_pulseaudio() {
  folder=$ROOT/build-stages/pulseaudio
  scripts/lib/unpack "$folder" "$(dpkg --print-architecture)" pulseaudio
  libraries=$(find "$folder" -name '*.so*' -printf '%h\n' | sort -u | paste -s -d :)
  modules=$(find "$folder" -name module-null-sink.so -printf %h)
  mkdir -p "$folder/wrapper"
  cat >"$folder/wrapper/pulseaudio" <<END
#!/bin/sh
LD_LIBRARY_PATH="$libraries" exec "$folder/usr/bin/pulseaudio" --dl-search-path="$modules" "\$@"
END
  chmod +x "$folder/wrapper/pulseaudio"
  PATH=$folder/wrapper:$PATH
}

if ! has pulseaudio && has pipewire && has apt-get; then
  unpack_pulseaudio
fi
scripts/packages tests
