// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The table of commands, from which the command line is checked and the help is written.

#include "commands/commands.h"

const Command command_table[] = {
    {
        .name = "render",
        .usage = "[OPTION]... -o OUT CHAIN",
        .summary = "runs a chain of LV2 plugins into a file",
        .takes = OUTPUT_OPTIONS | OPTION_BIT(INPUT) | OPTION_BIT(TIME) | OPTION_BIT(START) |
                 OPTION_BIT(FADE) | OPTION_BIT(PLOT) | OPTION_BIT(BLOCK) | OPTION_BIT(LOUDNESS) |
                 OPTION_BIT(CEILING),
        .needs = OPTION_BIT(OUTPUT),
        .words = WORDS_CHAIN_OR_INPUT,
        .run = command_render,
    },
    {
        .name = "normalize",
        .usage = "[OPTION]... -o OUT_OR_FOLDER FILE...",
        .summary = "brings files to a loudness, under a ceiling on their true peak",
        .takes = OUTPUT_OPTIONS | OPTION_BIT(LOUDNESS) | OPTION_BIT(CEILING) | OPTION_BIT(ALBUM) |
                 OPTION_BIT(JOBS),
        .needs = OPTION_BIT(OUTPUT),
        .words = WORDS_FILES,
        .run = command_normalize,
    },
    {
        .name = "measure",
        .usage = "[--json] [-j N] FILE...",
        .summary = "shows the loudness and the peaks of files",
        .takes = OPTION_BIT(JSON) | OPTION_BIT(JOBS),
        .words = WORDS_FILES,
        .run = command_measure,
    },
    {
        .name = "play",
        .usage = "[-t TIME] [--name CLIENT] [--no-connect] CHAIN",
        .summary = "runs a chain live, through JACK or PulseAudio",
        .takes = OPTION_BIT(TIME) | OPTION_BIT(NAME) | OPTION_BIT(NO_CONNECT),
        .words = WORDS_CHAIN,
        .run = command_play,
    },
    {
        .name = "impulse",
        .usage = "[OPTION]... -i RECORDING -o RESPONSE CHAIN",
        .summary = "turns a recording of a chain into an impulse response",
        .takes = OUTPUT_OPTIONS | OPTION_BIT(INPUT) | OPTION_BIT(TIME) | OPTION_BIT(PLOT),
        .needs = OPTION_BIT(INPUT) | OPTION_BIT(OUTPUT),
        .words = WORDS_CHAIN,
        .run = command_impulse,
    },
    {
        .name = "list",
        .usage = "",
        .summary = "names Oscillade's plugins",
        .words = WORDS_NONE,
        .run = command_list,
    },
    {
        .name = "info",
        .usage = "PLUGIN",
        .summary = "shows a plugin's settings and presets",
        .words = WORDS_PLUGIN,
        .run = command_info,
    },
    {0},
};
