package terminal

import (
	"fmt"
	"strings"

	"emusim.io/emusim/internal/control/preflight"
)

// Findings returns the results of a cluster's checks, each with its advice below it.
func Findings(findings []preflight.Finding) string {
	const levelWidth, checkWidth = 9, 14
	p, counts := &page{}, map[preflight.Level]int{}
	for _, f := range findings {
		counts[f.Level]++
		p.WriteString(fmt.Sprintf("%-*s", levelWidth, f.Level) + fmt.Sprintf("%-*s", checkWidth, f.Check))
		p.wrap(f.Message, levelWidth+checkWidth)
		if f.Advice != "" {
			p.WriteString(strings.Repeat(" ", levelWidth+checkWidth))
			p.wrap("To do: "+f.Advice, levelWidth+checkWidth)
		}
	}
	p.paragraph(fmt.Sprintf("Problems: %d. Warnings: %d. Not checked: %d.", counts[preflight.Problem], counts[preflight.Warning], counts[preflight.Unknown]))
	return p.String()
}
