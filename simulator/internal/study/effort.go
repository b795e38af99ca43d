package study

import (
	"cmp"
	"encoding/json"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/simulator/internal/scenario"
)

// fleetsJudged is about how many a part of each kind takes, if no setting has to be chosen. A small look at one counts for less.
var fleetsJudged = map[partKind]float64{
	partRearranged: 1, partFirstTasks: 0.1,
	partInputs: 0.1, partShortlist: 100, partSearch: 6, partScenario: 1, partSaving: 8, partWhatIf: 2, partHeadroom: 3,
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

// Effort returns about how many batches of rounds some parts that Assemble has named will play, and how many the parts after them will.
func (s *Study) Effort(names []string) (each []float64, later float64) {
	batches := 1.0
	// A profile's fleet is also played in a kind world and in a harsh one.
	if len(s.runner.Profiles) > 0 {
		batches = 3
	}
	each, later = s.fleetsToJudge(names)
	floats.Scale(batches, each)
	return each, batches * later
}

func (s *Study) fleetsToJudge(names []string) (each []float64, later float64) {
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
	designs := s.designs
	if s.market != nil && s.market.chooses() {
		designs, onlyInputs = designs[:1], reached[partShortlist]
	}
	for i := range designs {
		d := &designs[i]
		if onlyInputs && len(d.Fleet.Sizes) == 0 {
			later += s.effortOfKind(partSearch, d)
		}
		if onlyInputs || reached[partSearch] {
			later += float64(cmp.Or(len(d.Fleet.Sizes), usualRows)) * s.effortOfKind(partScenario, d)
		}
	}
	if onlyInputs || reached[partSearch] || reached[partScenario] {
		later += s.effortAfterScenarios()
	}
	return each, later
}

func (s *Study) effortAfterScenarios() (effort float64) {
	if len(s.judge.Objectives) == 0 {
		return 0
	}
	if s.spec.Analysis == nil || !s.spec.Analysis.Skip {
		effort += fleetsJudged[partHeadroom] + float64(len(defaultLoadFactors)+len(runtimeFactors))*fleetsJudged[partWhatIf]
	}
	if s.judge.Confidence > 0 {
		effort += 2*fleetsJudged[partCertainty] + fleetsJudged[partDoubts]
	}
	// About every other spec has a change to try.
	return effort + fleetsJudged[partSaving]/2
}
