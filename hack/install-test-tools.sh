#!/usr/bin/env bash
# Installs the Debian packages that "make verify test" needs so that no test is skipped. Run it as root.
set -euo pipefail
exec "$(dirname "$0")/cluster/install-packages.sh" make g++ chromium ffmpeg libboost-dev libsimgrid-dev poppler-utils procps prometheus python3 \
  iproute2 parallel slurm-client slurmctld slurmd
