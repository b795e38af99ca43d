package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/change"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Saving is what a change to the user's settings comes to.
type Saving struct {
	change.Trial
	Edits []change.Edit
	// Fleet is the cheapest that then passes, or nil.
	Fleet *judge.Candidate
}

// share returns the part of the chosen fleet's expense that is saved. Any fleet that passes saves all of one that fails.
func (s Saving) share(chosen judge.Candidate) float64 {
	const noise = 0.005
	switch c := s.Fleet; {
	case c == nil:
		return 0
	case !chosen.Verdict.Met():
		return 1
	// To serve less is not to save.
	case meanOf(c.AcceptanceRatio) < min(meanOf(chosen.AcceptanceRatio), slo.SearchAcceptance)-noise, c.Oversized.Mean > chosen.Oversized.Mean:
		return 0
	case c.Cost == nil && c.Scaling == nil:
		return 1 - float64(c.VMs)/float64(chosen.VMs)
	}
	return 1 - judge.Expense(s.Fleet.Outcome)/judge.Expense(chosen.Outcome)
}

// AboutSavings reports the best use of each kind of change, if that saves enough, and checkpoints that no fleet has a use for.
func AboutSavings(spec v1alpha1.Simulation, chosen judge.Candidate, candidates []judge.Candidate, savings []Saving) (all Findings) {
	slices.SortStableFunc(savings, func(a, b Saving) int {
		order := cmp.Compare(b.share(chosen), a.share(chosen))
		if order == 0 && a.share(chosen) > 0 {
			return cmp.Compare(judge.Expense(a.Fleet.Outcome), judge.Expense(b.Fleet.Outcome))
		}
		return order
	})
	useless, reported := uselessCheckpoints(spec, candidates), map[change.Kind]bool{}
	for _, s := range savings {
		share := s.share(chosen)
		switch {
		case reported[s.Kind]:
		case s.Kind == change.NoCheckpoints && useless != "" && share > 0:
			useless += "; without them, " + s.outcome(chosen)
		case share >= change.Worthwhile && chosen.Verdict.Met():
			all.add(true, s.code(), "%s would save %s: %s; %s", s.doing(), text.Percent(min(share, 0.99), 2), s.outcome(chosen), s.setting())
		case share >= change.Worthwhile:
			all.add(true, wastefulSetting, "%s would help: %s; %s", s.doing(), s.outcome(chosen), s.setting())
		}
		reported[s.Kind] = true
	}
	all.addEach(unusedSetting, useless)
	return all
}

func uselessCheckpoints(spec v1alpha1.Simulation, candidates []judge.Candidate) string {
	longer := 0.0
	for _, source := range spec.Workload {
		if point := source.Checkpoint; point != nil {
			longer = max(longer, point.Duration.Value().Seconds()/point.Interval.Value().Seconds())
		}
	}
	if !scenario.HasCheckpoints(spec.Workload) || slices.ContainsFunc(candidates, func(c judge.Candidate) bool { return c.Design.Config(c.VMs).Restarts() }) {
		return ""
	}
	if longer == 0 {
		return "checkpoint has no effect, since no task ever restarts; that takes preemption: Restart, or failures with a recovery"
	}
	return fmt.Sprintf("checkpoints only cost time, since no task ever restarts (that takes preemption: Restart, or failures with a recovery): "+
		"they make a task up to %s longer", text.Percent(longer, 2))
}

// code tells another kind of fleet, which the user may have ruled out, from the same one with a setting put right.
func (s Saving) code() code {
	if slices.Contains([]change.Kind{change.TurnOff, change.Type, change.Count, change.Reserve, change.Rent}, s.Kind) {
		return saving
	}
	return wastefulSetting
}

func (s Saving) doing() string {
	switch s.Kind {
	case change.TurnOff:
		if s.From.Design.Config(1).ByDeadline() != nil {
			return "scaling by the queue"
		}
		return "turning idle VMs off"
	case change.Count:
		return "keeping another number of type " + string(s.VMType)
	case change.Reserve:
		return "reserving type " + string(s.VMType) + " for the base of the load"
	case change.Rent:
		return "renting VMs of type " + string(s.VMType) + " only while tasks need them"
	case change.Priority:
		return "serving " + string(s.Source) + " first"
	case change.KeepOn:
		return "keeping the VMs running"
	case change.Boundary:
		return "keeping each VM for the time that is paid anyway"
	case change.Attempts:
		return "giving each task more attempts"
	case change.Type:
		return "using VMs of type " + string(s.VMType) + " wherever they will do"
	case change.Slots:
		return "running more tasks on each VM"
	case change.Pack:
		return "filling one VM before the next"
	default:
		return "leaving out checkpoints"
	}
}

// outcome describes the fleet after the change, beside the chosen one.
func (s Saving) outcome(chosen judge.Candidate) string {
	c := *s.Fleet
	switch {
	case !chosen.Verdict.Met():
		return strings.Join(append([]string{describe(c) + " would meet the objectives"}, bill(c)...), ", and ")
	case c.Cost != nil:
		return fmt.Sprintf("%s would meet the objectives, and cost %s instead of %s", describe(c), money(c, c.Cost.Mean), money(c, meanOf(chosen.Cost)))
	case c.Scaling != nil:
		return fmt.Sprintf("%s would take %s VM hours instead of %s", describe(c), text.Figure(c.VMHours.Mean, 3), text.Figure(chosen.VMHours.Mean, 3))
	}
	return describe(c) + " would be enough"
}

func (s Saving) setting() string {
	if s.Kind == change.NoCheckpoints {
		return "remove checkpoint from the sources"
	}
	edits := s.Edits
	if s.Fleet != nil && s.Fleet.Design.ChoosesSlots() && !s.From.Design.ChoosesSlots() {
		field := "maxTasksPerVM"
		if t := s.Fleet.Design.Types[0]; t.Name != "" {
			field = "the maxTasksPerVM of " + string(t.Name)
		}
		edits = append([]change.Edit{{Field: field, Value: fmt.Sprint(s.Fleet.TasksPerVM)}}, edits...)
	}
	var words []string
	verb := "set "
	for _, edit := range edits {
		if edit.Value == "" {
			words = append(words, "leave "+edit.Field+" out")
		} else {
			words, verb = append(words, verb+edit.Field+" to "+edit.Value), ""
		}
	}
	if variant := s.From.Variant; variant != "" {
		return fmt.Sprintf("in variant %s, %s", variant, strings.Join(words, ", and "))
	}
	return strings.Join(words, ", and ")
}
