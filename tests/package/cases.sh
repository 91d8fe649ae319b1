# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The cases of `scripts/test package`.

. tests/package/bare_root.sh

uris_in() {
  grep -ohE '^<urn:oscillade:[a-z_]+>' "$@" | tr -d '<>' | grep -v ':project$' | sort -u
}

source_files() {
  find . -path './build*' -prune -o -path ./.git -prune -o -print | sort
}

writes_the_packages() {
  before=$(source_files)
  quietly scripts/package
  same "$(source_files)" "$before"
}

passes_lintian() {
  quietly lintian --fail-on error,warning build-package/oscillade_*.deb
}

zip_holds_the_bundle() {
  unzip -q build-package/oscillade-*-windows-x64.zip -d "$SCRATCH/zip"
  cd "$SCRATCH/zip" || return
  same "$(LC_ALL=C && echo *)" \
    "LICENSE-mingw-w64.txt LICENSE.txt README.txt oscillade.clap oscillade.lv2"
  same "$(tr -d '\r' <LICENSE.txt)" "$(cat "$ROOT/LICENSE")"
  grep -q "^Oscillade $(dpkg-deb --field "$ROOT"/build-package/*.deb Version): " README.txt

  # The same files that the stage `windows` runs, and every one that the manifest names.
  diff -r oscillade.lv2 "$ROOT/build-stages/windows/lv2/oscillade.lv2"
  cmp oscillade.clap "$ROOT/build-stages/windows/common/clap/oscillade.clap"
  grep -oE '<[^:>]+>' oscillade.lv2/manifest.ttl | tr -d '<>' | (cd oscillade.lv2 && xargs ls) |
    grep -qx oscillade.dll
  same "$(uris_in oscillade.lv2/manifest.ttl)" "$(uris_in "$ROOT"/ttl/*.ttl | grep -v :convolver)"
}

apt_installs_it() {
  cp build-package/oscillade_*.deb "$bare/tmp/package.deb"
  apt_inside install /tmp/package.deb
  same "$(inside oscillade --version)" \
    "oscillade $(dpkg-deb --field "$bare/tmp/package.deb" Version)"
}

# With nothing else installed, so that no other package can bring a library that ours forgot.
binaries_have_their_libraries() {
  for binary in lv2/oscillade.lv2/oscillade.so lv2/oscillade.lv2/convolver.so \
    lv2/oscillade.lv2/editors.so clap/oscillade.clap clap/oscillade-convolver.clap \
    clap/oscillade-editors.so; do
    inside ldd -r /usr/lib/$binary >"$SCRATCH/libraries" 2>&1
    same "$(grep -E 'not found|undefined' "$SCRATCH/libraries")" ""
  done
}

renders_a_tone_and_the_examples() {
  quietly inside oscillade render -o /tmp/tone.raw -b float -t 0.1 sine freq=1000 level=-6 limiter
  peak=$(od -A n -v -t f4 -w4 "$bare/tmp/tone.raw" | sort -g | tail -n 1 | xargs printf %.3f)
  same "$peak" 0.501
  for example in presets/*.chain presets/*.sbg; do
    quietly inside oscillade render -o /tmp/out.flac -t 0.1 "/usr/share/oscillade/${example##*/}"
  done
}

has_the_manual_and_completion() {
  zcat "$bare/usr/share/man/man1/oscillade.1.gz" | cmp - docs/oscillade.1
  cmp "$bare/usr/share/doc/oscillade/docs/command.md" docs/command.md
  cmp "$bare/usr/share/bash-completion/completions/oscillade" cli/complete/oscillade.bash
  cmp "$bare/usr/share/zsh/vendor-completions/_oscillade" cli/complete/oscillade.zsh
}

lv2ls_finds_the_plugins() {
  apt_inside install lilv-utils
  same "$(inside lv2ls | sort)" "$(uris_in ttl/*.ttl)"
}

# What stays of its paths must be a folder that another package has too.
apt_removes_all_of_it() {
  inside dpkg --listfiles oscillade >"$SCRATCH/paths"
  apt_inside remove oscillade
  same "$(find "$bare" -ipath "$bare/*oscillade*")" ""
  same "$(grep -i oscillade "$bare/var/lib/dpkg/status")" ""
  while read -r path; do
    [ ! -e "$bare$path" ] || grep -qxF "$path" "$bare"/var/lib/dpkg/info/*.list || same "$path" ""
  done <"$SCRATCH/paths"
}

# The root mostly waits for downloads, and lintian uses one core, so each runs beside other work.
if can_enter_a_root; then
  make_bare_root &
  root_maker=$!
fi
check "scripts/package writes both, and nothing among the sources" writes_the_packages
check "the zip holds the bundle, its licences and a note" zip_holds_the_bundle
check "lintian has no error or warning" passes_lintian &

if [ -n "${root_maker:-}" ] && wait "$root_maker"; then
  check "apt installs the .deb in a bare root" apt_installs_it
  check "the plugins and editors have their libraries" binaries_have_their_libraries
  check "the command renders a tone and the examples" renders_a_tone_and_the_examples
  check "the man page, the manual and completion are in place" has_the_manual_and_completion
  check "lv2ls finds the plugins" lv2ls_finds_the_plugins
  check "apt removes it, and nothing is left" apt_removes_all_of_it
elif [ -n "${root_maker:-}" ]; then
  check "mmdebstrap makes a bare root" false
else
  echo "skipped $STAGE: only root, with chroot and mknod, can install in a bare root" >>"$RESULTS"
fi
wait
