package profile

import "strings"

// IgnoredRange explains what IgnoresRange finds.
const IgnoredRange = "the command is given EMUSIM_FIRST_ITEM and not EMUSIM_LAST_ITEM, but a task must do every item from the one to the other; " +
	`if the program does one item at a time, use a loop: sh -c 'for i in $(seq "$EMUSIM_FIRST_ITEM" "$EMUSIM_LAST_ITEM"); do PROGRAM "$i" || exit; done'`

// IgnoresRange reports whether a command seems to do only the first of its items, which would make all others look free.
func IgnoresRange(command []string) bool {
	words := strings.Join(command, " ")
	return strings.Contains(words, "EMUSIM_FIRST_ITEM") && !strings.Contains(words, "EMUSIM_LAST_ITEM") && !strings.Contains(words, "EMUSIM_ITEM_")
}
