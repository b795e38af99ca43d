package workload

import (
	"io/fs"
	"math"
	"math/rand/v2"
	"sort"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/rateseries"
)

// rate is a Poisson stream whose rate goes through the same steps again and again.
type rate struct {
	// seconds holds the edges of the steps, from zero, and expected the mean number of arrivals up to each.
	seconds, expected []float64
	// notes say what was assumed in reading a series.
	notes       []string
	busiestLine int
}

func rateOf(spec v1alpha1.ArrivalRate, files fs.FS) (*rate, error) {
	r := &rate{seconds: []float64{0}, expected: []float64{0}}
	var steps []rateseries.Step
	if spec.Series != nil {
		series, err := rateseries.Read(files, *spec.Series)
		if err != nil {
			return nil, err
		}
		steps, r.notes = series.Steps, series.Notes
		r.busiestLine = series.BusiestLine
	}
	for _, step := range spec.Steps {
		length := step.Duration.Value()
		steps = append(steps, rateseries.Step{Seconds: length.Seconds(), Requests: float64(step.PerHour) * length.Hours()})
	}
	for i, step := range steps {
		r.seconds, r.expected = append(r.seconds, r.seconds[i]+step.Seconds), append(r.expected, r.expected[i]+step.Requests)
	}
	if math.IsInf(r.meanGap(), 1) && spec.Series != nil {
		return nil, fault.Invalidf("every value of %s is 0, so no request would arrive", spec.Series.Path)
	} else if math.IsInf(r.meanGap(), 1) {
		return nil, fault.Invalidf("every step of rate has a perHour of 0, so no request would arrive")
	}
	return r, nil
}

func (r *rate) period() float64 { return r.seconds[len(r.seconds)-1] }

func (r *rate) meanGap() float64 { return r.period() / r.expected[len(r.expected)-1] }

// arrivals returns the times from the start of some period. It draws a stream of rate 1, and finds when so many are expected.
func (r *rate) arrivals(rng *rand.Rand, factor, start float64) func(float64) float64 {
	period, perPeriod := r.period(), r.expected[len(r.expected)-1]
	var count float64
	return func(now float64) float64 {
		count += rng.ExpFloat64() / factor
		within := math.Mod(count, perPeriod)
		step := sort.Search(len(r.expected), func(i int) bool { return r.expected[i] > within }) - 1
		share := (within - r.expected[step]) / (r.expected[step+1] - r.expected[step])
		return max(now, start+math.Round((count-within)/perPeriod)*period+r.seconds[step]+share*(r.seconds[step+1]-r.seconds[step]))
	}
}
