# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# A private wine, with no display and no downloads. Where the system lets a user make a network
# namespace, it has no network either.

# wine_start FOLDER: sets it up in the background, and exports $WINE to the command that runs a
# program in it. It ends with the shell that called this.
wine_start() {
  wine_folder=$1
  export WINE="$1/run"
  mkdir "$1"
  offline="unshare --map-current-user --net"
  $offline true 2>/dev/null || offline=
  cat >"$1/inside" <<END
#!/bin/sh
unset DISPLAY WAYLAND_DISPLAY XDG_RUNTIME_DIR
export HOME="$1" TMPDIR="$1" WINEPREFIX="$1/prefix" LC_ALL=C.UTF-8
export WINEDEBUG=-all,err+heap,warn+heap
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winex11.drv='
exec $offline "\$@"
END
  printf '#!/bin/sh\nexec "%s" wine "$@"\n' "$1/inside" >"$WINE"
  chmod +x "$1/inside" "$WINE"
  mkdir "$1/prefix"

  trap wine_stop EXIT
  trap 'exit 130' HUP INT TERM
  "$1/inside" wineserver --persistent >"$1/log" 2>&1
  "$1/inside" env WINEDEBUG=-all wine wineboot --init >>"$1/log" 2>&1 &
  wine_boot=$!
}

wine_await() {
  wait "$wine_boot" && return
  cat "$wine_folder/log" >&2
  return 1
}

wine_stop() {
  "$wine_folder/inside" wineserver --kill || true
  "$wine_folder/inside" wineserver --wait
}
