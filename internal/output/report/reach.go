package report

import (
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/format"
)

// checkedReach is how far most tests of the model on real applications go, in times the largest measured level.
const checkedReach = 4

// demand is the largest cell that the simulated requests can reach.
type demand struct {
	parallelism, concurrency int32
	// stated is set when the workload names that parallelism. Otherwise only the size of the fleet bounds it.
	stated bool
}

// demand is that on the recommended fleet, or else on any. The status does not hold the requests' sizes, so it goes by the spec.
func (s *subject) demand() (d demand) {
	if s.asked.Fleet == nil {
		return d
	}
	for _, c := range s.Scenarios {
		if s.chosen != nil && !s.isChosen(c.Name) {
			continue
		}
		d.parallelism, d.concurrency = max(d.parallelism, c.VMs), max(d.concurrency, profile.SlotsOf(s.asked, c.Variant, c.VMType, c.Tuning))
	}
	if profile.IsSampled(s.tasks) {
		return d // what counts is how many VMs are busy
	}
	widest := 1.0
	for _, source := range s.asked.Workload {
		widest = max(widest, s.mostTasks(source))
	}
	// A pulled task is read from the table at the bag's number of tasks, whatever the size of the fleet.
	if widest <= math.MaxInt32 && slices.ContainsFunc(s.asked.Workload, func(source v1alpha1.Source) bool { return source.Dispatch == v1alpha1.DispatchPull }) {
		d.parallelism = int32(widest)
	}
	// A request with more tasks than the fleet has VMs never runs.
	d.stated = widest <= float64(d.parallelism)
	if d.stated {
		d.parallelism = int32(widest)
	}
	return d
}

// mostTasks is infinite where the spec sets no bound.
func (s *subject) mostTasks(source v1alpha1.Source) float64 {
	switch tasks := source.Tasks; {
	case source.Trace != nil:
	case source.ItemsPerTask > 0 && orNone(s.tasks).Items > 0:
		return math.Ceil(float64(s.tasks.Items) / float64(source.ItemsPerTask))
	case tasks == nil && source.Preset != "":
		return workload.WidestOfTheDay
	case tasks == nil:
		return 1
	case tasks.Constant != nil:
		return math.Round(float64(*tasks.Constant))
	case tasks.Uniform != nil:
		return math.Round(float64(tasks.Uniform.Max))
	case tasks.Empirical != nil && len(tasks.Empirical.Values) > 0:
		return math.Round(float64(slices.Max(tasks.Empirical.Values)))
	}
	return math.Inf(1)
}

func (s *subject) reach() finding {
	f, d := finding{Topic: "Extrapolation", Grade: good}, s.demand()
	switch {
	case d.parallelism == 0 || !s.usesProfile():
		return f
	case len(s.cells) == 0 && s.unmeasured().Grade == good:
		return f
	case len(s.cells) == 0:
		return finding{f.Topic, caution, "Not known: the profile is not part of this result, so the report cannot say how far beyond it the requests go."}
	}
	parallelisms, concurrencies := profile.Levels(s.cells)
	widest, fullest := slices.Max(parallelisms), slices.Max(concurrencies)
	against := func(asked, measured int32) string {
		if asked <= measured {
			return fmt.Sprintf("within the %s measured", format.Whole(measured))
		}
		return fmt.Sprintf("%s times the %s measured", format.Count.Of(float64(asked)/float64(measured)), format.Whole(measured))
	}
	spread := "A request is spread over up to " + format.Several(d.parallelism, "VM")
	if profile.IsSampled(s.tasks) {
		spread = "The fleet has up to " + format.Several(d.parallelism, "VM") + " busy at once"
	} else if !d.stated {
		spread = "A request may be spread over as many as the fleet's " + format.Several(d.parallelism, "VM")
	}
	f.Text = fmt.Sprintf("%s, %s. A VM holds up to %s, %s.",
		spread, against(d.parallelism, widest), format.Several(d.concurrency, "task"), against(d.concurrency, fullest))
	wider, fuller := float64(d.parallelism)/float64(widest), float64(d.concurrency)/float64(fullest)
	if profile.IsSampled(s.tasks) && s.asked.Fleet.ShareNothing {
		wider = 1
		f.Text += " The VMs are said to share nothing, so their number does not change a task's time."
	}
	switch furthest := max(wider, fuller); {
	case furthest > checkedReach:
		f.Grade = caution
		f.Text += s.evidence(wider, fuller)
	case furthest > 1:
		f.Grade = note
		f.Text += " The model cannot predict a bottleneck that appears only beyond the measurements."
	}
	return f
}

// evidence says how little the distant predictions of this result have been checked. docs/model.md has the tests.
func (s *subject) evidence(wider, fuller float64) (words string) {
	switch {
	case wider <= checkedReach:
	case profile.IsSampled(s.tasks):
		words = " The slowdown from other VMs is predicted from far fewer, and a bottleneck that they did not reach cannot be foreseen."
	default:
		words = fmt.Sprintf(" Beyond %d times the measured parallelism, the model has been checked on only three real curves, "+
			"so its interval rests largely on judgement.", checkedReach)
	}
	if fuller > checkedReach {
		words += " The slowdown from sharing a VM has been checked on only two real programs, and never with more tasks than vCPUs."
	}
	return words
}
