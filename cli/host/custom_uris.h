// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Our own terms in a plugin's Turtle. ttl/shared/roles.ttl and features.ttl say what each means.

#pragma once

#define ROLE_URI(name) "urn:oscillade:role#" name
#define CONTENT_URI "urn:oscillade:files#content"
#define FEATURE_URI(name) "urn:oscillade:feature:" name
