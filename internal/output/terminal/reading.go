package terminal

import (
	"fmt"
	"strings"
)

// Reading is how a user's file was read.
type Reading struct {
	// Title says what it was read as, such as "a trace".
	Path, Title string
	Facts       [][2]string
	Warnings    []string
	// Settings is the YAML that reads it so, and is empty for a file that a manifest names.
	Settings string
}

// Add appends a named fact.
func (r *Reading) Add(name, format string, args ...any) {
	r.Facts = append(r.Facts, [2]string{name, fmt.Sprintf(format, args...)})
}

// Readings returns the facts of each file, its warnings, and its settings.
func Readings(readings ...Reading) string {
	const margin = 16
	p := &page{}
	for _, r := range readings {
		p.paragraph(fmt.Sprintf("%s, read as %s", r.Path, r.Title))
		for _, fact := range r.Facts {
			fmt.Fprintf(&p.Builder, "  %-*s", margin-gutter, fact[0])
			p.wrap(fact[1], margin)
		}
		for _, warning := range r.Warnings {
			p.paragraph("Warning: " + warning + ".")
		}
		if r.Settings != "" {
			p.paragraph("To read the file this way, put this in the manifest:")
			p.WriteString("\n" + Printable(r.Settings))
		}
	}
	return strings.TrimPrefix(p.String(), "\n")
}
