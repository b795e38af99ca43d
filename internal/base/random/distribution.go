package random

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
)

// Law is a distribution that is ready to draw from.
type Law struct {
	// Draw returns a value from zero up.
	Draw func(*rand.Rand) float64
	// Mean may be infinite.
	Mean float64
	// Fixed is set when every draw is the same.
	Fixed bool
}

// Constant returns the law that always gives value.
func Constant(value float64) Law {
	return Law{Draw: func(*rand.Rand) float64 { return value }, Mean: value, Fixed: true}
}

// Of returns the law of a distribution. One with nothing set always gives zero.
func Of(d v1alpha1.Distribution) Law {
	switch {
	case d.Constant != nil:
		return Constant(float64(*d.Constant))
	case d.Uniform != nil:
		low, high := float64(d.Uniform.Min), float64(d.Uniform.Max)
		return Law{Mean: (low + high) / 2, Draw: func(r *rand.Rand) float64 { return low + (high-low)*r.Float64() }}
	case d.Exponential != nil:
		mean := float64(d.Exponential.Mean)
		return Law{Mean: mean, Draw: func(r *rand.Rand) float64 { return mean * r.ExpFloat64() }}
	case d.Normal != nil:
		return normalFromZero(float64(d.Normal.Mean), float64(d.Normal.StdDev))
	case d.LogNormal != nil:
		return LogNormal(float64(d.LogNormal.Mean), float64(d.LogNormal.StdDev))
	case d.Gamma != nil:
		shape, scale := float64(d.Gamma.Shape), float64(d.Gamma.Scale)
		return Law{Mean: shape * scale, Draw: func(r *rand.Rand) float64 {
			return scale * distuv.Gamma{Alpha: shape, Beta: 1, Src: r}.Rand()
		}}
	case d.Weibull != nil:
		return Weibull(float64(d.Weibull.Shape), float64(d.Weibull.Scale))
	case d.Pareto != nil:
		pareto := distuv.Pareto{Alpha: float64(d.Pareto.Shape), Xm: float64(d.Pareto.Scale)}
		return Law{Mean: pareto.Mean(), Draw: func(r *rand.Rand) float64 { return pareto.Quantile(r.Float64()) }}
	case d.Empirical != nil:
		return empirical(d.Empirical.Values)
	}
	return Constant(0)
}

// OfCount returns the law of a distribution of counts: whole numbers from 1 up.
func OfCount(d v1alpha1.Distribution) Law {
	if d.Uniform != nil {
		// Rounding a real draw would make the two ends half as likely as the rest.
		low, high := max(math.Round(float64(d.Uniform.Min)), 1), max(math.Round(float64(d.Uniform.Max)), 1)
		return Law{Mean: (low + high) / 2, Draw: func(r *rand.Rand) float64 { return low + float64(r.IntN(int(high-low)+1)) }}
	}
	law := Of(d)
	draw := law.Draw
	law.Draw = func(r *rand.Rand) float64 { return min(max(math.Round(draw(r)), 1), math.MaxInt32) }
	return law
}

// Weibull returns the Weibull law.
func Weibull(shape, scale float64) Law {
	inverseShape := 1 / shape
	return Law{
		Mean: distuv.Weibull{K: shape, Lambda: scale}.Mean(),
		Draw: func(r *rand.Rand) float64 { return scale * math.Exp(inverseShape*math.Log(r.ExpFloat64())) },
	}
}

// LogNormal returns the log-normal law whose values have this mean and standard deviation.
func LogNormal(mean, stdDev float64) Law {
	mu, sigma := logMoments(mean, stdDev)
	return Law{Mean: mean, Draw: func(r *rand.Rand) float64 { return exp(mu + sigma*r.NormFloat64()) }}
}

// logMoments returns the mean and the standard deviation of a log-normal value's logarithm.
func logMoments(mean, stdDev float64) (mu, sigma float64) {
	sigma = math.Sqrt(math.Log1p(min(stdDev/mean*stdDev/mean, math.MaxFloat64)))
	return math.Log(mean) - sigma*sigma/2, sigma
}

func normalFromZero(mean, stdDev float64) Law {
	raised := mean
	if stdDev > 0 {
		raised += stdDev * distuv.UnitNormal.Prob(mean/stdDev) / distuv.UnitNormal.CDF(mean/stdDev)
	}
	return Law{Mean: raised, Draw: func(r *rand.Rand) float64 {
		for {
			if value := mean + stdDev*r.NormFloat64(); value >= 0 {
				return value
			}
		}
	}}
}

func empirical(values []v1alpha1.Amount) Law {
	var sum float64
	for _, value := range values {
		sum += float64(value)
	}
	return Law{
		Mean: sum / float64(len(values)),
		Draw: func(r *rand.Rand) float64 { return float64(values[r.IntN(len(values))]) },
	}
}
