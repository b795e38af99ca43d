package text

import "strings"

// These words come before what a task or a console printed. They are in stored statuses, so they cannot change.
const (
	StandardErrorEnds = "standard error ends:"
	ConsoleEnds       = "console ends:"
)

// BeforeQuote cuts a message where it starts to quote a task or a console, and reports whether it did.
func BeforeQuote(message string) (_ string, quoted bool) {
	for _, opening := range []string{StandardErrorEnds, ConsoleEnds, "\n"} {
		if at := strings.Index(message, opening); at >= 0 {
			message, quoted = strings.TrimSpace(message[:at+len(opening)]), true
		}
	}
	return message, quoted
}

// ShellWord makes any text one word of a shell.
func ShellWord(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
