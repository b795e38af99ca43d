package scenario

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// round holds the figures of one round. One with nothing under it is NaN.
type round struct {
	// Tally is a copy without its histograms.
	fleet.Tally
	all         served
	sources     []served
	stdDev, p95 float64
	// tasks is nil but in the first round of tasks that are pulled or unequal.
	tasks *v1alpha1.Percentiles
	// coreHours is the time of all cores, for each type.
	coreHours []float64
	contended bool
}

func measure(config *fleet.Config, tally *fleet.Tally) round {
	response := &tally.Response
	x := round{
		Tally: *tally, all: servedOf(&tally.Served), stdDev: math.NaN(), p95: math.NaN(),
		contended: tally.PeakLoad > 1 || tally.Queued > 0 || tally.Rejected > tally.Oversized,
	}
	for i := range tally.Sources {
		if x.sources = append(x.sources, servedOf(&tally.Sources[i].Served)); len(tally.Sources) == 1 {
			x.sources[0] = x.all
		}
		x.sources[i].atCap, x.sources[i].overCap = tally.Sources[i].AtCap, tally.Sources[i].OverCap
		x.sources[i].demand, x.sources[i].taskTime = tally.Sources[i].Demand, tally.Sources[i].TaskTime
	}
	x.Response, x.TaskSeconds, x.Sources, x.Types = stats.Histogram{}, stats.Histogram{}, nil, slices.Clone(tally.Types)
	if h := &tally.TaskSeconds; h.Count() > 0 {
		x.tasks = &v1alpha1.Percentiles{
			Count: int32(min(h.Count(), math.MaxInt32)), MeanSeconds: h.Mean(),
			P50Seconds: h.Percentile(50), P95Seconds: h.Percentile(95), P99Seconds: h.Percentile(99), MaxSeconds: h.Percentile(100),
		}
	}
	if response.Count() > 0 {
		x.stdDev, x.p95 = response.StdDev(), response.Percentile(95)
	}
	for i, usage := range tally.Types {
		x.coreHours = append(x.coreHours, usage.Hours*float64(config.Types[i].Cores))
	}
	return x
}

// workHours returns the least hours of whole VMs that the tasks take, by each thing that a VM can run out of.
func (x *round) workHours() (total fleet.Demand) {
	for _, source := range x.sources {
		for resource, time := range source.demand {
			total[resource] += time / float64(3600*kernel.Second)
		}
	}
	return total
}

type usage struct{ leases, hours, cost, busyHours, busyCoreHours, coreHours float64 }

// usage adds up the types from one index up to another.
func (x *round) usage(from, to int) (sum usage) {
	for i, u := range x.Types[from:to] {
		sum.leases += float64(u.Leases)
		sum.hours += u.Hours
		sum.cost += u.Cost
		sum.busyHours += u.BusyTime / float64(3600*kernel.Second)
		sum.busyCoreHours += u.CoreTime / float64(3600*kernel.Second)
		sum.coreHours += x.coreHours[from+i]
	}
	return sum
}

// series is one value of type T for each round.
type series[T any] struct {
	rounds []T
	// random is set when other rounds could have differed.
	random bool
}

// optional estimates a figure over the rounds that have it, and returns nil if none does.
func (s series[T]) optional(figure func(*T) float64) *v1alpha1.Estimate {
	values := make([]float64, 0, len(s.rounds))
	for i := range s.rounds {
		if value := figure(&s.rounds[i]); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	if len(values) == 0 {
		return nil
	}
	mean, ci95 := stats.MeanCI95(values)
	if len(values) == 1 && s.random {
		return &v1alpha1.Estimate{Mean: mean}
	}
	return &v1alpha1.Estimate{Mean: mean, CI95: &ci95}
}

// amount estimates a figure that every round has.
func (s series[T]) amount(figure func(*T) float64) v1alpha1.Estimate { return *s.optional(figure) }

func (s series[T]) count(figure func(*T) int64) v1alpha1.Estimate {
	return s.amount(func(x *T) float64 { return float64(figure(x)) })
}
