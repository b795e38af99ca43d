package accuracy

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/proc"
)

const (
	advisedTrials = 20
	// advisedBag is the first of bags.csv. Its 685 tasks take from 0.17 to 2.9 times their mean.
	advisedBag, advisedTaskSeconds = "fsl-disk-1", 0.7
	// The deadline is the bag's true makespan on so many workers, with no allowance for dispatch or start-up.
	deadlineWorkers = 34
	// mostWorkers is the limit of a live load.
	mostWorkers = 256
)

// BenchmarkAdvisedFleet samples a sleeping bag of real task times on up to 4 workers, and really runs it on the fleet that
// emusim advises. The aim is that 16 of 20 trials are in time, and that the median one uses over 80% of its deadline.
func BenchmarkAdvisedFleet(b *testing.B) {
	seconds := realBag(b, advisedBag)
	floats.Scale(advisedTaskSeconds/stat.Mean(seconds, nil), seconds)
	deadline := truth{seconds: seconds}.makespan(deadlineWorkers)
	agent, files := testkit.Build(b, "agent"), sleepFiles(seconds)
	// Shares must fit the machine, and get smaller only where they have to, since a small one can hold up a start.
	on := func(workers int) lab {
		return lab{b, sleepSpec(min(sleepMilliCPU, int(1000*proc.Capacity())/workers)), agent, files}
	}
	fmt.Printf("%s: %d tasks of %s within %.2f s\n", b.Name(), len(seconds), advisedBag, deadline)

	// A trial that cannot be run is late without end.
	inTime, shares := 0, make([]float64, advisedTrials)
	for i := range shares {
		sweep := fmt.Sprintf("sweep: {parallelism: [1, 2, 4], maxConcurrency: 1, sampleItems: %d, seed: %d}", sampleItems, i+1)
		measured := on(4).emulate(sweep)
		advice := advise(b, v1alpha1.Profile{Samples: measured.Samples, Tasks: measured.Tasks}, deadline, nil)
		workers := int(advice.VMs)
		if workers == 0 || workers > mostWorkers {
			shares[i] = math.Inf(1)
			fmt.Printf("trial %2d: no fleet to run, which counts as late: %s\n", i+1, advice.Message)
			continue
		}
		took := float64(*on(workers).serve(fleetOf(workers, "Pull") + ", itemsPerTask: 1").MeanResponseSeconds)
		shares[i] = took / deadline
		if took <= deadline {
			inTime++
		}
		fmt.Printf("trial %2d: advised %3d workers, chance %s, took %5.2f s, %5.1f%% of the deadline\n",
			i+1, workers, statedChance(advice), took, 100*shares[i])
	}
	fmt.Printf("%s: %d of %d in time; the median used %.1f%% of the deadline\n", b.Name(), inTime, advisedTrials, 100*median(shares))
	b.ReportMetric(float64(inTime), "in-time")
	b.ReportMetric(100*median(shares), "%-of-deadline")
}

func statedChance(advice v1alpha1.Recommendation) string {
	if advice.Chance == nil {
		return "not stated"
	}
	return fmt.Sprintf("%.0f%%", 100**advice.Chance)
}
