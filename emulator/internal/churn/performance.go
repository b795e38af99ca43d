package churn

import (
	"cmp"
	"math"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
)

// maxRanges is the most ranges of the number of active VMs.
const maxRanges = 12

// performance sorts the runs of commands by the mean number of VMs that were active during each.
type performance struct {
	maxVMs, width int32
	// vmSeconds is the integral of the active VMs up to the scenario's time at.
	vmSeconds, at float64
	tallies       map[runKind]*tally
}

type runKind struct {
	application, role string
	minActiveVMs      int32
}

// tally follows Welford, so that it can be restored from a result.
type tally struct {
	runs                     int64
	mean, squares, meanLevel float64
}

func newPerformance(s *Scenario) performance {
	return performance{maxVMs: s.spec.MaxVMs, width: (s.spec.MaxVMs + maxRanges - 1) / maxRanges, tallies: map[runKind]*tally{}}
}

// advance must be called before the number of active VMs changes.
func (p *performance) advance(now float64, active int) {
	p.vmSeconds, p.at = p.vmSeconds+(now-p.at)*float64(active), now
}

func (p *Player) timeRun(application, role string, level float64) func(time.Duration) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.performance.advance(p.clock.now(), p.held.active)
	vmSeconds, start := p.performance.vmSeconds, p.performance.at
	return func(took time.Duration) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.performance.advance(p.clock.now(), p.held.active)
		active := float64(p.held.active)
		if span := p.performance.at - start; span > 0 {
			active = (p.performance.vmSeconds - vmSeconds) / span
		}
		p.performance.add(application, role, active, level, took.Seconds())
	}
}

func (p *performance) add(application, role string, active, level, seconds float64) {
	kind := runKind{application, role, 1 + (max(int32(math.Round(active)), 1)-1)/p.width*p.width}
	if p.tallies[kind] == nil {
		p.tallies[kind] = &tally{}
	}
	t := p.tallies[kind]
	t.runs++
	delta := seconds - t.mean
	t.mean += delta / float64(t.runs)
	t.squares += delta * (seconds - t.mean)
	t.meanLevel += (level - t.meanLevel) / float64(t.runs)
}

func (p *performance) points() []v1alpha1.ChurnPerformance {
	var points []v1alpha1.ChurnPerformance
	for kind, t := range p.tallies {
		points = append(points, v1alpha1.ChurnPerformance{
			Application: kind.application, Role: kind.role, MinActiveVMs: kind.minActiveVMs, MaxActiveVMs: min(kind.minActiveVMs+p.width-1, p.maxVMs),
			Runs: t.runs, MeanSeconds: rounded(t.mean), StdDevSeconds: rounded(math.Sqrt(t.squares / float64(max(t.runs-1, 1)))), MeanLoadLevel: rounded(t.meanLevel),
		})
	}
	slices.SortFunc(points, func(a, b v1alpha1.ChurnPerformance) int {
		return cmp.Or(cmp.Compare(a.Application, b.Application), cmp.Compare(a.Role, b.Role), cmp.Compare(a.MinActiveVMs, b.MinActiveVMs))
	})
	return points
}

func (p *performance) restore(points []v1alpha1.ChurnPerformance) {
	for _, point := range points {
		p.tallies[runKind{point.Application, point.Role, point.MinActiveVMs}] = &tally{
			runs: point.Runs, mean: point.MeanSeconds, squares: point.StdDevSeconds * point.StdDevSeconds * float64(point.Runs-1), meanLevel: point.MeanLoadLevel,
		}
	}
}
