-- Copyright 2026 The Oscillade authors
-- SPDX-License-Identifier: ISC

-- Opens the session in a folder, and saves it: ardour7-lua save_again.lua FOLDER

AudioEngine:set_backend("None (Dummy)", "", "")
assert(load_session(arg[1], "session"))
assert(Session:save_state("", false, false, false, false, false) == 0)
close_session()
print("The scene is saved.")
