package simulator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator"
)

// question is a random manifest, which can be written again with more work, a longer run or other sizes.
type question struct {
	arrivals, dispatch, fleet, objectives string
	// gap and runtime are means, in seconds.
	gap, runtime float64
	tasks, cores int
	// varies makes the runtimes exponential. Otherwise they may come from a profile.
	varies, profiled bool
	traceSeed        uint64

	load         float64
	repeats      int
	sizes        string
	seed, rounds int
	withAnalysis bool
}

const questionSeconds = 4 * 3600

func anyQuestion(rng *rand.Rand) question {
	one := func(options ...string) string { return options[rng.IntN(len(options))] }
	q := question{
		arrivals: one("poisson", "poisson", "rate", "schedule", "trace"), dispatch: one("Spread", "Pull", "Gang"),
		gap: float64(60 + 20*rng.IntN(6)), runtime: float64(60 + 60*rng.IntN(10)), tasks: 1 + rng.IntN(3), cores: 1 + rng.IntN(3),
		varies: rng.IntN(2) == 0, traceSeed: rng.Uint64(), load: 1, repeats: 1, seed: 1, rounds: 10,
	}
	q.profiled = !q.varies && rng.IntN(2) == 0
	scaling := one("", "", "scaling: {minVMs: 2, utilization: {target: 0.6, period: 1m}},", "scaling: {deadline: {}},")
	whenFull := one("Queue", "Queue", "Reject")
	if scaling != "" {
		whenFull = "Queue"
	}
	q.fleet = fmt.Sprintf("whenFull: %s, maxTasksPerVM: %d, maxSize: 200, %s billing: {increment: %s}, vmTypes: [{name: m, cores: %d, pricePerHour: 1, bootTime: {constant: 30}}]",
		whenFull, q.cores*(1+rng.IntN(2)), scaling, one("1s", "1m", "1h"), q.cores)
	q.objectives = one("minAcceptanceRatio: 0.95", "minAcceptanceRatio: 0.95, minDeadlineRatio: 0.9",
		fmt.Sprintf("minAcceptanceRatio: 0.95, maxMeanResponse: %gs", 3*q.runtime), fmt.Sprintf("minAcceptanceRatio: 0.95, maxP95Response: %gs", 8*q.runtime))
	return q
}

// trace has each row load times on average, each copy a little before the last. A longer run has the same rows again.
func (q question) trace() string {
	rng, owed := rand.New(rand.NewPCG(q.traceSeed, 0)), 0.0
	var times []float64
	for at := 0.0; at < questionSeconds; at += q.gap * rng.ExpFloat64() {
		owed += q.load
		for early := 0.0; owed > 0; owed, early = owed-1, early+q.gap/(2*q.load) {
			times = append(times, max(at-early, 0))
		}
	}
	var rows strings.Builder
	rows.WriteString("arrival\n")
	for pass := range q.repeats {
		for _, at := range times {
			fmt.Fprintf(&rows, "%.3f\n", float64(pass*questionSeconds)+at)
		}
	}
	return rows.String()
}

func (q question) ask(t *testing.T) simulator.Result {
	t.Helper()
	gap, tasks, count := q.gap/q.load, q.tasks, math.Floor(math.Round(600/q.gap)*q.load)
	if q.arrivals == "schedule" && q.dispatch == "Pull" {
		tasks, count = int(math.Ceil(q.load*float64(q.tasks)-exact)), math.Round(600/q.gap) // such bags grow instead
	}
	source := map[string]string{
		"poisson":  fmt.Sprintf("interarrival: {exponential: {mean: %g}}", gap),
		"rate":     fmt.Sprintf("rate: {steps: [{perHour: %g, duration: 1h}, {perHour: %g, duration: 1h}]}", 1800/gap, 5400/gap),
		"schedule": fmt.Sprintf("schedule: {at: [0s], every: 1h, count: %.0f}", count),
		"trace":    "trace: {path: t.csv}",
	}[q.arrivals]
	runtime, profile := fmt.Sprintf("runtime: {constant: %g}", q.runtime), ""
	if q.varies {
		runtime = fmt.Sprintf("taskRuntime: {exponential: {mean: %g}}", q.runtime)
	} else if q.profiled {
		runtime, profile = "", "profile: {path: p.csv}"
	}
	return simulate(t, fmt.Sprintf(`
workload: [{name: a, %s, dispatch: %s, tasks: {constant: %d}, deadline: {constant: %g}, %s}]
fleet: {%s, %s}
objectives: {%s}
duration: %ds
seed: %d
rounds: %d
analysis: {skip: %t, loadFactors: [1]}
%s`, source, q.dispatch, tasks, 6*q.runtime, runtime, q.fleet, q.sizes, q.objectives, q.repeats*questionSeconds, q.seed, q.rounds, !q.withAnalysis, profile),
		"t.csv", q.trace(), "p.csv", table([]int{1, 2, 3}, 2*q.cores, func(_, c float64) float64 { return q.runtime * max(c/float64(q.cores), 1) }))
}

// holds reports whether a fleet meets the objectives in one run thirty times as long, with another seed.
func (q question) holds(t *testing.T, vms int32) bool {
	t.Helper()
	q.sizes, q.repeats, q.seed, q.rounds, q.withAnalysis = fmt.Sprintf("sizes: [%d]", vms), 30, 2, 1, false
	return q.ask(t).Recommendation.VMs > 0
}

// eachAnswer tests random questions that have an answer, and fails if the test does for more than some share of them.
func eachAnswer(t *testing.T, count int, allowed float64, analysis bool, test func(question, *v1alpha1.Recommendation) (complaint string)) {
	rng, answered := rand.New(rand.NewPCG(13, 1)), 0
	var complaints []string
	for range count {
		q := anyQuestion(rng)
		q.withAnalysis = analysis
		if r := q.ask(t).Recommendation; r.VMs > 0 {
			if answered++; r.UnmeasuredType {
				t.Errorf("got %+v", r)
			}
			if complaint := test(q, r); complaint != "" {
				complaints = append(complaints, fmt.Sprintf("%s\n\t%+v\n\t%s", complaint, q, r.Message))
			}
		}
	}
	t.Logf("%d of %d answers fail:\n%s", len(complaints), answered, strings.Join(complaints, "\n"))
	if 10*answered < 8*count || float64(len(complaints)) > allowed*float64(answered) {
		t.Errorf("of %d questions, %d have an answer, and %d of those fail", count, answered, len(complaints))
	}
}

func TestTheAnswerHoldsInARunThirtyTimesAsLong(t *testing.T) {
	eachAnswer(t, 60, 0.1, false, func(q question, r *v1alpha1.Recommendation) string {
		return map[bool]string{false: "it misses in the long run"}[q.holds(t, r.VMs)]
	})
}

func TestNoListedFleetIsClearlyCheaperThanTheAnswer(t *testing.T) {
	eachAnswer(t, 30, 0, false, func(q question, r *v1alpha1.Recommendation) string {
		var sizes []string
		for vms := range min(2*r.VMs+6, 64) {
			if vms > 0 || !strings.Contains(q.fleet, "minVMs: 2") {
				sizes = append(sizes, fmt.Sprint(vms+1))
			}
		}
		q.sizes = "sizes: [" + strings.Join(sizes, ", ") + "]"
		if best := q.ask(t).Recommendation; best.Cost.Mean < 0.97*r.Cost.Mean {
			return "the listing finds " + best.Message
		}
		return ""
	})
}

func TestTheHeadroomHoldsAndClearlyMoreDoesNot(t *testing.T) {
	eachAnswer(t, 30, 0.1, true, func(q question, r *v1alpha1.Recommendation) string {
		if q.load = 1 + *r.Headroom; !q.holds(t, r.VMs) {
			return fmt.Sprintf("it misses at its headroom of %g", *r.Headroom)
		}
		if q.load *= 1.5; q.holds(t, r.VMs) {
			return fmt.Sprintf("it still holds at half as much again as its headroom of %g", *r.Headroom)
		}
		return ""
	})
}

func TestAProfileAndRuntimesOfTheSamePhysicsGiveTheSameAnswer(t *testing.T) {
	eachAnswer(t, 60, 0, false, func(q question, r *v1alpha1.Recommendation) string {
		if q.varies {
			return ""
		}
		q.profiled = !q.profiled
		if other := q.ask(t).Recommendation; other.VMs != r.VMs || math.Abs(other.Cost.Mean-r.Cost.Mean) > 0.005*r.Cost.Mean {
			return "the other way gives " + other.Message
		}
		return ""
	})
}
