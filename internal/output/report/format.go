package report

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// sentence closes a message of the status, and opens it with a capital unless it starts with a name.
func sentence(message string) string {
	first, _, _ := strings.Cut(message, " ")
	if letter, size := utf8.DecodeRuneInString(message); size > 0 && !strings.ContainsFunc(strings.TrimRight(first, ":,;"), func(r rune) bool { return !unicode.IsLower(r) }) {
		message = string(unicode.ToUpper(letter)) + message[size:]
	}
	return strings.TrimSuffix(message, ".") + "."
}

// clock picks the unit of time in which a span reads best.
func clock(span float64) (name string, length float64) {
	switch {
	case span > 4*86400:
		return "days", 86400
	case span > 3*3600:
		return "hours", 3600
	case span > 5*60:
		return "minutes", 60
	}
	return "seconds", 1
}
