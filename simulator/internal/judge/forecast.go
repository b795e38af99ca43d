package judge

import (
	"context"
	"math"
	"slices"

	"emusim.io/emusim/simulator/internal/scenario"
)

// Most worlds leave a large bag far from its deadline, and arithmetic can tell which. So a few runs are played to see how far
// off their forecasts are, and then only those whose forecasts, with that error, could fall on either side of a time that matters.
const (
	probeRuns = 8
	// The errors of the runs that were not played may lie beyond the others' by half their range, and by leastError.
	leastError = 0.005
)

// forecaster holds the runs of one case, played or not. It has no forecasts where all must be played.
type forecaster struct {
	Judge
	c         scenario.Case
	forecasts []scenario.Forecast
	// played lists the numbers of the runs that were, and runs holds them by number.
	played []int
	runs   map[int]scenario.Run
}

func (j Judge) newForecaster(c scenario.Case) *forecaster {
	return &forecaster{Judge: j, c: c, forecasts: j.runner.Forecasts(c, 0, probeRuns), runs: map[int]scenario.Run{}}
}

func timeOf(run scenario.Run) float64 { return run.All[scenario.MeanResponse] }

// first returns the first so many runs. With slow set, those around the slow end of their interval are played too.
func (f *forecaster) first(ctx context.Context, count int, slow bool) ([]scenario.Run, error) {
	if f.forecasts == nil {
		return f.runner.Runs(ctx, f.c, count, false)
	}
	f.forecasts = append(f.forecasts, f.runner.Forecasts(f.c, len(f.forecasts), count)...)
	open := f.unplayed(probeRuns, func(scenario.Forecast) bool { return true })
	for {
		if err := f.play(ctx, open); err != nil {
			return nil, err
		}
		low, usual, high := f.ratios()
		if math.IsNaN(low) {
			f.forecasts = nil // the bag was turned away
			return f.first(ctx, count, slow)
		}
		runs, marks := f.estimate(count, usual), f.timeLimits()
		if slow {
			marks = append(marks, Objective{Figure: scenario.MeanResponse}.reached(runs, slowEnd))
		}
		open = f.unplayed(count, func(x scenario.Forecast) bool {
			return slices.ContainsFunc(marks, func(mark float64) bool { return low*x.Least <= mark && mark <= high*x.Most })
		})
		if len(open) == 0 {
			return runs, nil
		}
	}
}

func (f *forecaster) unplayed(count int, matters func(scenario.Forecast) bool) (numbers []int) {
	for number, forecast := range f.forecasts[:count] {
		if _, played := f.runs[number]; !played && matters(forecast) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func (f *forecaster) play(ctx context.Context, numbers []int) error {
	runs, err := f.runner.SomeRuns(ctx, f.c, numbers)
	for i, run := range runs {
		f.played, f.runs[numbers[i]] = append(f.played, numbers[i]), run
	}
	return err
}

// ratios returns the factors on a forecast's Least, Likely and Most that the played runs call for.
func (f *forecaster) ratios() (low, usual, high float64) {
	all := make([]float64, len(f.played))
	low, high = math.Inf(1), 0
	for i, number := range f.played {
		seconds, x := timeOf(f.runs[number]), f.forecasts[number]
		all[i] = seconds / x.Likely
		// The first runs show the usual luck. Of the others, only what their own forecasts did not allow for is news.
		if number < probeRuns {
			low, high = min(low, all[i]), max(high, all[i])
		} else {
			low, high = min(low, seconds/x.Least), max(high, seconds/x.Most)
		}
	}
	slices.Sort(all)
	widening := math.Sqrt(high/low) * (1 + leastError)
	return low / widening, all[len(all)/2], high * widening
}

// estimate gives each run that was not played the time of its forecast, and otherwise makes it like the played one that is nearest.
func (f *forecaster) estimate(count int, ratio float64) []scenario.Run {
	runs := make([]scenario.Run, count)
	for number := range runs {
		like, played := f.runs[number]
		if played {
			runs[number] = like
			continue
		}
		seconds, gap := ratio*f.forecasts[number].Likely, math.Inf(1)
		for _, other := range f.played[:probeRuns] {
			if apart := math.Abs(timeOf(f.runs[other]) - seconds); apart < gap {
				like, gap = f.runs[other], apart
			}
		}
		runs[number] = f.runner.Retimed(f.c, like, seconds)
	}
	return runs
}

func (r Rule) timeLimits() (seconds []float64) {
	for _, o := range r.Objectives {
		if !o.Figure.IsRatio() {
			seconds = append(seconds, o.Limit)
		}
	}
	return seconds
}

// OutOfReach reports whether arithmetic alone shows that no fleet like that of a case, up to its size, has the confidence.
func (j Judge) OutOfReach(c scenario.Case) bool {
	// A verdict counts only some of the worlds.
	const beyondLuck = 1.5
	limits := j.timeLimits()
	if len(limits) == 0 || !j.CountsRuns(c.Design) {
		return false
	}
	all := j.runner.LeastSeconds(c)
	worlds := float64(len(all))
	late := slices.DeleteFunc(all, func(seconds float64) bool { return seconds <= slices.Min(limits) })
	return float64(len(late)) > beyondLuck*(1-j.Confidence)*worlds
}
