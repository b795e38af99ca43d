package conditions

import (
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// OfEmulation is the final state of an emulation that ran to its end.
func OfEmulation(result v1alpha1.EmulationResult, churn *v1alpha1.ChurnResult) State {
	if churn != nil {
		return Succeeded("of %d instances, %d were created, %d destroyed and %d dropped, and %d failed",
			churn.Arrived, churn.Created, churn.Destroyed, churn.Dropped, churn.Failed)
	}
	if load := result.Load; load != nil {
		return Succeeded("served %d of %s", load.Completed, text.Several(load.Submitted, "request"))
	}
	return Succeeded("measured %s", text.Several(len(result.Samples), "cell"))
}

// OfResults is the final state of work that ran to its end. gate is nil unless a regression is to fail it.
// When several things are missed, the reason is the first of them and the message has all.
func OfResults(result v1alpha1.SimulationResult, gate *v1alpha1.RegressionResult) State {
	var reasons, messages []string
	miss := func(reason, message string) { reasons, messages = append(reasons, reason), append(messages, message) }
	validation, recommendation := result.Validation, result.Recommendation
	if validation != nil && !validation.Passed {
		miss(v1alpha1.ReasonValidationFailed, "the results are not validated: "+validation.Message)
	}
	if recommendation != nil && recommendation.VMs == 0 {
		miss(v1alpha1.ReasonObjectiveMissed, recommendation.Message)
	}
	if gate != nil && gate.Regressed {
		miss(v1alpha1.ReasonRegressed, gate.Message)
	}
	switch {
	case len(reasons) > 0:
		return State{v1alpha1.ConditionStalled, reasons[0], strings.Join(messages, "; also, "), true}
	case recommendation != nil:
		return Succeeded("%s", recommendation.Message)
	case len(result.Scenarios) == 1:
		return Succeeded("simulated 1 scenario")
	case len(result.Scenarios) == 0 && validation != nil:
		return Succeeded("validated: %s", validation.Message)
	}
	return Succeeded("simulated %d scenarios", len(result.Scenarios))
}

// StageOf returns the stage that a SimulationRun is in until it has finished.
func StageOf(spec v1alpha1.SimulationRunSpec) v1alpha1.Stage {
	if spec.Fleet == nil && spec.Infrastructure == nil || spec.Validation != nil && spec.Validation.Measured != nil {
		return v1alpha1.StageValidating
	}
	return v1alpha1.StageSimulating
}
