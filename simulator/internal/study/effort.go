package study

import (
	"cmp"
	"encoding/json"

	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// fleetsJudged is about how many a part of each kind takes, if no setting has to be chosen. A small look at one counts for less.
var fleetsJudged = map[partKind]float64{
	partInputs: 0.1, partSearch: 6, partScenario: 1, partSaving: 8, partWhatIf: 2, partHeadroom: 3,
	partCertainty: 3, partDoubts: 5, partPeriods: 4, partTimeSeries: 1,
}

// settingsTried is about how many more that makes where one has.
const settingsTried = 3

func (s *Study) effortOfKind(kind partKind, d *scenario.Design) float64 {
	chooses := kind == partSearch || kind == partScenario || kind == partSaving
	if chooses && (d.ChoosesSlots() || d.ChoosesCount()) {
		return settingsTried * fleetsJudged[kind]
	}
	return fleetsJudged[kind]
}

// Effort returns about how many fleets some parts that Assemble has named will judge, and how many the parts after them will.
func (s *Study) Effort(names []string) (each []float64, later float64) {
	reached := map[partKind]bool{}
	for _, name := range names {
		var p part
		effort := fleetsJudged[partInputs]
		if json.Unmarshal([]byte(name), &p) == nil && p.Kind != partInputs {
			effort = s.effortOfKind(p.Kind, &s.designs[p.Design])
		}
		each, reached[p.Kind] = append(each, effort), true
	}
	const usualRows = 8
	onlyInputs := len(reached) == 1 && reached[partInputs]
	for i := range s.designs {
		d := &s.designs[i]
		if onlyInputs && len(d.Fleet.Sizes) == 0 {
			later += s.effortOfKind(partSearch, d)
		}
		if onlyInputs || reached[partSearch] {
			later += float64(cmp.Or(len(d.Fleet.Sizes), usualRows)) * s.effortOfKind(partScenario, d)
		}
	}
	if onlyInputs || reached[partSearch] || reached[partScenario] {
		later += s.effortAfterScenarios(s.judge.Rule)
	}
	return each, later
}

func (s *Study) effortAfterScenarios(rule judge.Rule) (effort float64) {
	if len(rule.Objectives) == 0 {
		return 0
	}
	if s.spec.Analysis == nil || !s.spec.Analysis.Skip {
		effort += fleetsJudged[partHeadroom] + float64(len(defaultLoadFactors)+len(runtimeFactors))*fleetsJudged[partWhatIf]
	}
	if rule.Confidence > 0 {
		effort += 2*fleetsJudged[partCertainty] + fleetsJudged[partDoubts]
	}
	// About every other spec has a change to try.
	return effort + fleetsJudged[partSaving]/2
}
