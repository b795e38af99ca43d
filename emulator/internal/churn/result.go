package churn

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/eventlog"
)

// maxBootValues bounds the distribution of boot times.
const maxBootValues = 200

var phaseOrder = []v1alpha1.PhaseName{
	v1alpha1.PhaseSchedule, v1alpha1.PhaseLaunch, v1alpha1.PhaseAgent, v1alpha1.PhaseBoot, v1alpha1.PhaseCreate,
	v1alpha1.PhaseDefine, v1alpha1.PhasePause, v1alpha1.PhaseResume, v1alpha1.PhaseUndefine, v1alpha1.PhaseDestroy,
}

// Revision changes whenever the record does.
func (p *Player) Revision() int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.revision
}

// Snapshot returns the record and the result as of one instant. It holds the player up only for a copy.
func (p *Player) Snapshot() (eventlog.Record, v1alpha1.ChurnResult) {
	p.mutex.Lock()
	record := eventlog.Record{TimeScale: p.spec.TimeScale, Events: make([]eventlog.Event, len(p.events))}
	for i, e := range p.events {
		record.Events[i] = *e // its VMs and phases are replaced, and never changed
	}
	result := v1alpha1.ChurnResult{
		ChurnCounts: p.instances, VMs: p.vms, ActiveVMs: int32(p.held.active), Events: int32(len(p.events)),
		ScenarioSeconds: p.clock.now(), Restarts: p.restarts, Performance: p.performance.points(),
	}
	p.mutex.Unlock()

	times, lateness := map[v1alpha1.PhaseName][]float64{}, []float64{}
	for _, e := range record.Events {
		addPhases(times, e)
		// The others are planned for the moment at which they happen, and would only flatter the figure.
		if e.Kind != eventlog.CleanUp && e.Instance != "" {
			lateness = append(lateness, max(e.Actual-e.Planned, 0)/record.TimeScale)
		}
	}
	for _, name := range phaseOrder {
		if summary := percentiles(times[name]); summary != nil {
			result.Phases = append(result.Phases, v1alpha1.ChurnPhase{Name: name, Percentiles: *summary})
		}
	}
	result.Lateness, result.BootSeconds, result.Sequence = percentiles(lateness), condense(times[v1alpha1.PhaseBoot]), sequenceOf(record.Events)
	result.Timeline, result.PeakVMs = timeline(record.Events, result.ScenarioSeconds)
	return record, result
}

func addPhases(times map[v1alpha1.PhaseName][]float64, e eventlog.Event) {
	add := func(name v1alpha1.PhaseName, seconds float64) { times[name] = append(times[name], seconds) }
	for name, seconds := range e.Phases {
		add(v1alpha1.PhaseName(name), seconds)
	}
	// Of an instance that failed to come up, only the quickest VMs have a time, and they would skew the rest.
	if _, allUp := e.Phases[string(v1alpha1.PhaseCreate)]; !allUp {
		return
	}
	for _, vm := range e.VMs {
		if vm.Answered == 0 {
			continue
		}
		if vm.Scheduled > 0 {
			add(v1alpha1.PhaseSchedule, vm.Scheduled)
		}
		add(v1alpha1.PhaseLaunch, vm.Launched-vm.Scheduled)
		add(v1alpha1.PhaseAgent, vm.Answered-vm.Launched)
		add(v1alpha1.PhaseBoot, vm.Answered)
	}
}

// percentiles sorts the times in place, and returns nil for none.
func percentiles(times []float64) *v1alpha1.Percentiles {
	if len(times) == 0 {
		return nil
	}
	slices.Sort(times)
	rank := func(percent int) float64 { return rounded(times[(percent*len(times)+99)/100-1]) }
	return &v1alpha1.Percentiles{
		Count: int32(len(times)), MeanSeconds: rounded(stat.Mean(times, nil)),
		P50Seconds: rank(50), P95Seconds: rank(95), P99Seconds: rank(99), MaxSeconds: rank(100),
	}
}

// condense returns equally likely values with the mean of the sorted times: the means of equal shares of them.
func condense(sorted []float64) []v1alpha1.Amount {
	count := min(len(sorted), maxBootValues)
	var values []v1alpha1.Amount
	// Each time is count units wide and each share len(sorted), so a time on a border is split exactly.
	for share := range count {
		from, to, sum := share*len(sorted), (share+1)*len(sorted), 0.0
		for i := from / count; i*count < to; i++ {
			sum += sorted[i] * float64(min(to, (i+1)*count)-max(from, i*count))
		}
		values = append(values, v1alpha1.Amount(rounded(sum/float64(len(sorted)))))
	}
	return values
}

func sequenceOf(events []eventlog.Event) string {
	hash := sha256.New()
	for _, e := range events {
		line := fmt.Appendln(nil, e.Kind, e.Instance, e.Source, e.Application, e.Level, e.Outcome)
		for _, vm := range e.VMs {
			line = fmt.Appendln(line, vm.Pool, vm.Node)
		}
		hash.Write(line)
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}
