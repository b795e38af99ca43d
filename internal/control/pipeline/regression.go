package pipeline

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/model/profile"
)

// judgeRegression compares a finished sweep with its baseline.
func (p *planner) judgeRegression(run *v1alpha1.EmulationRun) bool {
	settings, previous, digest := p.spec.Regression, p.Status.Regression, names.Digest(run.Status.Samples)
	sameName := previous != nil && previous.Profile == run.Name
	// A run that was deleted is measured again under its name. Earlier releases kept no digest.
	judged := sameName && (previous.Digest == "" || previous.Digest == digest)
	name, expected := string(settings.Baseline), ""
	switch {
	case name != "" || previous == nil:
	case sameName, previous.Regressed && !previous.Accepted && settings.Fail:
		// A profile that failed the gate does not become the baseline, or a rerun would pass.
		name, expected = previous.Baseline, previous.BaselineDigest
	default:
		name, expected = previous.Profile, previous.Digest
	}

	result := v1alpha1.RegressionResult{Message: "there is no earlier profile to compare with"}
	var baseline *v1alpha1.EmulationRun
	if name != "" {
		baseline = p.runs.Emulation(name)
	}
	switch {
	case baseline != nil && conditions.Of(baseline.Status.RunStatus).Completed() && (expected == "" || expected == names.Digest(baseline.Status.Samples)):
		result = profile.CompareResults(run.Status.EmulationResult, baseline.Status.EmulationResult, *settings.Tolerance)
		result.Baseline, result.BaselineDigest = name, names.Digest(baseline.Status.Samples)
		result.Accepted = judged && previous.Baseline == name && previous.Accepted
	case judged && previous.Baseline == name:
		result = *previous // the verdict outlives its baseline
	case settings.Baseline != "":
		_, p.State = ReferencedSamples(name, baseline)
		p.State.Message = "regression.baseline: " + p.State.Message
		return false
	case previous != nil && settings.Fail:
		if name == "" {
			name = previous.Profile
		}
		p.State = conditions.Working(v1alpha1.ReasonWaitingForInput, "the regression gate has lost its baseline, the earlier measurements of EmulationRun %s; "+
			"restore that run, name another in regression.baseline, or unset regression.fail for one commit to accept this profile without a comparison", name)
		return false
	case previous != nil:
		result.Message = "the earlier profile is gone, so there is none to compare with"
	}
	result.Profile, result.Digest = run.Name, digest
	p.Status.Regression = &result
	if settings.Fail && result.Slowdown == nil {
		p.warn("the regression gate checked nothing: " + result.Message)
	}
	return true
}

// gate returns the comparison if it is to fail a finished execution. A profile that it lets through is accepted for good.
func (p *planner) gate() *v1alpha1.RegressionResult {
	if p.spec.Emulation == nil {
		p.Status.Regression = nil
	}
	result := p.Status.Regression
	if result == nil {
		return nil
	}
	if result.Regressed && p.spec.Regression.Fail && !result.Accepted {
		return result
	}
	if result.Accepted = true; result.Regressed {
		p.warn(result.Message)
	}
	return nil
}
