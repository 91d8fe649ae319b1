# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# A root with the essential packages and apt alone, in $bare. Nothing is ever mounted in it.

bare=$SCRATCH/bare

can_enter_a_root() {
  [ "$(id -u)" -eq 0 ] && chroot / true && mknod "$SCRATCH/null" c 1 3 && true >"$SCRATCH/null"
} 2>/dev/null

# Those of this machine that carry the distribution itself.
apt_sources() {
  # shellcheck disable=SC2016 # The fields are apt's
  apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Created-By: Packages' "Origin: $(dpkg-vendor --query Vendor)" | sort -u
}

# It keeps apt's lists, which the install needs.
make_bare_root() {
  [ -n "$(apt_sources)" ] || quietly apt-get update
  apt_sources >"$SCRATCH/sources.list"
  quietly mmdebstrap --mode=root --variant=apt --skip=chroot/mount,cleanup/apt \
    --dpkgopt=force-unsafe-io "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" "$bare" - \
    <"$SCRATCH/sources.list"
}

# inside COMMAND...
inside() {
  env -u LV2_PATH -u LD_LIBRARY_PATH -u TMPDIR HOME=/root LC_ALL=C DEBIAN_FRONTEND=noninteractive \
    PATH=/usr/sbin:/usr/bin:/sbin:/bin "$(command -v chroot)" "$bare" "$@"
}

apt_inside() {
  quietly inside apt-get --yes --no-install-recommends -o Dpkg::Use-Pty=0 "$@"
}
