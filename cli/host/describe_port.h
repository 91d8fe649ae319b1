// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads what the Turtle says of one port, or of one parameter.

#pragma once

#include "host/port.h"
#include "host/subject.h"

Port port_describe(Subject subject, uint32_t index);

Parameter parameter_describe(Subject subject);
