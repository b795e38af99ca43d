package simulator_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/itemsizes"
	"emusim.io/emusim/internal/model/itemcost"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// sizedProfile returns what a sweep would measure of items that take 0.02 s for each unit of size, with 2 ms of noise.
func sizedProfile(t *testing.T, sizes []float64, seed int64, edits ...func(*v1alpha1.TaskProfile)) string {
	program := testkit.Program{
		Items: int32(len(sizes)), Startup: 0.005, Cost: func(item int32) float64 { return sizes[item-1] / 50 }, Slowdown: func(_, _ float64) float64 { return 1 },
	}
	measured := program.Sampled(0, v1alpha1.Cell{Parallelism: 1, Concurrency: 1}, v1alpha1.Cell{Parallelism: 4, Concurrency: 1})
	tasks, rng := measured.Tasks, rand.New(rand.NewPCG(uint64(seed), 1))
	for _, item := range itemcost.PickBySize(sizes, 30, 30, seed) {
		task := program.Task(v1alpha1.PurposeSample, int32(item+1), 1)
		task.Seconds += v1alpha1.Positive(0.002 * rng.NormFloat64())
		task.Size, task.PeakMemoryMiB = sizes[item], v1alpha1.Amount(10+sizes[item])
		tasks.Times = append(tasks.Times, task)
	}
	tasks.Sizes = itemsizes.Pack(sizes)
	for _, edit := range edits {
		edit(tasks)
	}
	profile, err := json.Marshal(v1alpha1.Profile{Samples: measured.Samples, Tasks: tasks})
	testkit.Must(t, err)
	return "profile: " + string(profile) + "\nanalysis: {skip: true}\n"
}

func contractSizes(t *testing.T) (sizes []float64) {
	content, err := os.ReadFile(testkit.Root("test/contract/sizes.csv"))
	testkit.Must(t, err)
	for _, line := range strings.Fields(string(content))[1:] {
		size, err := strconv.ParseFloat(line, 64)
		testkit.Must(t, err)
		sizes = append(sizes, size)
	}
	return sizes
}

const sizedBag = "workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, %s}]\nfleet: {whenFull: Queue, shareNothing: true, %s}\n"

func TestTheBagOfKnownSizesTakesItsTimeInEitherOrder(t *testing.T) {
	for seed := range int64(10) {
		profile := sizedProfile(t, contractSizes(t), seed)
		listed := simulate(t, profile+fmt.Sprintf(sizedBag, "itemsPerTask: 1", "sizes: [10]"))
		testkit.Near(t, "the work", listed.Bags[0].WorkSeconds, 155, 0.02)
		testkit.Near(t, "the exponent", *listed.Bags[0].SizeExponent, 1, 0.02)
		testkit.Near(t, "in order", listed.Scenarios[0].MeanResponseSeconds.Mean, 20.8, 0.03)
		testkit.Contains(t, finding(t, listed, "Saving"), "starting the largest tasks of bag first", "set the order of bag to LargestFirst")
		ordered := simulate(t, profile+fmt.Sprintf(sizedBag, "itemsPerTask: 1, order: LargestFirst", "sizes: [10]"))
		testkit.Near(t, "largest first", ordered.Scenarios[0].MeanResponseSeconds.Mean, 16.2, 0.03)
	}
}

// 40 tasks of a minute and then one of ten: 50 minutes of work. In order, the last starts only after 40/n minutes.
func TestStartingTheLongestRecordedTaskFirstSparesVMs(t *testing.T) {
	const spec = "analysis: {skip: true}\nobjectives: {maxMeanResponse: 12m}\n" + sizedBag
	recorded := times(40, 60) + "600\n"
	listed := simulate(t, fmt.Sprintf(spec, "taskTimes: {path: t.csv}", ""), "t.csv", recorded)
	testkit.Contains(t, finding(t, listed, "Saving"), "would spare 9 VMs", "5 VMs would be enough")
	r := simulate(t, fmt.Sprintf(spec, "taskTimes: {path: t.csv}, order: LargestFirst", ""), "t.csv", recorded).Recommendation
	if listed.Recommendation.VMs != 14 || r.VMs != 5 || !strings.HasPrefix(r.Fleet.Job.FirstTasks, "41 1 2 3 ") {
		t.Errorf("got %s, and then %s with %+v", listed.Recommendation.Message, r.Message, r.Fleet.Job)
	}
}

// Four items of 10 s and then 40 of 1 s. In four tasks of 11 the first takes 47 s, and in four of equal work each takes 20 s.
func TestTasksOfEqualWorkLeaveNoStraggler(t *testing.T) {
	const spec = "objectives: {maxMeanResponse: 1m}\nanalysis: {skip: true}\n" + sizedBag
	recorded := times(4, 10) + strings.Repeat("1\n", 40)
	counted := simulate(t, fmt.Sprintf(spec, "taskTimes: {path: t.csv}, itemsPerTask: 11", "sizes: [4]"), "t.csv", recorded)
	testkit.Contains(t, finding(t, counted, "Saving"), "tasks of equal work", "20 s instead of 47 s", "the split of bag to EqualWork")
	even := simulate(t, fmt.Sprintf(spec, "taskTimes: {path: t.csv}, itemsPerTask: 11, split: EqualWork", "sizes: [4]"), "t.csv", recorded)
	if tasks := even.Recommendation.Fleet.Job.FirstTasks; tasks != "1-2 3-4 5-24 25-44" || even.Scenarios[0].MeanResponseSeconds.Mean != 20 {
		t.Errorf("got %s in %g s", tasks, even.Scenarios[0].MeanResponseSeconds.Mean)
	}
}

func TestALargestItemThatWillNotFitIsNamedThoughItWasNotMeasured(t *testing.T) {
	sizes := contractSizes(t)
	sizes[0] = 3000
	profile := sizedProfile(t, sizes, 1, func(tasks *v1alpha1.TaskProfile) {
		tasks.Times = slices.DeleteFunc(tasks.Times, func(t v1alpha1.TaskTime) bool { return t.Size == 3000 })
	})
	result := simulate(t, profile+fmt.Sprintf(sizedBag, "itemsPerTask: 1", "sizes: [10], vmTypes: [{name: small, memory: 2Gi}]"))
	testkit.Contains(t, finding(t, result, "OutOfMemory"), "the largest item needs about 30", "VM type small")
}

func TestNoTaskGetsMoreFilesThanACommandLineHolds(t *testing.T) {
	profile := sizedProfile(t, contractSizes(t), 1, func(tasks *v1alpha1.TaskProfile) { tasks.MaxTaskItems = 500 })
	result := simulate(t, profile+fmt.Sprintf(sizedBag, "items: 1000000", "sizes: [2]"))
	if items := result.Scenarios[0].ItemsPerTask; items != 500 {
		t.Errorf("a task has %d items", items)
	}
}

func TestAnOrderThatNothingIsKnownForIsRefused(t *testing.T) {
	profile := sizedProfile(t, contractSizes(t), 1)
	for source, want := range map[string]string{
		"taskRuntime: {constant: 1}": "need taskTimes, or a sampled profile", "items: 50": "leave items out", "tasks: {constant: 5}": "need itemsPerTask",
	} {
		_, err := attempt(t, specOf(t, profile+fmt.Sprintf(sizedBag, "order: LargestFirst, "+source, "sizes: [2]")), simulator.Options{})
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}
