package judge

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// comparingRounds are enough to compare settings, since all see the same requests and the same items.
	comparingRounds = 8
	// The runs of a largeFleet are costly, and differ little by luck.
	largeFleet = 256
	// worthwhile is the gain for which a setting replaces an earlier, plainer one.
	worthwhile = 0.005
)

// Score is how well a fleet serves under some settings.
type Score struct{ served, seconds float64 }

// Beats puts serving the requests before serving them quickly.
func (a Score) Beats(b Score) bool {
	if math.Abs(a.served-b.served) > worthwhile {
		return a.served > b.served
	}
	return a.seconds < (1-worthwhile)*b.seconds
}

// Score rates a case's settings in the worlds that decide the size of the fleet. A thorough score takes more of them.
func (j Judge) Score(ctx context.Context, c scenario.Case, thorough bool) (score Score, err error) {
	if j.CountsRuns(c.Design) {
		score, err = j.scoreRuns(ctx, c, thorough)
	} else {
		score, err = j.scoreRounds(ctx, c)
	}
	if errors.Is(err, fleet.ErrOverwhelmed) {
		return Score{}, nil
	}
	return score, err
}

// scoreRuns averages the runs around the confidence, since one quantile of so few would be mostly luck.
func (j Judge) scoreRuns(ctx context.Context, c scenario.Case, thorough bool) (score Score, _ error) {
	count := firstRuns
	switch {
	case c.VMs >= largeFleet:
		count /= 4
	case thorough:
		count = leastRuns
	}
	runs, err := j.runner.Runs(ctx, c, count, false)
	if err != nil {
		return score, err
	}
	var seconds []float64
	for _, run := range runs {
		if !math.IsNaN(run.All[scenario.MeanResponse]) {
			score.served, seconds = score.served+run.All[scenario.AcceptanceRatio]/float64(count), append(seconds, run.All[scenario.MeanResponse])
		}
	}
	if len(seconds) > 0 {
		const reach = 0.25
		slices.Sort(seconds)
		all, centre := float64(len(seconds)), min(max(j.Confidence, reach), 1-reach)
		// The mean is of logarithms, so that one dreadful world does not outweigh the rest.
		score.seconds = stat.GeometricMean(seconds[int((centre-reach)*all):int(math.Ceil((centre+reach)*all))], nil)
	}
	return score, nil
}

func (j Judge) scoreRounds(ctx context.Context, c scenario.Case) (score Score, _ error) {
	c.Rounds = min(comparingRounds, j.runner.Spec.Rounds)
	outcome, err := j.runner.Run(ctx, c)
	if err == nil && j.Confidence > 0 {
		outcome, err = (&levels{Judge: j, c: c, expected: outcome}).world(ctx, j.Confidence)
	}
	if outcome.MeanResponseSeconds != nil {
		score = Score{outcome.AcceptanceRatio.Mean, outcome.MeanResponseSeconds.Mean}
	}
	return score, err
}
