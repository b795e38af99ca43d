// Package study answers the questions of a SimulationRun. It cuts them into parts that can be
// worked out anywhere and in any order, and puts their answers together.
package study

import (
	"encoding/json"
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/change"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/scenario"
)

type partKind string

const (
	// partInputs validates the profile and describes the traces.
	partInputs partKind = "inputs"
	// partShortlist finds the few types of a catalogue that are worth showing.
	partShortlist partKind = "shortlist"
	// partSearch finds the cheapest fleet that meets the objectives, or else the closest.
	partSearch partKind = "search"
	// partScenario judges one fleet.
	partScenario partKind = "scenario"
	// partWhatIf evaluates one fleet under a factor, and finds the fleet that would then be needed.
	partWhatIf partKind = "whatIf"
	// partSaving finds the cheapest fleet of one design after a change to its settings.
	partSaving partKind = "saving"
	// partRearranged evaluates one fleet with a bag in another order or split, and partFirstTasks lists the tasks of such a bag.
	partRearranged partKind = "rearranged"
	partFirstTasks partKind = "firstTasks"
	// partCertainty finds the size of one design that another confidence takes.
	partCertainty partKind = "certainty"
	// partDoubts finds what each doubt adds to one fleet.
	partDoubts partKind = "doubts"
	// partHeadroom finds the largest load that one fleet can take.
	partHeadroom partKind = "headroom"
	// partPeriods tries one fleet on each day or week of a trace.
	partPeriods partKind = "periods"
	// partTimeSeries follows one fleet through time.
	partTimeSeries partKind = "timeSeries"
)

// partVersion is in the name of every part, so that answers that were stored by other rules are worked out again.
const partVersion = 6

// part is one question. Its JSON is its name.
type part struct {
	Version       int      `json:"v"`
	Kind          partKind `json:"kind"`
	VMs           int32    `json:"vms,omitempty"`
	Design        int      `json:"design,omitempty"`
	LoadFactor    float64  `json:"loadFactor,omitempty"`
	RuntimeFactor float64  `json:"runtimeFactor,omitempty"`
	Confidence    float64  `json:"confidence,omitempty"`
	// Aside marks a scenario that is only shown beside the one that a search found, and says whether it is larger.
	Aside *bool `json:"aside,omitempty"`
	// Tuning is that of the fleet. For a scenario it is the search's, to try beside its own.
	Tuning v1alpha1.Tuning `json:"tuning,omitzero"`
	Change change.Change   `json:"change,omitzero"`
	// Near is a fleet that has been found, from which this part's own search starts.
	Near found `json:"near,omitzero"`
	// Billed is the least seconds that the fleet is paid for.
	Billed float64 `json:"billed,omitempty"`
	// Interval and Points are the grid of a time series.
	Interval kernel.Time `json:"interval,omitempty"`
	Points   int         `json:"points,omitempty"`
	WarmUp   float64     `json:"warmUp,omitempty"`
}

type found struct {
	VMs    int32           `json:"vms,omitempty"`
	Tuning v1alpha1.Tuning `json:"tuning,omitzero"`
}

// answer holds whichever fields the part's kind fills in.
type answer struct {
	Checks       []v1alpha1.Check        `json:"checks,omitempty"`
	Traces       []v1alpha1.TraceSummary `json:"traces,omitempty"`
	Bags         []v1alpha1.BagEstimate  `json:"bags,omitempty"`
	Findings     explain.Findings        `json:"findings,omitempty"`
	Rule         judge.Rule              `json:"rule,omitzero"`
	Verdict      judge.Verdict           `json:"verdict,omitzero"`
	Certainty    v1alpha1.Certainty      `json:"certainty,omitzero"`
	Doubts       []v1alpha1.Doubt        `json:"doubts,omitempty"`
	Periods      []v1alpha1.Period       `json:"periods,omitempty"`
	Outcome      scenario.Outcome        `json:"outcome,omitzero"`
	Points       []v1alpha1.TimePoint    `json:"points,omitempty"`
	Calibrations []v1alpha1.Calibration  `json:"calibrations,omitempty"`
	PowerFits    []v1alpha1.PowerFit     `json:"powerFits,omitempty"`
	Shortlist    *shortlist              `json:"shortlist,omitempty"`
	// Bag and Machines are what a recommended fleet's configuration is made from.
	Bag      *bag                                  `json:"bag,omitempty"`
	Machines map[v1alpha1.Name]v1alpha1.ResolvedVM `json:"machines,omitempty"`
	// Rearrangements are the changes that the bags allow.
	Rearrangements []change.Change `json:"rearrangements,omitempty"`
	// Billed is the least seconds that the spec calls for all fleets to be paid for.
	Billed float64 `json:"billed,omitempty"`
	// Overwhelmed marks a fleet that nobody asked for, and that is too small to be simulated.
	Overwhelmed bool `json:"overwhelmed,omitempty"`
	// Recorded is set when a trace goes on, and UnlikeWorkers names the VM types that their profile does not speak for.
	Recorded      bool            `json:"recorded,omitempty"`
	UnlikeWorkers []v1alpha1.Name `json:"unlikeWorkers,omitempty"`
	// VMs is the smallest fleet that a search found, and zero when none would do. Tuning is its own. Cheapest may be larger.
	VMs            int32           `json:"vms,omitempty"`
	Tuning         v1alpha1.Tuning `json:"tuning,omitzero"`
	Cheapest       int32           `json:"cheapest,omitempty"`
	CheapestTuning v1alpha1.Tuning `json:"cheapestTuning,omitzero"`
	// Where none would do, the sizes from Closest to Largest do about as well as any.
	Closest  int32   `json:"closest,omitempty"`
	Largest  int32   `json:"largest,omitempty"`
	Headroom float64 `json:"headroom,omitempty"`
}

// ledger hands out the answers that exist, and notes the parts that have none yet.
type ledger struct {
	answers map[string]json.RawMessage
	missing []string
	noted   map[string]bool
	err     error
	// billed goes into every question about a fleet.
	billed float64
}

func (l *ledger) get(p part) answer {
	p.Version = partVersion
	if p.Kind != partInputs {
		p.Billed = l.billed
	}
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
