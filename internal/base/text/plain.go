package text

import (
	"regexp"
	"strings"
	"unicode"
)

var (
	// cursorMove starts a new line on a screen.
	cursorMove = regexp.MustCompile(`\x1b\[[0-9;]*[Hf]`)
	// escape matches ECMA-48's control sequences, its strings, and its short escapes.
	escape = regexp.MustCompile(`\x1b(\[[0-?]*[ -/]*[@-~]|[\]P^_][^\x07\x1b\n]*(\x07|\x1b\\)|[ -/]*[0-~])`)
)

// Plain removes all that could drive a terminal from a program's output. Newlines and tabs stay.
func Plain(output string) string {
	if strings.Contains(output, "\x1b") {
		output = escape.ReplaceAllString(cursorMove.ReplaceAllString(output, "\n"), "")
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, strings.ToValidUTF8(output, ""))
}
