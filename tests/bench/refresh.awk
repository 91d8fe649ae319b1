# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# awk -f refresh.awk RESULTS PAGE
# Prints the page with each table of the results put between <!-- bench: TITLE --> and <!-- end -->.

FNR == NR {
  if (/^### /) title = substr($0, 5)
  tables[title] = tables[title] $0 "\n"
  next
}

/^<!-- end -->$/ { stale = 0 }

!stale { print }

/^<!-- bench: .* -->$/ {
  title = substr($0, 13, length($0) - 16)
  printf "%s", (title in tables) ? tables[title] : "### " title "\n\nNone.\n\n"
  stale = 1
}
