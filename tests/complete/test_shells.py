# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

"""Real bash and zsh: after Tab and Enter, the command gets the words that were meant."""

import os
from functools import partial

from harness import equal, run_tests
from home import AWKWARD_FILE, make_home
from terminal import Terminal

BACK = "\x02"  # Ctrl-B

# The keys after "oscillade ", and the last words that they should come to.
NAMES = {
    "ren\t--qual\t5": ["render", "--quality", "5"],
    "render --format fl\t--bits=f\t-b1\t": ["flac", "--bits=float", "-b16"],
    "play noi\tcol\tpi\tlimiter_m\t": ["noise", "color=pink", "limiter_mono"],
    "play noise color=pink@0:30,br\t": ["color=pink@0:30,brown"],
    "play urn:ot\trat\t4:\t": ["urn:other:odd", "ratio=4:1-hard-knee"],
    "play chaos preset=pi\tsaw": ["preset=piston-aircraft", "saw"],
    "play chaos preset=Piston\\ a\tsaw": ["preset=Piston aircraft", "saw"],
    "play chaos preset=\"Piston a\tsaw": ["preset=Piston aircraft", "saw"],
    "play chaos 'preset=Piston a\tsaw": ["preset=Piston aircraft", "saw"],
    "play 'noise' \"col\"\tpink": ["noise", "color=pink"],
    f"play noise color=vi saw{BACK * 4}\t": ["color=violet", "saw"],
}

FILES = {
    "render -i ha\t-o ta\ttake\\ \t": ["hall one.wav", "-o", "takes/take 1.wav"],
    "render --input=ha\tnig\t": ["--input=hall one.wav", "night.sbg"],
    "play convolver file=ha\tsynth notes=So\t": ["file=hall one.wav", "synth", "notes=Song.MID"],
    "play sa\tfreq=1": ["saw", "freq=1"],
    "measure \"takes/take(\t": ["takes/take(2).wav"],
}

PRESET = "preset=code-$-touch-ran-`touch-ran`;touch-ran"
TEXT = {
    "measure od\t": [AWKWARD_FILE],
    "measure \"od\t": [AWKWARD_FILE],
    "play urn:other:odd preset=c\t": [PRESET],
    "play urn:other:odd preset=\"c\t": [PRESET],
    "play '$(touch ran)' saw fr\t1": ["freq=1"],
}


def completes(shell, cases):
    with Terminal(shell) as terminal:
        for keys, words in cases.items():
            equal((keys, terminal.words_of(f"oscillade {keys}")[-len(words):]), (keys, words))
    assert not os.path.exists("ran")


def runs_nothing_on_the_line(shell):
    with Terminal(shell) as terminal:
        keys = "oscillade play $(touch ran) \"`touch ran`\" saw fr\t\x15oscillade list"
        equal(terminal.words_of(keys), ["list"])
    assert not os.path.exists("ran")


def follows_variables_and_paths(shell):
    with Terminal(shell) as terminal:
        equal(terminal.words_of("~/.bin/oscillade measure $HOME/nig\t"),
              ["measure", f"{os.environ['HOME']}/night.sbg"])
        setting = terminal.words_of("oscillade play convolver file=~/ha\t")[-1]
        equal(setting.replace(os.environ["HOME"], "~"), "file=~/hall one.wav")


def test_bash_lists_plain_names():
    with Terminal("bash") as terminal:
        terminal.type("oscillade measure takes/take\\\t\t", r"\ntake 1\.wav +take\(2\)\.wav")
        equal(terminal.words_of("(\t"), ["measure", "takes/take(2).wav"])


def test_bash_closes_a_quote_after_an_escaped_one():
    """zsh leaves these open, for any command."""
    completes("bash", {'measure "sin\t': ['single 7"'], "measure 'od\t": [AWKWARD_FILE]})


def test_zsh_lists_descriptions():
    with Terminal("zsh") as terminal:
        terminal.type("oscillade play chaos preset=\t", r"piston-aircraft +-- Piston aircraft")
        terminal.type("\x15oscillade play limiter gain=\t", r"gain: -?\d+ to \d+ dB")


IN_BOTH_SHELLS = {
    "completes_names": partial(completes, cases=NAMES),
    "completes_files": partial(completes, cases=FILES),
    "keeps_text_as_text": partial(completes, cases=TEXT),
    "runs_nothing_on_the_line": runs_nothing_on_the_line,
    "follows_variables_and_paths": follows_variables_and_paths,
}

run_tests({**globals(), **{f"test_{shell}_{name}": partial(case, shell) for shell in ("bash", "zsh")
                           for name, case in IN_BOTH_SHELLS.items()}}, make_home)
