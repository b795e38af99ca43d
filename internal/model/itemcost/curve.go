package itemcost

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A curve gives the logarithm of a task's time at evenly spaced logarithms of its size, and is straight between those knots.
type curve [knots]float64

const (
	knots = 12
	// curveCount is how many stand for all that a sample leaves possible.
	curveCount = 512
)

// at takes a place from 0 to knots-1.
func (c *curve) at(place float64) float64 {
	knot := min(int(place), knots-2)
	return c[knot] + (place-float64(knot))*(c[knot+1]-c[knot])
}

// A family is one kind of curve: flat, or a start-up and a cost in proportion, with normal priors on a further slope and on bends.
type family struct {
	proportional        bool
	slope, bend, chance float64
}

// The first is that in which size says nothing.
var families = []family{
	{false, 0, 0, 0.3}, {true, 0, 0, 0.15}, {false, 1, 0, 0.1}, {true, 0.5, 0, 0.15}, {true, 0.5, 0.2, 0.1}, {false, 1, 0.7, 0.1}, {false, 1, 3, 0.1},
}

// The relative scatter of tasks around the curve falls with one of these powers of their time.
var scatterLaws = []struct{ power, chance float64 }{{0, 0.6}, {0.25, 0.2}, {0.5, 0.1}, {-0.25, 0.1}}

// regression is a sample of tasks, each with a place among the knots and the logarithm of its time.
type regression struct {
	places, logs []float64
	// spacing is that of the knots, and proportional the curve of a cost in proportion to size.
	spacing      float64
	proportional curve
}

// posterior is the normal law of one family's coefficients at one level of noise.
type posterior struct {
	family    int
	logChance float64
	base      curve
	// basis has a row for each knot, and a column for each coefficient.
	basis     *mat.Dense
	mean      mat.VecDense
	precision mat.Cholesky
}

// curves is what a sample says.
type curves struct {
	drawn []curve
	mean  curve
	// flat is the chance that size says nothing, and evidence the logarithm of the sample's likelihood.
	flat, evidence float64
}

// basisOf scales each column so that its coefficient has a standard normal prior: the level, the slope, and a bend at each inner knot.
func (r regression) basisOf(f family) *mat.Dense {
	const anyLevel = 5
	basis, middle := mat.NewDense(knots, knots, nil), stat.Mean(r.places, nil)
	for knot := range knots {
		basis.Set(knot, 0, anyLevel)
		basis.Set(knot, 1, f.slope*r.spacing*(float64(knot)-middle))
		for bend := 1; bend < knots-1; bend++ {
			// A bend acts away from the middle of the sample, where the slope is best known.
			beyond := math.Copysign(1, float64(bend)-middle) * float64(knot-bend)
			basis.Set(knot, bend+1, f.bend*math.Sqrt(r.spacing)*r.spacing*max(beyond, 0))
		}
	}
	return basis
}

// posteriors takes the relative scatter of each task.
func (r regression) posteriors(index int, scatters []float64) (all []*posterior) {
	f, n := families[index], len(r.places)
	var base curve
	if f.proportional {
		base = r.proportional
	}
	rest := make([]float64, n)
	for i, place := range r.places {
		rest[i] = r.logs[i] - base.at(place)
	}
	level := stat.Mean(rest, nil)
	floats.AddConst(level, base[:])
	hats, logScatter := mat.NewDense(n, knots, nil), 0.0
	for i, place := range r.places {
		knot := min(int(place), knots-2)
		hats.Set(i, knot, (float64(knot+1)-place)/scatters[i])
		hats.Set(i, knot+1, (place-float64(knot))/scatters[i])
		rest[i], logScatter = (rest[i]-level)/scatters[i], logScatter+math.Log(scatters[i])
	}
	basis := r.basisOf(f)
	var design mat.Dense
	var gram mat.SymDense
	var moments mat.VecDense
	design.Mul(hats, basis)
	gram.SymOuterK(1, design.T())
	moments.MulVec(design.T(), mat.NewVecDense(n, rest))

	const leastNoise, mostNoise, noiseStep = 0.003, 4, 1.2
	for noise := leastNoise; noise < mostNoise; noise *= noiseStep {
		p, weight := &posterior{family: index, base: base, basis: basis}, 1/(noise*noise)
		precision := mat.NewSymDense(knots, nil)
		precision.ScaleSym(weight, &gram)
		for i := range knots {
			precision.SetSym(i, i, precision.At(i, i)+1)
		}
		if !p.precision.Factorize(precision) || p.precision.SolveVecTo(&p.mean, &moments) != nil {
			continue // only the least noise can be too much for the arithmetic
		}
		p.mean.ScaleVec(weight, &p.mean)
		misfit := weight * (floats.Dot(rest, rest) - mat.Dot(&p.mean, &moments))
		p.logChance = math.Log(f.chance) - float64(n)*math.Log(noise) - logScatter - (misfit+p.precision.LogDet())/2
		all = append(all, p)
	}
	return all
}

// pair draws two curves that lie on opposite sides of the mean.
func (p *posterior) pair(rng *rand.Rand) []curve {
	var upper mat.TriDense
	p.precision.UTo(&upper)
	shift := mat.NewVecDense(knots, nil)
	for i := range knots {
		shift.SetVec(i, rng.NormFloat64())
	}
	_ = shift.SolveVec(&upper, shift) // the precision was solved already
	both := []curve{p.base, p.base}
	for i, side := range []float64{1, -1} {
		var coefficients, values mat.VecDense
		coefficients.AddScaledVec(&p.mean, side, shift)
		values.MulVec(p.basis, &coefficients)
		floats.Add(both[i][:], values.RawVector().Data)
	}
	return both
}

// fit averages over the families and the levels of noise, by how well each explains the sample.
func (r regression) fit(scatters []float64) (c curves) {
	var all []*posterior
	for index := range families {
		all = append(all, r.posteriors(index, scatters)...)
	}
	chances := make([]float64, len(all))
	for i, p := range all {
		chances[i] = p.logChance
	}
	c.evidence = floats.LogSumExp(chances)
	for i, p := range all {
		chances[i] = math.Exp(chances[i] - c.evidence)
		if p.family == 0 {
			c.flat += chances[i]
		}
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for choice := distuv.NewCategorical(chances, rng); len(c.drawn) < curveCount; {
		c.drawn = append(c.drawn, all[int(choice.Rand())].pair(rng)...)
	}
	for i := range c.drawn {
		r.tame(&c.drawn[i])
		floats.AddScaled(c.mean[:], 1.0/curveCount, c.drawn[i][:])
	}
	return c
}

// tame keeps a curve, beyond the sample, from growing faster than the square of size or falling faster than its root.
func (r regression) tame(c *curve) {
	const steepest, steepestFall = 2, 0.5
	for knot := int(math.Ceil(floats.Max(r.places))) + 1; knot < knots; knot++ {
		c[knot] = c[knot-1] + min(max(c[knot]-c[knot-1], -steepestFall*r.spacing), steepest*r.spacing)
	}
	for knot := int(floats.Min(r.places)) - 1; knot >= 0; knot-- {
		c[knot] = c[knot+1] - min(max(c[knot+1]-c[knot], -steepestFall*r.spacing), steepest*r.spacing)
	}
}

// fitScattered also finds how the scatter changes along the curve. It returns that as logarithms, of which the least is zero.
func (r regression) fitScattered() (best curves, scatter curve) {
	scatters := make([]float64, len(r.places))
	var even curve
	bestScore := math.Inf(-1)
	for _, law := range scatterLaws {
		var own curve
		floats.ScaleTo(own[:], -law.power, even[:])
		for i, place := range r.places {
			scatters[i] = own.at(place)
		}
		least, most := floats.Min(scatters), floats.Max(scatters)
		for knot := range own {
			own[knot] = min(max(own[knot], least), most) - least
		}
		for i, place := range r.places {
			scatters[i] = math.Exp(own.at(place))
		}
		c := r.fit(scatters)
		if law.power == 0 {
			even = c.mean
		}
		if score := c.evidence + math.Log(law.chance); score > bestScore {
			best, scatter, bestScore = c, own, score
		}
	}
	return best, scatter
}

// noiseOf returns the standard deviation of the sample around a curve, where its scatter is least.
func (r regression) noiseOf(c, scatter *curve) float64 {
	squares := 0.0
	for i, place := range r.places {
		squares += math.Pow((r.logs[i]-c.at(place))/math.Exp(scatter.at(place)), 2)
	}
	return math.Sqrt(squares / float64(len(r.places)))
}
