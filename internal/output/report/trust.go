package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
)

// Below thinHeadroom, and above muchUnmeasured, a finding calls for caution.
const thinHeadroom, muchUnmeasured = 0.1, 0.25

// trust says how far the answer holds. Without one, it says what bears on the other figures.
func (s *subject) trust() findings {
	if !s.settled {
		return nil
	}
	all := findings{s.validated(), s.sample(), s.unmeasured(), s.reach()}
	if s.chosen != nil {
		all = append(all, s.modelUncertainty(), s.headroom(), s.slowerTasks())
	}
	all = slices.Concat(all, s.hardwareFindings(), s.churnFindings(), findings{s.randomness(), s.regression()})
	return slices.DeleteFunc(all, func(f finding) bool { return f.Text == "" })
}

func (s *subject) usesProfile() bool {
	return len(s.cells) > 0 || s.asked.Profile != nil || s.tables.RestOnAModel()
}

func (s *subject) validated() finding {
	f, v := finding{Topic: "Validation", Grade: caution}, s.Validation
	switch {
	case v == nil && (len(s.Scenarios) == 0 || s.withoutVMs()):
	case v == nil && s.usesProfile():
		f.Text = "Not validated. The runtimes come from a profile, and this run did not check its predictions against measurements."
	case v == nil:
		f.Text = "Not validated. No application was measured: the runtimes are those that the workload states, so the figures are only as good as those."
	case v.Passed && s.chosen != nil && s.Recommendation.UnmeasuredType:
		f.Text = "The profile passed, but this fleet has VMs that are unlike the profiled workers, so the validation does not apply to it."
	case v.Passed && s.checked(v1alpha1.CheckRange):
		f.Text = fmt.Sprintf("Passed, on a weaker test. With only two levels measured, the model could not predict the second from the first, "+
			"so that level was only checked to be plausible. The largest error that counted is %s, where %s is allowed.",
			format.Share.Of(v.Error), format.Share.Exactly(v.MaxError))
	case v.Passed:
		f.Grade, f.Text = good, fmt.Sprintf("Passed. When predicting measurements that it had not seen, the model was off by at most %s, where %s is allowed.",
			format.Share.Of(v.Error), format.Share.Exactly(v.MaxError))
		if i := slices.IndexFunc(s.Sensitivity, func(w v1alpha1.WhatIf) bool { return w.Factor > 1 && w.Factor <= 1+v.Error && misses(w) }); i >= 0 {
			f.Grade = caution
			f.Text += fmt.Sprintf(" An error of that size matters, since %s if tasks take %s longer.", s.shortfall(), excess(s.Sensitivity[i]))
		}
		if !s.checked(v1alpha1.CheckLive) {
			f.Text += " No real fleet was put under a live load."
		}
	case v.Error > v.MaxError:
		f.Grade, f.Text = problem, fmt.Sprintf("Failed. The model was off by up to %s, where %s is allowed. "+
			"The intervals in this report do not cover that error.", format.Share.Of(v.Error), format.Share.Exactly(v.MaxError))
	default:
		f.Grade, f.Text = problem, "Failed. "+sentence(v.Message)
	}
	if v != nil && v.Rounds > 1 {
		f.Text += fmt.Sprintf(" This is after %d rounds of measuring.", v.Rounds)
	}
	return f
}

func (s *subject) checked(name v1alpha1.CheckName) bool {
	return slices.ContainsFunc(s.Validation.Checks, func(c v1alpha1.Check) bool { return c.Name == name })
}

func (s *subject) unmeasured() finding {
	fleets, opening := s.Scenarios, "Up to "
	if s.chosen != nil {
		fleets, opening = []v1alpha1.Scenario{*s.chosen}, ""
	}
	ratio := -1.0
	for _, c := range fleets {
		if c.ExtrapolatedRatio != nil {
			ratio = max(ratio, c.ExtrapolatedRatio.Mean)
		}
	}
	f := finding{"Unmeasured work", note, opening + format.Percent.Of(ratio) + " of the work lies outside the measured range, so its runtimes are predicted."}
	switch {
	case ratio < 0:
		return finding{}
	case ratio == 0:
		f.Grade, f.Text = good, "None of the work lies outside the measured range."
	case ratio > muchUnmeasured:
		f.Grade = s.unlessAllowedFor()
	}
	return f
}

func (s *subject) modelUncertainty() finding {
	f, r := finding{Topic: "Model uncertainty", Grade: note}, s.Recommendation
	switch exact := r.VMsIfModelExact; {
	case exact == 0 || !s.usesProfile():
	case exact < r.VMs:
		f.Text = fmt.Sprintf("It adds %s to the fleet: %s would be enough if the model were exact. Better measurements could narrow that margin.",
			format.Several(r.VMs-exact, "VM"), format.Whole(exact))
	case s.chosen.IfSlower == nil && s.chosen.Chance == nil:
		f.Text = "The fleet has no margin for it, since the model gave no slower runtimes to try."
	default:
		f.Grade, f.Text = good, "It adds no VM: no smaller fleet that was tried would be enough, even if the model were exact."
	}
	return f
}

func (s *subject) headroom() finding {
	f := finding{"Headroom", good, ""}
	headroom := s.Recommendation.Headroom
	switch {
	case headroom == nil:
		return finding{f.Topic, note, "Not calculated, so it is not known how much more load the fleet can take."}
	case *headroom >= slo.MaxHeadroom:
		f.Text = fmt.Sprintf("The load can grow by %d%% or more before %s.", 100*slo.MaxHeadroom, s.shortfall())
	case *headroom < 0.005:
		f.Text = "None: with 1% more load, " + s.shortfall() + "."
	default:
		f.Text = fmt.Sprintf("The load can grow by %.0f%% before %s.", 100**headroom, s.shortfall())
	}
	if s.tables.JudgedAtSlowEnd() {
		f.Text = strings.TrimSuffix(f.Text, ".") + ", with runtimes at the model's slow end."
	}
	if *headroom < thinHeadroom {
		f.Grade = s.unlessAllowedFor()
	}
	if i := slices.IndexFunc(s.LoadSweep, func(w v1alpha1.WhatIf) bool { return w.Factor > 1 && misses(w) }); i >= 0 {
		f.Text += fmt.Sprintf(" With %s more load, %s.", excess(s.LoadSweep[i]), s.remedy(s.LoadSweep[i]))
	}
	return f
}

func (s *subject) slowerTasks() finding {
	f := finding{"Sensitivity", good, ""}
	var parts []string
	for _, w := range slices.SortedFunc(slices.Values(s.Sensitivity), byFactor) {
		if w.Factor <= 1 || w.MeetsObjectives == nil {
			continue
		}
		outcome := "the fleet still meets the objectives"
		if misses(w) {
			f.Grade, outcome = s.unlessAllowedFor(), s.remedy(w)
		}
		parts = append(parts, fmt.Sprintf("If tasks take %s longer, %s.", excess(w), outcome))
	}
	f.Text = strings.Join(parts, " ")
	if f.Text == "" {
		f.Grade, f.Text = note, "Not calculated, so it is not known what slower tasks would do."
	}
	return f
}

// unlessAllowedFor grades what is true of nearly every fleet that was chosen by its chance: the fleet goes beyond the
// measurements, and has little more to spare than its confidence takes. To warn of that each time would hide real cautions.
func (s *subject) unlessAllowedFor() grade {
	if s.tables.Confidence() != "" {
		return note
	}
	return caution
}

// shortfall says what it means that a fleet no longer passes.
func (s *subject) shortfall() string {
	if confidence := s.tables.Confidence(); confidence != "" {
		return "the chance falls below " + confidence
	}
	return "an objective is missed"
}

func byFactor(a, b v1alpha1.WhatIf) int { return cmp.Compare(a.Factor, b.Factor) }

func misses(w v1alpha1.WhatIf) bool { return w.MeetsObjectives != nil && !*w.MeetsObjectives }

func excess(w v1alpha1.WhatIf) string {
	return format.Share.Exactly(math.Round(1e6*(w.Factor-1)) / 1e6)
}

func (s *subject) remedy(w v1alpha1.WhatIf) string {
	switch {
	case w.VMsNeeded == 0:
		return "no size of this fleet meets the objectives"
	case s.chosen.Scaling != nil:
		return "it needs a cap of " + format.Several(w.VMsNeeded, "VM")
	}
	return "it needs " + format.Several(w.VMsNeeded, "VM")
}

func (s *subject) randomness() finding {
	if !slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.Submitted.CI95 == nil }) {
		return finding{}
	}
	return finding{"Randomness", caution, "The figures have no interval, since they come from one round of random draws. Another seed would give others."}
}

func (s *subject) regression() finding {
	r := s.Regression
	if r == nil || r.Baseline == "" {
		return finding{}
	}
	f := finding{"Against " + r.Baseline, good, sentence(r.Message)}
	if r.Regressed {
		f.Grade = problem
	}
	return f
}
