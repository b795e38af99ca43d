package pipeline

import (
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/model/profile"
)

const maxHistoryMessage = 500

// record puts a finished execution at the head of the history, unless it is there already.
func record(status v1alpha1.ExperimentStatus, final conditions.State, limit int, now time.Time) []v1alpha1.Execution {
	latest := v1alpha1.Execution{
		CompletionTime: metav1.NewTime(now.Truncate(time.Second)),
		Reason:         final.Reason, Message: text.Shorten(final.Message, maxHistoryMessage), Runs: status.Runs,
	}
	history := status.History
	if len(history) > 0 && slices.Equal(history[0].Runs, latest.Runs) {
		latest.CompletionTime, history = history[0].CompletionTime, history[1:]
	}
	history = append([]v1alpha1.Execution{latest}, history...)
	return history[:min(len(history), limit)]
}

// Kept returns the names of the runs that a status still needs.
func Kept(status v1alpha1.ExperimentStatus) map[string]bool {
	kept := map[string]bool{}
	for _, execution := range append([]v1alpha1.Execution{{Runs: status.Runs}}, status.History...) {
		for _, run := range execution.Runs {
			kept[run.Name] = true
		}
	}
	if regression := status.Regression; regression != nil {
		kept[regression.Profile], kept[regression.Baseline] = true, true
	}
	return kept
}

// judgeRegression compares a finished sweep with its baseline.
func (p *planner) judgeRegression(run *v1alpha1.EmulationRun) bool {
	previous, name := p.Status.Regression, string(p.spec.Regression.Baseline)
	switch {
	case name != "" || previous == nil:
	case previous.Profile == run.Name, previous.Regressed && p.spec.Regression.Fail:
		// A profile that failed the gate does not become the baseline, or a rerun would pass.
		name = previous.Baseline
	default:
		name = previous.Profile
	}

	result := v1alpha1.RegressionResult{Message: "there is no earlier profile to compare with"}
	var baseline *v1alpha1.EmulationRun
	if name != "" {
		baseline = p.runs.Emulation(name)
	}
	switch {
	case baseline != nil && conditions.Of(baseline.Status.RunStatus).Completed():
		result = profile.CompareResults(run.Status.EmulationResult, baseline.Status.EmulationResult, *p.spec.Regression.Tolerance)
		result.Baseline = name
	case previous != nil && previous.Profile == run.Name && previous.Baseline == name:
		result = *previous // the verdict outlives its baseline
	case p.spec.Regression.Baseline != "":
		_, p.State = ReferencedSamples(name, baseline)
		p.State.Message = "regression.baseline: " + p.State.Message
		return false
	}
	result.Profile = run.Name
	p.Status.Regression = &result
	if p.spec.Regression.Fail && result.Baseline != "" && result.Slowdown == nil {
		p.warn("the regression gate checked nothing: " + result.Message)
	}
	return true
}
