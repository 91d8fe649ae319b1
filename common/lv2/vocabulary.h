// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The URIs of our own by which a plugin speaks to hosts and editors.

#pragma once

#include <lv2/urid/urid.h>

/// A host that offers this feature draws its own curves finely, so its readings are not joined.
#define DENSE_AUTOMATION_URI "urn:oscillade:feature:denseAutomation"

/// The type of the atom by which an editor asks for its plugin's feed, and that of the feed's
/// parts.
#define EDITOR_WATCH_URI "urn:oscillade:editor#Watch"
#define EDITOR_FEED_URI "urn:oscillade:editor#Feed"

/// The type of an atom in each report of the file. Its body is a string: "PATH: CAUSE", or empty if
/// the file plays. It is no patch:Set, as Ardour complains of one that is not of a parameter.
#define FILES_ERROR_URI "urn:oscillade:files#Error"

/// The type of the atom that opens each report, if there is room for it. Its body is a FileSummary.
#define FILES_SUMMARY_URI "urn:oscillade:files#Summary"

/// In a state: the path of the file that played, which is another if the chosen one failed.
#define FILES_FALLBACK_URI "urn:oscillade:files#fallback"

/// In a state: the absolute paths of those two files, as strings. See origin.h.
#define FILES_ORIGIN_URI "urn:oscillade:files#origin"
#define FILES_FALLBACK_ORIGIN_URI "urn:oscillade:files#fallbackOrigin"

/// In a state: the content of the file that played, as a chunk or a string.
#define FILES_CONTENT_URI "urn:oscillade:files#content"

/// All 0 if the host has no urid:map.
typedef struct {
  LV2_URID file, error, origin, fallback, fallback_origin, content, summary;
  LV2_URID path, string, chunk, urid;
  LV2_URID get, set, property, value, state_changed;
} FileUrids;
