// Package study answers the questions of a SimulationRun. It cuts them into parts that can be
// worked out anywhere and in any order, and puts their answers together.
package study

import (
	"encoding/json"
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/scenario"
)

type partKind string

const (
	// partInputs validates the profile and describes the traces.
	partInputs partKind = "inputs"
	// partSearch finds the smallest fleet that meets the objectives.
	partSearch partKind = "search"
	// partScenario evaluates one fleet, at both ends of the model's interval too.
	partScenario partKind = "scenario"
	// partWhatIf evaluates one fleet under a factor, and finds the fleet that would then be needed.
	partWhatIf partKind = "whatIf"
	// partHeadroom finds the largest load that one fleet can take.
	partHeadroom partKind = "headroom"
	// partPeriods tries one fleet on each day or week of a trace.
	partPeriods partKind = "periods"
	// partTimeSeries follows one fleet through time.
	partTimeSeries partKind = "timeSeries"
)

// part is one question. Its JSON is its name.
type part struct {
	Kind          partKind `json:"kind"`
	VMs           int32    `json:"vms,omitempty"`
	Design        int      `json:"design,omitempty"`
	LoadFactor    float64  `json:"loadFactor,omitempty"`
	RuntimeFactor float64  `json:"runtimeFactor,omitempty"`
	// TrustModel makes a search ignore the model's uncertainty.
	TrustModel bool `json:"trustModel,omitempty"`
	// Interval and Points are the grid of a time series.
	Interval kernel.Time `json:"interval,omitempty"`
	Points   int         `json:"points,omitempty"`
	WarmUp   float64     `json:"warmUp,omitempty"`
}

// answer holds whichever fields the part's kind fills in.
type answer struct {
	Checks       []v1alpha1.Check        `json:"checks,omitempty"`
	Traces       []v1alpha1.TraceSummary `json:"traces,omitempty"`
	Bags         []v1alpha1.BagEstimate  `json:"bags,omitempty"`
	Warnings     []string                `json:"warnings,omitempty"`
	Assumptions  []string                `json:"assumptions,omitempty"`
	Periods      []v1alpha1.Period       `json:"periods,omitempty"`
	Outcome      scenario.Outcome        `json:"outcome,omitzero"`
	Points       []v1alpha1.TimePoint    `json:"points,omitempty"`
	Calibrations []v1alpha1.Calibration  `json:"calibrations,omitempty"`
	PowerFits    []v1alpha1.PowerFit     `json:"powerFits,omitempty"`
	// Overwhelmed marks a fleet that nobody asked for, and that is too small to be simulated.
	Overwhelmed bool `json:"overwhelmed,omitempty"`
	// Recorded is set when a trace goes on, and UnlikeWorkers names the VM types that their profile does not speak for.
	Recorded      bool            `json:"recorded,omitempty"`
	UnlikeWorkers []v1alpha1.Name `json:"unlikeWorkers,omitempty"`
	// VMs is the smallest fleet that a search found, and zero when none would do. Cheapest may be larger.
	Cheapest int32   `json:"cheapest,omitempty"`
	VMs      int32   `json:"vms,omitempty"`
	Headroom float64 `json:"headroom,omitempty"`
}

// ledger hands out the answers that exist, and notes the parts that have none yet.
type ledger struct {
	answers map[string]json.RawMessage
	missing []string
	noted   map[string]bool
	err     error
}

func (l *ledger) get(p part) answer {
	name, err := json.Marshal(p)
	if err != nil {
		l.err = err
	}
	var a answer
	if raw, ok := l.answers[string(name)]; ok {
		if err := json.Unmarshal(raw, &a); err != nil {
			l.err = fmt.Errorf("reading the answer to %s: %w", name, err)
		}
	} else if !l.noted[string(name)] {
		l.noted[string(name)] = true
		l.missing = append(l.missing, string(name))
	}
	return a
}

// blocked reports whether what comes next would rest on an answer that is not there.
func (l *ledger) blocked() bool { return len(l.missing) > 0 || l.err != nil }
