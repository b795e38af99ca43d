package scenario

import (
	"math"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/simulator/internal/fleet"
)

// poolGroups is the most groups that rounds are dealt into. Their differences give a percentile its interval.
const poolGroups = 20

// served is what became of some requests in one round.
type served struct {
	submitted, completed, met, missed float64
	// seconds is the sum of the response times.
	seconds float64
	demand  fleet.Demand
	// taskTime is that of a source with a cap, in nanoseconds.
	taskTime       float64
	atCap, overCap bool
}

func servedOf(s *fleet.Served) served {
	completed := float64(s.Response.Count())
	return served{
		submitted: float64(s.Submitted), completed: completed, met: float64(s.DeadlinesMet), missed: float64(s.DeadlinesMissed),
		seconds: completed * s.Response.Mean(),
	}
}

// pool holds the response times of all rounds. It is safe for concurrent use, and the order of the rounds does not matter.
type pool struct {
	mutex  sync.Mutex
	groups [poolGroups]stats.Histogram
}

func (p *pool) add(round int, response *stats.Histogram) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.groups[round%poolGroups].Merge(response)
}

// percentiles returns a function that estimates one, and gives nil where nothing was served.
func (p *pool) percentiles(s series[round]) func(percent int64) *v1alpha1.Estimate {
	groups, all := p.groups[:min(len(s.rounds), poolGroups)], &stats.Histogram{}
	for i := range groups {
		all.Merge(&groups[i])
	}
	return func(percent int64) *v1alpha1.Estimate {
		if all.Count() == 0 {
			return nil
		} else if len(groups) == 1 {
			return s.withCI(all.Percentile(percent), 0)
		}
		return s.withCI(all.Percentile(percent), stats.PercentileCI95(all, groups, percent))
	}
}

// withCI leaves out the interval of one random round.
func (s series[T]) withCI(value, ci95 float64) *v1alpha1.Estimate {
	if len(s.rounds) == 1 && s.random {
		return &v1alpha1.Estimate{Mean: value}
	}
	return &v1alpha1.Estimate{Mean: value, CI95: &ci95}
}

// ratio estimates a part over a whole across all rounds, and is nil where there is no whole.
func (s series[T]) ratio(of func(*T) (part, whole float64)) *v1alpha1.Estimate {
	parts, wholes := make([]float64, len(s.rounds)), make([]float64, len(s.rounds))
	for i := range s.rounds {
		parts[i], wholes[i] = of(&s.rounds[i])
	}
	value, ci95 := stats.RatioCI95(parts, wholes)
	if math.IsNaN(value) {
		return nil
	}
	// Rounds that are all alike differ only by the rounding of their sums.
	if ci95 < 1e-12*value {
		ci95 = 0
	}
	return s.withCI(value, ci95)
}

func serviceOf(s series[round], of func(*round) *served, percentile func(int64) *v1alpha1.Estimate) v1alpha1.Service {
	return v1alpha1.Service{
		AcceptanceRatio:     s.ratio(func(x *round) (float64, float64) { return of(x).completed, of(x).submitted }),
		DeadlineRatio:       s.ratio(func(x *round) (float64, float64) { return of(x).met, of(x).met + of(x).missed }),
		MeanResponseSeconds: s.ratio(func(x *round) (float64, float64) { return of(x).seconds, of(x).completed }),
		P95ResponseSeconds:  percentile(95), P99ResponseSeconds: percentile(99),
	}
}

func (r *Runner) bySource(s series[round], pools []pool) (all []v1alpha1.SourceResult) {
	for i := range pools {
		of := func(x *round) *served { return &x.sources[i] }
		all = append(all, v1alpha1.SourceResult{
			Name: r.Spec.Workload[i].Name, Submitted: shorten(s.amount(func(x *round) float64 { return of(x).submitted })),
			Service: serviceOf(s, of, pools[i].percentiles(s)),
		})
		for _, figure := range estimatesOf(&all[i].Service) {
			if *figure != nil {
				**figure = shorten(**figure)
			}
		}
	}
	return all
}
