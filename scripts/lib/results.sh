# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Each result is a line in the file $results, which starts with passed, failed or skipped.

: "${root:?}" "${results:?}"

# check NAME COMMAND...: one case, which passes if the command does.
check() {
  check_name=$1
  shift
  if "$@"; then state=passed; else state=failed; fi
  echo "$state $check_name" | tee -a "$results"
}

# run_tests FOLDER [OPTION...]: builds and runs meson's tests, and records each of their cases.
run_tests() {
  log=$1/meson-logs/testlog.json
  rm -f "$log"
  meson test --print-errorlogs -C "$@" || true
  [ -s "$log" ] && python3 "$root/scripts/lib/cases.py" "$log" >>"$results"
}

count() {
  grep -c "^$1 " "$results" || true
}

# Prints the closing line. Fails if a case did, or if none passed.
summarise() {
  echo
  grep -v '^passed ' "$results" | uniq
  skipped=", $(count skipped) skipped"
  echo "$(count passed) passed, $(count failed) failed${skipped#, 0 skipped}"
  [ "$(count failed)" -eq 0 ] && [ "$(count passed)" -gt 0 ]
}
