#!/bin/sh
# One run of a synthetic application: digests $1 and writes $2 blocks of 64 KiB, for each level of load.
set -eu
dd if=/dev/zero bs=65536 count="$(($1 * EMUSIM_LOAD_LEVEL))" 2>/dev/null | cksum >digest
dd if=/dev/zero of=scratch bs=65536 count="$(($2 * EMUSIM_LOAD_LEVEL))" 2>/dev/null
