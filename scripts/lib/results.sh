# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Each result is a line in the file $RESULTS, which starts with passed, failed or skipped.

# strictly COMMAND...: runs a command or function up to its first failure, and sets $STATUS.
# As the condition of an `if`, a function would run on past its failures.
strictly() {
  set +e
  (
    set -e
    "$@"
  )
  STATUS=$?
  set -e
}

# check NAME COMMAND...: one case.
check() {
  case_name="$STAGE: $1"
  shift
  strictly "$@"
  if [ $STATUS -eq 0 ]; then state=passed; else state=failed; fi
  echo "$state $case_name" | tee -a "$RESULTS"
}

# same ACTUAL EXPECTED
same() {
  [ "$1" = "$2" ] && return
  printf 'expected: %s\n but got: %s\n' "$2" "$1" >&2
  return 1
}

# run_tests FOLDER [OPTION...]: runs meson's tests, and records each of their cases.
run_tests() {
  log=$1/meson-logs/testlog.json
  rm -f "$log"
  meson test --no-rebuild --print-errorlogs -C "$@" && verdict=passed || verdict=failed
  [ -s "$log" ] || return
  python3 "$ROOT/scripts/lib/cases.py" "$STAGE" "$log" >>"$RESULTS"
  # A run that was cut short logs only the programs that it finished.
  [ "$verdict" = passed ] || grep -q "^failed $STAGE:" "$RESULTS"
}

count() {
  grep -c "^$1 " "$RESULTS" || true
}

# Prints the closing line. Fails if a case did, or if none passed.
summarise() {
  echo
  grep -v '^passed ' "$RESULTS" | uniq
  skipped=", $(count skipped) skipped"
  echo "$(count passed) passed, $(count failed) failed${skipped#, 0 skipped}"
  [ "$(count failed)" -eq 0 ] && [ "$(count passed)" -gt 0 ]
}
