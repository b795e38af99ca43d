// Package text writes the figures in messages, and bounds those that go into a status or a record.
package text

import "strings"

// Shorten cuts the middle out of a text that is longer than limit bytes: a cause comes first, and the end of a log last.
func Shorten(message string, limit int) string {
	const gap = " [...] "
	if len(message) > limit {
		half := (limit - len(gap)) / 2
		message = message[:half] + gap + message[len(message)-half:]
	}
	return strings.ToValidUTF8(message, "")
}
