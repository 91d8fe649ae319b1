// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the URIs of other makers' plugins begin.

#pragma once

#define BLOP "http://drobilla.net/plugins/blop/"
#define CALF "http://calf.sourceforge.net/plugins/"
#define FOMP "http://drobilla.net/plugins/fomp/"
#define LSP "http://lsp-plug.in/plugins/lv2/"
#define MDA "http://drobilla.net/plugins/mda/"
#define SWH "http://plugin.org.uk/swh-plugins/"
#define X42 "http://gareus.org/oss/lv2/"
