package judge

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/scenario"
)

// A load that ends is run once in each of many worlds, and its chance is the share of those runs that meet the objectives.
const (
	// The number of runs doubles from firstRuns. A chance takes leastRuns, and as many up to mostRuns as budgetTasks pay for.
	firstRuns, leastRuns, mostRuns = 16, 64, 4096
	// A run costs as much as its tasks and taskOverhead more.
	budgetTasks, taskOverhead = 500_000, 50
	// A close call gets closeCall times as many runs.
	closeCall = 4
	// A call is close unless a fleet whose chance is just the confidence would so seldom do that well, or that badly.
	seldom = 0.002
)

// RunsFor returns the fewest runs that can show a confidence. With fewer, not even one may fail.
func RunsFor(confidence float64) int { return int(math.Ceil(1/(1-confidence) - 1e-9)) }

// byRuns stops as soon as the verdict is plain, unless the chance itself is wanted.
func (j Judge) byRuns(ctx context.Context, c scenario.Case, precise bool) (Verdict, []scenario.Run, error) {
	if j.FixedRounds {
		runs, err := j.runner.Runs(ctx, c, j.fixedRuns, true)
		return j.count(runs), runs, err
	}
	all := j.newForecaster(c)
	for count := firstRuns; ; count *= 2 {
		runs, err := all.first(ctx, count, false)
		if err != nil {
			return Verdict{}, nil, err
		}
		v, usual := j.count(runs), max(j.affordable(c, runs[0]), leastRuns, 2*RunsFor(j.Confidence))
		if (v.Unsure || precise && 2*count <= usual) && 2*count <= closeCall*usual {
			continue
		}
		if precise {
			runs, err = all.first(ctx, count, true)
			v = j.count(runs)
		}
		return v, runs, err
	}
}

func (j Judge) affordable(c scenario.Case, like scenario.Run) int {
	// All sizes that are of any use get the same runs, so that none does better by chance.
	count := min(budgetTasks/(int(max(like.Tasks, int64(c.VMs)))+taskOverhead), mostRuns)
	// Worlds are spread evenly, and so need fewer runs than luck alone does.
	if j.runner.Predicts(c.Design) {
		count = min(count, scenario.WorldCount)
	}
	if j.hasty || len(j.Objectives) == 0 {
		count /= 4
	}
	return count
}

func (j Judge) count(runs []scenario.Run) Verdict {
	if len(runs) == 0 {
		return Verdict{}
	}
	passed, failures := 0.0, make([]float64, len(j.Objectives))
	for _, run := range runs {
		passes := true
		for i, o := range j.Objectives {
			if !o.Allows(o.inRun(run)) {
				passes, failures[i] = false, failures[i]+1
			}
		}
		if passes {
			passed++
		}
	}
	all := float64(len(runs))
	v := Verdict{Chance: passed / all, Rounds: int32(len(runs))}
	if j.Confidence == 0 {
		return v
	}
	v.Counted = true
	law := distuv.Binomial{N: all, P: j.Confidence}
	v.Unsure = min(law.CDF(passed), law.Survival(passed-1)) > seldom
	const rounding = 1e-9
	tolerable := (1-j.Confidence)*all + rounding
	if all-passed <= tolerable {
		return v
	}
	// Objectives that each hold often enough may still not hold together.
	if slices.Max(failures) <= tolerable {
		tolerable = 0
	}
	for i, o := range j.Objectives {
		if failures[i] > tolerable {
			v.miss(o, o.reached(runs, j.Confidence))
		}
	}
	return v
}

// reached returns the value that a share of the runs reach or beat. A run without the figure is the worst of all.
func (o Objective) reached(runs []scenario.Run, share float64) float64 {
	values := make([]float64, len(runs))
	for i, run := range runs {
		values[i] = -o.worse() * o.inRun(run)
	}
	slices.Sort(values) // which puts NaN first
	return -o.worse() * values[len(values)-int(math.Ceil(share*float64(len(values))-1e-9))]
}

// quantiles returns the service, for all requests and by source, that a share of the runs reach or beat.
func quantiles(runs []scenario.Run, share float64) v1alpha1.Scenario {
	of := func(pick func(scenario.Run) scenario.Figures) v1alpha1.Service {
		figures := make([]scenario.Figures, len(runs))
		for i, run := range runs {
			figures[i] = pick(run)
		}
		return scenario.Quantiles(figures, share)
	}
	s := v1alpha1.Scenario{Service: of(func(run scenario.Run) scenario.Figures { return run.All })}
	for source := range runs[0].BySource {
		s.BySource = append(s.BySource, v1alpha1.SourceResult{Service: of(func(run scenario.Run) scenario.Figures { return run.BySource[source] })})
	}
	return s
}
