# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Gets what the tests need, for the stages that run all of them.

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
