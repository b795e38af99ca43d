#!/bin/sh
# Stands for your program: each item is 8 MB to digest.
head -c "$((8000000 * (EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1)))" /dev/zero | sha512sum >digest
