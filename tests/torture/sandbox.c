// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A seccomp filter that allows nothing but the exit.

#include "sandbox.h"

#include "allocator.h"
#include "child.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define ALLOW(call)                                                                                \
  BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)

static bool forbid_system_calls(void) {
  struct sock_filter rules[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      ALLOW(SYS_exit_group),
#ifdef SANITIZED // A sanitizer maps memory for its records as it goes.
      ALLOW(SYS_mmap),
      ALLOW(SYS_munmap),
      ALLOW(SYS_madvise),
      ALLOW(SYS_sigaltstack),
#endif
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
  };
  const struct sock_fprog program = {COUNT_OF(rules), rules};
  prctl(PR_SET_DUMPABLE, 0); // An offender leaves no core file.
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

static Verdict watch(void (*suspect)(void* data), void* data) {
  if (!forbid_system_calls()) {
    return SANDBOX_UNAVAILABLE;
  }
  const long calls = allocator_counts()->calls;
  suspect(data);
  return allocator_counts()->calls == calls ? SANDBOX_CLEAN : SANDBOX_ALLOCATED;
}

Verdict sandbox_run(void (*suspect)(void* data), void* data) {
  const pid_t child = child_fork();
  if (child == 0) {
    syscall(SYS_exit_group, watch(suspect, data)); // A sanitizer's _exit() would make more calls.
  }
  const int status = child_wait(child);
  if (status == 128 + SIGSYS) {
    return SANDBOX_CALLED_SYSTEM;
  }
  return status <= SANDBOX_UNAVAILABLE ? (Verdict)status : SANDBOX_CRASHED;
}
