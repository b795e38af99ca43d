package profile

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
)

// Busy workers can slow each other in two ways. They may queue for something that they share, such as storage. That can only
// lengthen the time in which a task waits, and it grows with the fleet. Or they may share a host, which slows their computing and
// does not grow. The measurements weigh a grid of such explanations by Bayes' rule, and a world draws one of them.
const (
	// unshared is the prior chance that a task waits for nothing that other VMs use.
	unshared = 0.6
	// The part of its waiting that a task spends at a shared resource is log-uniform, from leastShared to all of it.
	leastShared, sharedSteps = 0.003, 400
	// A shared host slows computing by a log-uniform share, between these.
	leastByHost, mostByHost, hostSteps = 0.01, 10.0, 40
	// Two cells differ by this much for no reason that repetitions would show: a share, and the seconds of dispatching a task.
	leastError, dispatchError = 0.005, 0.003
)

// saturations gives the prior chance of each degree to which a shared resource fills up.
var saturations = [...]struct{ degree, prior float64 }{{0, 0.92}, {0.1, 0.02}, {0.25, 0.02}, {0.5, 0.02}, {1, 0.02}}

// sharedResource is something that a task uses for a share of its time, and that all VMs have in common.
type sharedResource struct {
	share float64
	// saturation is 0 where each further VM adds the same delay, and 1 for a single server, which limits the fleet's throughput.
	saturation float64
}

func (r sharedResource) slowdown(busy float64) float64 {
	// A task finds any one other there with a chance of share, and then waits for as long as that.
	steady := 1 + r.share*r.share*(busy-1)
	if r.saturation == 0 {
		return steady
	}
	// This is Schweitzer's approximation for a closed queue, which begins with the same slope.
	elsewhere := 1 - r.share
	excess := busy*r.share - elsewhere
	queued := elsewhere + (excess+math.Sqrt(excess*excess+4*r.share*elsewhere))/2
	return steady * math.Pow(queued/steady, r.saturation)
}

// contention is what the cells with one task on each worker say of how busy VMs slow each other.
type contention struct {
	// levels are the numbers of busy workers, ratios their slowdowns as measured, and weights the inverse variances of their logarithms.
	levels, ratios, weights []float64
	freedom, computing      float64
	// resources begin with none, and grow in their effect. cumulative is their posterior distribution.
	resources  []sharedResource
	cumulative []float64
	// hosts holds the slowdown by a shared host at the largest level, and begins with none. hostLogs has its logarithm at each level.
	hosts, hostPriors []float64
	hostLogs          [][]float64
	// residuals are the factors that take the median explanation through the measurements.
	residuals []float64
	median    Contention
}

// fitContention takes the cells with one task on each worker, in order and from a single worker up.
func fitContention(cells []v1alpha1.Sample, n noise, computing float64) *contention {
	// With few repetitions the noise is itself unsure, and the likelihood has heavy tails.
	const leastFreedom = 4
	c := &contention{computing: computing, freedom: max(n.freedom, leastFreedom)}
	for _, cell := range cells {
		deviation := math.Hypot(max(n.errorOf(cell), leastError), dispatchError/float64(cell.MeanSeconds))
		c.levels, c.ratios = append(c.levels, float64(cell.Parallelism)), append(c.ratios, float64(cell.MeanSeconds/cells[0].MeanSeconds))
		c.weights = append(c.weights, 1/(deviation*deviation))
	}
	c.listHosts()
	c.weighResources()
	c.median = c.at(0.5, 0.5, 0.5)
	for i, level := range c.levels {
		c.residuals = append(c.residuals, 1)
		if c.median.resource.share > 0 || c.median.host > 0 {
			c.residuals[i] = c.ratios[i] / (c.median.resource.slowdown(level) * c.byHost(c.median.host, level))
		}
	}
	return c
}

func (c *contention) largest() float64 { return c.levels[len(c.levels)-1] }

// listHosts expects a host to be the cause only of tasks that do little but compute. Otherwise waiting explains a slowdown first.
func (c *contention) listHosts() {
	likely := 0.9 * math.Pow(c.computing, 8)
	c.hosts, c.hostPriors = []float64{0}, []float64{1 - likely}
	if likely > 0 && len(c.levels) > 1 {
		for _, share := range floats.LogSpan(make([]float64, hostSteps), leastByHost, mostByHost) {
			c.hosts, c.hostPriors = append(c.hosts, c.computing*share), append(c.hostPriors, likely/hostSteps)
		}
	}
	for _, host := range c.hosts {
		logs := make([]float64, len(c.levels))
		for i, level := range c.levels {
			logs[i] = math.Log(c.byHost(host, level))
		}
		c.hostLogs = append(c.hostLogs, logs)
	}
}

func (c *contention) byHost(host, busy float64) float64 {
	return 1 + host*min((busy-1)/max(c.largest()-1, 1), 1)
}

func (c *contention) weighResources() {
	type weighed struct {
		sharedResource
		prior, effect float64
	}
	all := []weighed{{prior: unshared}}
	for _, part := range floats.LogSpan(make([]float64, sharedSteps), leastShared, 1) {
		for _, s := range saturations {
			r := sharedResource{min(part, 1) * (1 - c.computing), s.degree}
			all = append(all, weighed{r, (1 - unshared) * s.prior / sharedSteps, r.slowdown(4 * c.largest())})
		}
	}
	slices.SortStableFunc(all, func(a, b weighed) int { return cmp.Compare(a.effect, b.effect) })
	sum := 0.0
	for _, r := range all {
		sum += r.prior * floats.Sum(c.hostWeights(r.sharedResource))
		c.resources, c.cumulative = append(c.resources, r.sharedResource), append(c.cumulative, sum)
	}
}

// hostWeights returns each host's prior, times the likelihood of the measurements with that host and a resource.
func (c *contention) hostWeights(r sharedResource) []float64 {
	left, misses, weights := make([]float64, len(c.levels)), make([]float64, len(c.levels)), make([]float64, len(c.hosts))
	for i, level := range c.levels {
		left[i] = math.Log(c.ratios[i] / r.slowdown(level))
	}
	// The tails stay heavy enough that the best explanation of any measurements has a weight above zero.
	const mostFreedom = 20
	freedom := min(c.freedom, mostFreedom)
	for i := range weights {
		// The time on one worker is as noisy as the others, so only the differences between the misses count.
		_, variance := stat.PopMeanVariance(floats.SubTo(misses, left, c.hostLogs[i]), c.weights)
		squares := max(variance, 0) * floats.Sum(c.weights)
		weights[i] = c.hostPriors[i] * math.Pow(1+squares/freedom, -min(freedom+float64(len(c.levels)-1), 2*mostFreedom)/2)
	}
	return weights
}

// at returns the explanation at some quantiles of the resource, and of the host that goes with it.
func (c *contention) at(resource, host, kept float64) Contention {
	pick := func(cumulative []float64, quantile float64) int {
		last := len(cumulative) - 1
		return sort.SearchFloat64s(cumulative[:last], quantile*cumulative[last])
	}
	r := c.resources[pick(c.cumulative, resource)]
	weights := c.hostWeights(r)
	return Contention{c, r, c.hosts[pick(floats.CumSum(weights, weights), host)], max(2*kept-1, 0)}
}

// Contention is one law of how busy VMs slow each other.
type Contention struct {
	fitted   *contention
	resource sharedResource
	host     float64
	// kept is the part of a shared host's slowdown that the fleet has too. As likely as not its VMs have none, and otherwise any part.
	kept float64
}

// Slowdown returns the factor by which so many busy VMs lengthen a task, and whether they are more than were measured.
func (c Contention) Slowdown(busyVMs int) (factor float64, extrapolated bool) {
	fitted, busy := c.fitted, float64(max(busyVMs, 1))
	residual, byHost := fitted.residualAt(busy), fitted.byHost(c.host, busy)
	if fitted.median.host > 0 {
		residual, byHost = 1, byHost*residual
	}
	return max(c.resource.slowdown(busy)*residual*math.Pow(byHost, c.kept), 1), busy > fitted.largest()
}

// WithoutHost leaves out what the workers did to each other's computing.
func (c Contention) WithoutHost() Contention {
	c.kept = 0
	return c
}

// None reports whether the slowdown is 1 on any fleet.
func (c Contention) None() bool {
	return c.resource.share == 0 && c.host == 0 && slices.Max(c.fitted.residuals) <= 1
}

func (c *contention) residualAt(busy float64) float64 {
	i := sort.SearchFloat64s(c.levels, min(busy, c.largest()))
	if c.levels[i] <= busy {
		return c.residuals[i]
	}
	return c.residuals[i-1] + (c.residuals[i]-c.residuals[i-1])*(busy-c.levels[i-1])/(c.levels[i]-c.levels[i-1])
}

// onWorkers returns the slowdown of the measured workers themselves, host and all, at a quantile.
func (c *contention) onWorkers(quantile float64, busy int) (factor float64, extrapolated bool) {
	if i, measured := slices.BinarySearch(c.levels, float64(busy)); measured {
		return c.ratios[i], false
	}
	return c.at(quantile, quantile, 1).Slowdown(busy)
}

// predict returns onWorkers with its 90% interval, in the place of seconds.
func (c *contention) predict(busy int) (p Prediction) {
	p.Seconds, p.Extrapolated = c.onWorkers(0.5, busy)
	low, _ := c.onWorkers(0.05, busy)
	high, _ := c.onWorkers(0.95, busy)
	p.Low, p.High = min(low, p.Seconds), max(high, p.Seconds)
	return p
}
