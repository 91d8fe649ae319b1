# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""An interactive shell on a pseudo-terminal, with completion loaded."""

import os
import pty
import re
import select
import shutil
import signal
from pathlib import Path

from home import COMMAND

SCRIPTS = Path(os.environ["SOURCE_DIR"], "cli/complete")

# It completes as the command does, and otherwise shows the words that the shell gave it.
STAND_IN = """#!/bin/sh
[ "$1" != complete ] || exec "$REAL_COMMAND" "$@"
printf WORDS; printf '|%s' "$@"; echo
"""

STARTS = {
    "bash": (["--norc", "--noprofile"], ". .bin/oscillade.bash"),
    "zsh": (["-f"], "fpath=(~/.bin $fpath); autoload compinit; compinit -D -u; bindkey -e"),
}


class Terminal:
    def __init__(self, shell):
        os.makedirs(".bin", exist_ok=True)
        Path(".bin/oscillade").write_text(STAND_IN)
        os.chmod(".bin/oscillade", 0o755)
        shutil.copy(SCRIPTS / "oscillade.bash", ".bin")
        shutil.copy(SCRIPTS / "oscillade.zsh", ".bin/_oscillade")
        options, setup = STARTS[shell]
        variables = dict(os.environ, REAL_COMMAND=COMMAND, TERM="xterm",
                         PATH=f"{os.getcwd()}/.bin:{os.environ['PATH']}", INPUTRC="/dev/null",
                         HISTFILE="", COLUMNS="200", LINES="100")
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            try:
                os.execvpe(shell, [shell, *options], variables)
            finally:
                os._exit(127)
        self.type(f"{setup}; PS1=READY$((1+1))\n", "READY2")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.descriptor)

    def type(self, keys, pattern):
        """Returns the match once the screen shows the pattern."""
        os.write(self.descriptor, keys.encode())
        shown = b""
        while not (match := re.search(pattern, shown.decode(errors="replace"), re.S)):
            assert select.select([self.descriptor], [], [], 30)[0], f"{keys!r} showed {shown!r}"
            shown += os.read(self.descriptor, 65536)
        return match

    def words_of(self, keys):
        """The words that the command gets when these keys and then Enter are pressed."""
        return self.type(f"{keys}\n", r"WORDS\|([^\r]*)\r.*READY2")[1].split("|")
