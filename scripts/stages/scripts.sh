# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The scripts' own promises: honest counts, a word about each package, and clean streams.

# closes_on LINE PROGRAM: how a run of one test program, written in shell, is summed up.
closes_on() {
  project=$(mktemp -d "$SCRATCH/project.XXXXXX")
  export RESULTS="$project/results"
  echo "$2" >"$project/program"
  cat >"$project/meson.build" <<END
project('sample')
test('sample', find_program('sh'), args: files('program'), protocol: 'tap')
END
  quietly meson setup "$project" "$project/build"
  quietly run_tests "$project/build"
  same "$(summarise | tail -n 1)" "$1"
}

check "cases are counted singly" \
  closes_on "2 passed, 1 failed" "echo 1..3; echo ok 1; echo not ok 2; echo ok 3"
check "a crash fails the cases after it" \
  closes_on "1 passed, 2 failed" 'echo 1..3; echo ok 1; kill -KILL $$'
check "a failure at exit is counted" closes_on "1 passed, 1 failed" "echo 1..1; echo ok 1; exit 1"
check "a program that skips itself fails" closes_on "0 passed, 1 failed" "echo '1..0 # SKIP'"
check "a silent program fails" closes_on "0 passed, 1 failed" true
check "a skipped case has not passed" \
  closes_on "1 passed, 0 failed, 1 skipped" "echo 1..2; echo ok 1; echo 'ok 2 # SKIP'"

# on_a_bare_system [NAME SCRIPT]...: what scripts/packages says with stand-ins for those commands.
on_a_bare_system() {
  tools=$(mktemp -d "$SCRATCH/tools.XXXXXX")
  for tool in dirname env grep realpath; do
    ln -s "$(command -v $tool)" "$tools"
  done
  while [ $# -gt 0 ]; do
    printf '#!/bin/sh\n%s\n' "$2" >"$tools/$1"
    chmod +x "$tools/$1"
    shift 2
  done
  { PATH=$tools scripts/packages emulator >/dev/null; } 2>&1 || echo "exit $?"
}

names_what_is_missing() {
  same "$(on_a_bare_system | sed 's/.*://' | xargs)" "qemu-user exit 1"
}

# shellcheck disable=SC2016 # The stand-ins expand their own variables
installs_through_sudo() {
  said=$(on_a_bare_system id "echo 1000" dpkg-query false sudo 'AS=root exec "$@"' \
    apt-get 'for last; do :; done; echo "$AS $DEBIAN_FRONTEND $last"')
  same "$said" "Installing with apt-get: qemu-user
root noninteractive update
root noninteractive qemu-user"
}

check "other systems are told what is missing" names_what_is_missing
check "a user's packages are named, and installed through sudo" installs_through_sudo

runs_in_a_pipe() {
  cd "$SCRATCH" || return
  "$ROOT/scripts/run" render -o - --format wav -t 1 sine |
    "$ROOT/scripts/run" render -i - -o piped.raw -b 16 limiter
  same "$(wc -c <piped.raw)" $((48000 * 2 * 2))
}

check "scripts/run works in a pipe, and in the caller's folder" runs_in_a_pipe
