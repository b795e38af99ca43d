package cli

import (
	"strings"
	"testing"
	"unicode/utf8"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func TestTheProgressBarHasNoColourAndFits(t *testing.T) {
	t.Setenv("NO_COLOR", "1")
	var screen strings.Builder
	p := &progress{out: &screen, terminal: true}
	for done := range 513 {
		p.Progress(v1alpha1.StageEmulating, done, 512, "parallelism 256, concurrency 128, 1000 measured; 23h59m left")
	}
	p.Log("\x1b[31mred")
	testkit.Contains(t, screen.String(), "Emulating parallelism 256", "█", "/512")
	for line := range strings.FieldsFuncSeq(screen.String(), func(r rune) bool { return r == '\r' || r == '\n' }) {
		if strings.Contains(line, "\x1b") || utf8.RuneCountInString(line) > 100 {
			t.Fatalf("drew %q", line)
		}
	}
}
