#!/bin/sh
# Stands for your program. Each item takes a tenth of a second, however busy the node is.
sleep "$((EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1))e-1"
seq "$EMUSIM_FIRST_ITEM" "$EMUSIM_LAST_ITEM" | sha512sum >digest
