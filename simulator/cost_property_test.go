package simulator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

const largestPurchase = 12

// purchase is a random small manifest that mixes loads, prices, scaling and choices.
type purchase struct {
	text string
	// coreHours is the work of one request of each source.
	coreHours []float64
	ends      bool
}

func anyPurchase(rng *rand.Rand) (p purchase) {
	one := func(options ...string) string { return options[rng.IntN(len(options))] }
	var sources []string
	goesOn := false
	for i := range 1 + rng.IntN(2) {
		tasks, runtime, dispatch := 4+rng.IntN(20), 600*(1+rng.IntN(6)), "Pull"
		arrivals := fmt.Sprintf("schedule: {at: [%dh], every: %s}", rng.IntN(6), one("6h", "8h", "12h"))
		switch rng.IntN(5) {
		case 0:
			arrivals, p.ends = fmt.Sprintf("schedule: {at: [%dh]}", rng.IntN(12)), true
		case 1, 2:
			arrivals = "interarrival: " + one("{constant: 1200}", "{constant: 1800}", "{constant: 5400}", "{exponential: {mean: 1800}}")
			tasks, dispatch = 1+rng.IntN(2), one("Spread", "Gang", "Pull")
		}
		goesOn = goesOn || !strings.HasSuffix(arrivals, "h]}")
		sources = append(sources, fmt.Sprintf("{name: s%d, %s, dispatch: %s, tasks: {constant: %d}, runtime: {constant: %d}, deadline: {constant: %d}, %s}",
			i, arrivals, dispatch, tasks, runtime, 4*runtime, one("", "", "", "priority: 1", "checkpoint: {interval: 15m, duration: 30s}")))
		p.coreHours = append(p.coreHours, float64(tasks*runtime)/3600)
	}
	scaling := one("", "queue: {}", "queue: {}", "queue: {}, scaleIn: {atBillingBoundary: true}", "queue: {}, minVMs: 2, scaleIn: {afterIdle: 10m}",
		"deadline: {}", "utilization: {target: 0.7, period: 10m}")
	choice, slots := one("", "chooseTasksPerVM: true", "mix: [{vmType: rented}], chooseTasksPerVM: true", "mix: [{vmType: kept, count: 2}, {vmType: rented}]"), ""
	if scaling != "" {
		scaling, choice = "scaling: {"+scaling+"}", one(choice, choice, "mix: [{vmType: kept, chooseCount: true}, {vmType: rented}]")
	}
	keptCores, rentedCores := 1+rng.IntN(2), 1<<rng.IntN(3)
	if !strings.Contains(choice, "chooseTasksPerVM") {
		slots = fmt.Sprint("maxTasksPerVM: ", rentedCores)
	}
	// For a batch, the bill leaves out the rest of a reservation's term, which the search counts.
	plan := map[bool]string{true: "Reserved", false: "OnDemand"}[goesOn]
	rented, recovery := "", ""
	if rng.IntN(6) == 0 {
		rented, recovery = "plan: Spot, meanTimeToInterruption: 12h,", "recovery: {policy: Move, maxAttempts: 20}"
	}
	p.text = fmt.Sprintf(`
workload: [%s]
fleet: {%s}
objectives: {minAcceptanceRatio: 0.99, %s}
duration: %s
rounds: 4
analysis: {skip: true}`, strings.Join(sources, ", "), strings.Join(slices.DeleteFunc([]string{
		"whenFull: Queue", fmt.Sprint("maxSize: ", largestPurchase), scaling, choice, recovery, one("", "", "coldStart: true"), one("", "billing: {increment: 1h}"),
		map[bool]string{false: one("", "placement: Pack")}[strings.Contains(scaling, "deadline")],
		fmt.Sprintf("vmTypes: [{name: kept, plan: %s, cores: %d, maxTasksPerVM: %[2]d, pricePerHour: %.2f, bootTime: {constant: 120}}, "+
			"{name: rented, %s cores: %d, pricePerHour: %.2f, bootTime: {constant: 120}, %s}]",
			plan, keptCores, (0.2+0.6*rng.Float64())*float64(keptCores), rented, rentedCores, (0.8+0.4*rng.Float64())*float64(rentedCores), slots),
	}, func(s string) bool { return s == "" }), ", "),
		one("maxP95Response: 3h", "maxP95Response: 6h", "maxMeanResponse: 2h", "minDeadlineRatio: 0.9"), one("12h", "1d", "30h"))
	return p
}

// eachPurchase tests the manifests of a seed that have an answer, which most must.
func eachPurchase(t *testing.T, seed uint64, count int, test func(t *testing.T, p purchase, advised simulator.Result)) {
	t.Helper()
	answered := 0
	for i := range count {
		p := anyPurchase(rand.New(rand.NewPCG(seed, uint64(i))))
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Log(p.text)
			result := simulate(t, p.text)
			if t.Log(result.Recommendation.Message); result.Recommendation.VMs > 0 {
				answered++
			}
			test(t, p, result)
		})
	}
	if 2*answered < count {
		t.Errorf("only %d of %d have an answer", answered, count)
	}
}

func TestTheBillIsAtLeastTheCountedWorkAtTheCheapestPrice(t *testing.T) {
	eachPurchase(t, 1, purchases, func(t *testing.T, p purchase, advised simulator.Result) {
		cheapest := math.Inf(1)
		for _, vmType := range specOf(t, p.text).Fleet.VMTypes {
			cheapest = min(cheapest, float64(*vmType.PricePerHour)/float64(vmType.Cores))
		}
		for _, s := range advised.Scenarios {
			work := s.Submitted.Mean * p.coreHours[0]
			if s.BySource != nil {
				work = s.BySource[0].Submitted.Mean*p.coreHours[0] + s.BySource[1].Submitted.Mean*p.coreHours[1]
			}
			if *s.MeetsObjectives && s.Cost.Mean < work*cheapest*(1-exact) {
				t.Errorf("%s costs %g, and its %g core hours at least %g", s.Name, s.Cost.Mean, work, work*cheapest)
			}
		}
	})
}

// written returns the spec of a purchase with one fleet in place of its choices.
func written(t *testing.T, p purchase, s v1alpha1.Scenario) v1alpha1.SimulationRunSpec {
	t.Helper()
	spec := specOf(t, p.text)
	f := spec.Fleet
	f.Sizes, f.ChooseTasksPerVM, f.MaxTasksPerVM = []int32{s.VMs}, false, max(s.TasksPerVM, 1)
	if s.ChosenCount != nil {
		f.Mix = keeping(*s.ChosenCount)
	} else if s.VMType != "" {
		f.Mix = []v1alpha1.MixEntry{{VMType: s.VMType}}
	}
	return spec
}

func keeping(count int32) []v1alpha1.MixEntry {
	if count == 0 {
		return []v1alpha1.MixEntry{{VMType: "rented"}}
	}
	return []v1alpha1.MixEntry{{VMType: "kept", Count: count}, {VMType: "rented"}}
}

func TestTheCostOfADayDoesNotDependOnTheDuration(t *testing.T) {
	eachPurchase(t, 2, purchases, func(t *testing.T, p purchase, advised simulator.Result) {
		if p.ends || advised.Recommendation.VMs == 0 {
			return // a batch is paid for once, however long the run
		}
		spec := written(t, p, scenarioOf(t, advised, advised.Recommendation.Scenario))
		spec.Rounds = 30
		perDay := func(duration v1alpha1.Duration) (cost, ci95 float64) {
			spec.Duration = duration
			result, err := attempt(t, spec, simulator.Options{})
			testkit.Must(t, err)
			s := result.Scenarios[0]
			return s.Cost.Mean / s.PeriodSeconds * 86400, *s.Cost.CI95 / s.PeriodSeconds * 86400
		}
		short, shortCI := perDay("13h")
		long, longCI := perDay("101h")
		if math.Abs(short-long) > shortCI+longCI+exact*long {
			t.Errorf("a day costs %g ±%g in a short run, and %g ±%g in a long one", short, shortCI, long, longCI)
		}
	})
}

// everyCombination lists each type, number of slots and count as a variant, at each size.
func everyCombination(t *testing.T, p purchase) v1alpha1.SimulationRunSpec {
	t.Helper()
	spec := specOf(t, p.text)
	f, smallest := spec.Fleet, int32(1)
	add := func(mix []v1alpha1.MixEntry, slots, from int32) {
		variant := v1alpha1.Variant{Name: v1alpha1.Name(fmt.Sprint("v", len(spec.Variants))), MaxTasksPerVM: slots}
		variant.Mix = mix
		for vms := max(from, smallest, mix[0].Count); vms <= largestPurchase; vms++ {
			variant.Sizes = append(variant.Sizes, vms)
		}
		spec.Variants = append(spec.Variants, variant)
	}
	if f.Scaling != nil {
		smallest = max(f.Scaling.MinVMs, 1)
	}
	switch {
	case len(f.Mix) == 2 && f.Mix[0].ChooseCount:
		for count := range int32(largestPurchase + 1) {
			add(keeping(count), 1, count)
		}
	case len(f.Mix) == 2:
		add(f.Mix, 1, 1)
	default:
		if f.Mix == nil {
			add([]v1alpha1.MixEntry{{VMType: "kept"}}, 1, 1)
		}
		for slots := int32(1); slots == 1 || f.ChooseTasksPerVM && slots <= f.VMTypes[1].Cores; slots++ {
			add(keeping(0), slots, 1)
		}
	}
	f.Mix, f.ChooseTasksPerVM = nil, false
	return spec
}

func TestNoCombinationPassesAndIsCheaperThanTheAdvice(t *testing.T) {
	eachPurchase(t, 3, purchases, func(t *testing.T, p purchase, advised simulator.Result) {
		spec := everyCombination(t, p)
		all, err := attempt(t, spec, simulator.Options{})
		testkit.Must(t, err)
		// Beside a batch, the two runs may be billed for different times, so the advice is priced by the listing.
		r, cost := advised.Recommendation, math.Inf(1)
		for _, s := range all.Scenarios {
			v := spec.Variants[slices.IndexFunc(spec.Variants, func(v v1alpha1.Variant) bool { return v.Name == s.Variant })]
			sameKind := r.ChosenCount == nil && s.VMType == r.VMType || r.ChosenCount != nil && v.Mix[0].Count == *r.ChosenCount
			if sameKind && s.VMs == r.VMs && v.MaxTasksPerVM == max(r.TasksPerVM, 1) {
				cost = s.Cost.Mean
			}
		}
		for _, s := range all.Scenarios {
			if *s.MeetsObjectives && s.Cost.Mean < 0.98*cost {
				t.Errorf("%s passes at %g, and the advice costs %g", s.Name, s.Cost.Mean, cost)
			}
		}
	})
}

const purchases = 60
