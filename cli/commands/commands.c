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
                 OPTION_BIT(LOOP) | OPTION_BIT(FADE) | OPTION_BIT(FADE_IN) | OPTION_BIT(FADE_OUT) |
                 OPTION_BIT(DUAL_MONO) | OPTION_BIT(PLOT) | OPTION_BIT(BLOCK) |
                 OPTION_BIT(LOUDNESS) | OPTION_BIT(CEILING) | OPTION_BIT(STYLE),
        .needs = OPTION_BIT(OUTPUT),
        .words = WORDS_CHAIN_OR_INPUT,
        .run = command_render,
    },
    {
        .name = "normalize",
        .usage = "[OPTION]... -o OUT_OR_FOLDER FILE...",
        .summary = "brings files to a loudness, under a ceiling on their true peak",
        .takes = OUTPUT_OPTIONS | OPTION_BIT(LOUDNESS) | OPTION_BIT(CEILING) | OPTION_BIT(STYLE) |
                 OPTION_BIT(DUAL_MONO) | OPTION_BIT(ALBUM) | OPTION_BIT(JOBS),
        .needs = OPTION_BIT(OUTPUT),
        .words = WORDS_FILES,
        .run = command_normalize,
    },
    {
        .name = "measure",
        .usage = "[OPTION]... FILE...",
        .summary = "shows the loudness and the peaks of files",
        .takes = OPTION_BIT(DUAL_MONO) | OPTION_BIT(JSON) | OPTION_BIT(JOBS),
        .words = WORDS_FILES,
        .run = command_measure,
    },
    {
        .name = "analyze",
        .usage = "[OPTION]... FILE...",
        .summary = "shows the levels, the distortion and the spectrum of files",
        .takes = OPTION_BIT(START) | OPTION_BIT(TIME) | OPTION_BIT(JSON) | OPTION_BIT(PLOT) |
                 OPTION_BIT(FORCE) | OPTION_BIT(JOBS),
        .words = WORDS_FILES,
        .run = command_analyze,
    },
    {
        .name = "play",
        .usage = "[OPTION]... [-i FILE] [CHAIN]",
        .summary = "plays a chain, or a file through one, on a sound device",
        .takes = LIVE_OPTIONS | OPTION_BIT(INPUT) | OPTION_BIT(LOOP) | OPTION_BIT(CHANNELS),
        .words = WORDS_CHAIN_OR_INPUT,
        .run = command_play,
    },
    {
        .name = "record",
        .usage = "[OPTION]... -o OUT [CHAIN]",
        .summary = "records a sound device, through any chain, into a file",
        .takes = LIVE_OPTIONS | OUTPUT_OPTIONS,
        .needs = OPTION_BIT(OUTPUT),
        .words = WORDS_CHAIN_OR_NONE,
        .run = command_record,
    },
    {
        .name = "devices",
        .usage = "",
        .summary = "names the sound devices, and marks the defaults",
        .words = WORDS_NONE,
        .run = command_devices,
    },
    {
        .name = "impulse",
        .usage = "[OPTION]... [-i RECORDING] -o RESPONSE CHAIN",
        .summary = "measures a room or a device with a sweep, live or recorded",
        .takes = OUTPUT_OPTIONS | OPTION_BIT(INPUT) | OPTION_BIT(TIME) | OPTION_BIT(PLOT) |
                 OPTION_BIT(REFERENCE) | OPTION_BIT(JSON) | OPTION_BIT(FRD) | OPTION_BIT(DEVICE) |
                 OPTION_BIT(INPUT_DEVICE) | OPTION_BIT(NAME),
        .words = WORDS_PLAYED_CHAIN,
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
    {
        .name = "complete",
        .usage = "bash -- LINE | zsh -- WORD...",
        .summary = "tells bash or zsh what can come next",
        .words = WORDS_ANY,
        .run = command_complete,
    },
    {0},
};
