package terminal

import (
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

// sparkWidth leaves the timeline room for its indent.
const sparkWidth = 50

func (p *page) churn(result *v1alpha1.ChurnResult) {
	if result == nil {
		return
	}
	p.table(table.ChurnCounts(result).Titled(fmt.Sprintf("Churn: %s in %s of scenario time, with the fingerprint %s",
		format.Several(result.Events, "event"), format.Seconds.Of(result.ScenarioSeconds), result.Sequence)))
	if result.PeakVMs > 0 && len(result.Timeline) > 0 {
		p.paragraph(fmt.Sprintf("Active VMs over time, from 0 to the peak of %d", result.PeakVMs))
		p.WriteString("  " + sparkline(result.Timeline, result.PeakVMs) + "\n")
	}
	p.table(table.Provisioning(result).Titled("Provisioning and dispatch, in real time"))
	p.table(table.Crowding(result.Performance).Titled("Time of a run against the number of active VMs"))
}

func sparkline(steps []v1alpha1.ChurnStep, peak int32) string {
	bars := []rune("_▁▂▃▄▅▆▇█")
	var line []rune
	for chunk := range slices.Chunk(steps, (len(steps)+sparkWidth-1)/sparkWidth) {
		var mean float64
		for _, step := range chunk {
			mean += step.MeanVMs / float64(len(chunk))
		}
		line = append(line, bars[min(max(int(math.Round(mean/float64(peak)*8)), 0), 8)])
	}
	return string(line)
}
