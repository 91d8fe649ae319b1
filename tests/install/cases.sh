# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The cases of `scripts/test install`. Every path has a space in it.

place="$SCRATCH/a place"
repository=$place/repository
mkdir -p "$repository" "$place/home" "$place/music"
export PYTHONUSERBASE="${PYTHONUSERBASE:-$HOME/.local}" # Where meson may live.
export HOME="$place/home"
unset LV2_PATH XDG_CONFIG_HOME GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE

# A repository of the files as they stand, committed or not, in a checkout or an unpacked tarball.
tar -c --exclude=./.git --exclude='./build*' . | tar -x --no-same-owner -C "$repository"
quietly git -C "$repository" init
quietly git -C "$repository" add .
quietly git -C "$repository" -c user.name=test -c user.email=test@localhost commit -m Snapshot
cd "$place/music" || return

# lists_the_plugins [NAME=VALUE...]
lists_the_plugins() {
  expected=$(grep -ohE '^<urn:oscillade:[a-z_]+>' "$ROOT"/ttl/*.ttl | tr -d '<>' | sort -u)
  [ -n "$expected" ]
  same "$(env "$@" lv2ls | grep '^urn:oscillade:' | sort -u)" "$expected"
}

# renders COMMAND: a tone at -6 dB has that peak, in a file in the working directory.
renders() {
  rm -f tone.raw
  quietly "$1" render -o tone.raw -b float -t 0.1 sine freq=1000 level=-6 limiter
  same "$(od -A n -v -t f4 -w4 tone.raw | sort -g | tail -n 1 | xargs printf %.3f)" 0.501
}

renders_the_examples() {
  for example in "$1"/share/oscillade/*.chain "$1"/share/oscillade/*.sbg; do
    quietly "$1/bin/oscillade" render -o example.wav -t 0.1 "$example"
  done
}

install_from_a_clone() {
  git clone --quiet "$repository" "$place/clone"
  quietly "$place/clone/scripts/install"
  same "$(git -C "$place/clone" status --porcelain)" ""
  rm -rf "$place/clone"
}

# has_completion PREFIX: where bash-completion looks for a command, and by the name that zsh wants.
has_completion() {
  cmp "$1/share/bash-completion/completions/oscillade" "$ROOT/cli/complete/oscillade.bash"
  cmp "$1/share/zsh/site-functions/_oscillade" "$ROOT/cli/complete/oscillade.zsh"
}

# has_clap FOLDER
has_clap() {
  same "$(cd "$1" && LC_ALL=C && echo *)" \
    "oscillade-convolver.clap oscillade-editors.so oscillade.clap"
}

uninstall_leaves_the_users_files() {
  touch "$HOME/.local/share/oscillade/mine.chain"
  quietly "$repository/scripts/install" --uninstall
  same "$(find "$HOME" ! -type d)" "$HOME/.local/share/oscillade/mine.chain"
  [ ! -e "$HOME/.lv2/oscillade.lv2" ]
}

install_from_a_tarball() {
  quietly meson setup "$repository/build" "$repository" -Dcli=disabled -Dtests=disabled
  quietly meson dist -C "$repository/build" --no-tests
  mkdir "$place/source"
  tar -x -f "$repository"/build/meson-dist/*.tar.xz --strip-components 1 -C "$place/source"
  rm -rf "$repository"
  quietly meson setup "$place/source/build" "$place/source" --prefix "$place/opt" -Dtests=disabled
  quietly meson install -C "$place/source/build"
  rm -rf "$place/source"
}

renders_from_a_moved_prefix() {
  mv "$place/opt" "$place/moved"
  renders "$place/moved/bin/oscillade"
}

check "scripts/install installs from a clone" install_from_a_clone
check "lv2ls finds the plugins in the home folder" lists_the_plugins
check "the home folder has the plugins as CLAP" has_clap "$HOME/.clap"
check "the command renders from the home folder" renders "$HOME/.local/bin/oscillade"
check "the home folder has the shells' completion" has_completion "$HOME/.local"
check "uninstalling leaves only the user's own files" uninstall_leaves_the_users_files

check "meson installs from its tarball" install_from_a_tarball
check "lv2ls finds the plugins in the prefix" lists_the_plugins LV2_PATH="$place/opt/lib/lv2"
check "the prefix has the plugins as CLAP" has_clap "$place/opt/lib/clap"
check "the command renders from the prefix" renders "$place/opt/bin/oscillade"
check "the installed examples render" renders_the_examples "$place/opt"
check "the command renders after the prefix is moved" renders_from_a_moved_prefix
