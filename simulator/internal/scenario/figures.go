package scenario

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
)

// Figure is one of the figures of a service.
type Figure int

// The figures. More is better for the ratios, and less for the times.
const (
	AcceptanceRatio Figure = iota
	DeadlineRatio
	MeanResponse
	P95Response
	P99Response
	figureCount
)

// IsRatio reports whether more is better.
func (f Figure) IsRatio() bool { return f <= DeadlineRatio }

// Of returns the figure of a service, which may be nil.
func (f Figure) Of(s v1alpha1.Service) *v1alpha1.Estimate { return *estimatesOf(&s)[f] }

// Better reports whether one value of the figure is better than another.
func (f Figure) Better(a, b float64) bool { return f.IsRatio() && a > b || !f.IsRatio() && a < b }

func estimatesOf(s *v1alpha1.Service) [figureCount]**v1alpha1.Estimate {
	return [...]**v1alpha1.Estimate{&s.AcceptanceRatio, &s.DeadlineRatio, &s.MeanResponseSeconds, &s.P95ResponseSeconds, &s.P99ResponseSeconds}
}

// Figures is the service in one run. A figure with nothing under it is NaN.
type Figures [figureCount]float64

func figuresOf(s *fleet.Served) Figures {
	completed, met := float64(s.Response.Count()), float64(s.DeadlinesMet)
	f := Figures{completed / float64(s.Submitted), met / (met + float64(s.DeadlinesMissed)), math.NaN(), math.NaN(), math.NaN()}
	if completed > 0 {
		f[MeanResponse], f[P95Response], f[P99Response] = s.Response.Mean(), s.Response.Percentile(95), s.Response.Percentile(99)
	}
	return f
}

// Quantiles returns the service that some runs reach or beat with a chance, figure by figure.
func Quantiles(runs []Figures, chance float64) (service v1alpha1.Service) {
	for figure, estimate := range estimatesOf(&service) {
		var values []float64
		for _, run := range runs {
			if !math.IsNaN(run[figure]) {
				values = append(values, run[figure])
			}
		}
		if values == nil {
			continue
		}
		slices.Sort(values)
		if Figure(figure).IsRatio() {
			slices.Reverse(values)
		}
		count := float64(len(values))
		at := func(share float64) float64 {
			return values[min(max(int(math.Ceil(share*count-1e-9))-1, 0), len(values)-1)]
		}
		reach := 1.96 * math.Sqrt(chance*(1-chance)/count)
		*estimate = new(shorten(v1alpha1.Estimate{Mean: at(chance), CI95: new(math.Abs(at(chance+reach)-at(chance-reach)) / 2)}))
		(*estimate).Mean = at(chance)
	}
	return service
}

// Ends returns the best and the worst of each figure. Slower tasks do not make every figure worse:
// a fleet that then turns more requests away may answer the rest sooner.
func Ends(faster, expected, slower v1alpha1.Service) (best, worst *v1alpha1.Service) {
	best, worst = new(faster), new(slower)
	for _, other := range []v1alpha1.Service{faster, expected, slower} {
		for i, figure := range estimatesOf(&other) {
			better := func(a, b *v1alpha1.Estimate) bool { return a != nil && b != nil && Figure(i).Better(a.Mean, b.Mean) }
			if end := estimatesOf(best)[i]; better(*figure, *end) {
				*end = *figure
			}
			if end := estimatesOf(worst)[i]; better(*end, *figure) {
				*end = *figure
			}
		}
	}
	return best, worst
}
