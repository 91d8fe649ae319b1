// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the command needs and POSIX lacks, or macOS leaves out. Linux has its own calls for these,
// and any other system takes the portable way. A call that fails sets errno.

#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// The path of this program, with no links in it. Returns false if the system does not tell.
bool platform_executable(char path[PATH_MAX]);

/// Those that this process may use, which in a container can be few of the machine's.
size_t platform_core_count(void);

/// Random bits, or `fallback` if there are none yet.
uint32_t platform_random(uint32_t fallback);

/// Returns once what was written to the file would outlast a power cut.
bool platform_sync(int fd);

typedef struct {
  bool acl;
  bool others;
} AttributesKept;

/// Gives the file `fd` the access control list and the other extended attributes of the one at
/// `path`, and tells which were kept whole.
AttributesKept platform_copy_attributes(int fd, const char* path);

// For child processes. None of these descriptors reaches a child that is not handed it.

char** platform_environment(void);

/// To add to the flags of posix_spawn().
short platform_spawn_flags(void);

bool platform_pipe(int ends[2]);

/// As a pipe, but a send() with MSG_NOSIGNAL to `ends[1]` neither waits nor raises SIGPIPE.
bool platform_socket_pair(int ends[2]);

/// A new descriptor of a regular file, for a child that opens it by its name in /dev/fd to read it
/// from the start, while other children do the same. Returns -1 on failure.
int platform_file_for_child(int fd);

/// A semaphore. It counts some thousands of posts, and may drop those beyond.
typedef struct Semaphore Semaphore;

Semaphore* semaphore_new(void);

/// Takes NULL.
void semaphore_free(Semaphore* semaphore);

/// Never waits, so the audio thread may call it.
void semaphore_post(Semaphore* semaphore);

void semaphore_take(Semaphore* semaphore);
