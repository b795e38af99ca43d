package simulator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// hourOfWork is 360 tasks of 100 s, which are ten hours of one vCPU.
const hourOfWork = `workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 360}, taskRuntime: {constant: 100}}]
analysis: {skip: true}
`

// recordedWork is the same from a file, and so from a full machine.
const recordedWork = "workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, taskTimes: {path: t.csv}}]\nanalysis: {skip: true}\n"

func times(count, seconds int) string {
	return "seconds\n" + strings.Repeat(fmt.Sprintln(seconds), count)
}

func findingOf(result simulator.Result, code string) string {
	for _, finding := range result.Findings {
		if finding.Code == code {
			return finding.Message
		}
	}
	return ""
}

func TestTheOCRBagGetsATypeThatCanBeRented(t *testing.T) {
	result, err := attempt(t, specsIn(t, "test/contract/catalogue.yaml")[0], simulator.Options{Files: os.DirFS(testkit.Root("test/contract"))})
	testkit.Must(t, err)
	r := result.Recommendation
	vm := r.Fleet.Types[0]
	if vcpus := r.VMs * vm.VCPUs; vcpus < 8 || vcpus > 40 || vm.Architecture != "amd64" || strings.HasPrefix(string(vm.InstanceType), "t") {
		t.Errorf("got %d of %+v", r.VMs, vm)
	}
	if r.Cost.Mean < 1 || r.Cost.Mean > 4 || r.Currency != "USD" || r.Validated || r.Doubts[0].Name != v1alpha1.DoubtType || len(result.Warnings) > 0 {
		t.Errorf("got %s, with %v and %q", r.Message, r.Doubts, result.Warnings)
	}
	families := map[string]bool{}
	for _, vm := range result.Catalogue.WorthMeasuring {
		families[strings.Split(string(vm.Name), ".")[0]] = true
	}
	if job := r.Fleet.Job; len(families) != 3 || job.Items != 200_000 || job.ItemsPerTask != r.ItemsPerTask {
		t.Errorf("got %v and %+v", families, job)
	}
	testkit.Contains(t, findingOf(result, "Prices"), "us-east-1", result.Catalogue.Date, "storage, egress, licences")
}

// 4 VMs of 4 vCPUs take 23 waves, and 5 take 18. With the boot of 90 s that is 1,890 s, at $0.20528 an hour less a quarter.
func TestTheMeasuredTypeHasNoDoubtAndTheListsPrice(t *testing.T) {
	result := simulate(t, recordedWork+`objectives: {maxMeanResponse: 2000s}
fleet: {whenFull: Queue, catalogue: {cloud: aws, families: [c7a.xlarge], measuredOn: c7a.xlarge, discount: 0.25}}`, "t.csv", times(360, 100))
	r := result.Recommendation
	if r.VMs != 5 || r.TasksPerVM != 4 || r.UnmeasuredType || r.Confidence != nil || result.Catalogue.WorthMeasuring != nil {
		t.Fatalf("got %s", r.Message)
	}
	testkit.Near(t, "the cost", r.Cost.Mean, 5*1890*0.20528*0.75/3600, 1e-6)
	testkit.Contains(t, r.Message, "5 c7a.xlarge VMs in us-east-1", "$0.40")
}

// The bag's time is in proportion to the tasks', so a fleet's chance is that of their interval.
func TestTheChanceOfAnotherTypeFollowsItsInterval(t *testing.T) {
	result := simulate(t, recordedWork+`objectives: {maxMeanResponse: 1h}
fleet: {whenFull: Queue, sizes: [9], vmTypes: [{name: c6i.large}], catalogue: {cloud: aws, measuredOn: c7a.xlarge, bootTime: 0s}}`, "t.csv", times(360, 100))
	time := result.Catalogue.Offers[0].TaskTime
	// Its vCPU is half of an older core.
	if time.Expected < 1.3 || time.Expected > 2 || time.High < 1.2*time.Expected {
		t.Fatalf("got %+v", time)
	}
	const waves, z90 = 20, 1.6449
	testkit.Near(t, "the bag", result.Scenarios[0].MeanResponseSeconds.Mean, waves*100*time.Expected, 1e-6)
	score := z90 * math.Log(3600/(waves*100*time.Expected)) / math.Log(time.High/time.Expected)
	testkit.Near(t, "the chance", *result.Scenarios[0].Chance, (1+math.Erf(score/math.Sqrt2))/2, 0.03)
}

func TestANightlyBagCostsSoMuchANightAndAMonth(t *testing.T) {
	result := simulate(t, `workload: [{name: bag, dispatch: Pull, schedule: {at: [0s], every: 1d}, taskTimes: {path: t.csv}}]
duration: 2d
objectives: {maxMeanResponse: 61m}
fleet: {scaling: {queue: {}}, placement: Pack, currency: EUR, catalogue: {path: list.csv, measuredOn: big}}`,
		"t.csv", times(4, 3510), "list.csv", "type,vcpus,memoryGiB,pricePerHour\nbig,4,8,2\n")
	r := result.Recommendation
	testkit.Near(t, "a night", *r.CostPerBag, 2, 0.02)
	testkit.Near(t, "a month", *r.CostPerMonth, *r.CostPerBag*730/24, 1e-6)
	testkit.Contains(t, r.Message, "EUR a bag", "EUR a month")
	testkit.Contains(t, findingOf(result, "Prices"), "list.csv, whose date is not known")
}

func TestMemoryAndGPUsDecideWhichTypesCount(t *testing.T) {
	const list = "type,vcpus,memoryGiB,gpus,pricePerHour\nlean,8,8,0,1\nfat,8,64,0,2\ngpu,8,64,1,9\n"
	for resources, want := range map[string]string{"{cores: 1}": "lean 8", "{memory: 6Gi}": "fat 8", "{memory: 20Gi}": "fat 2", "{gpus: 1}": "gpu 1"} {
		result := simulate(t, strings.Replace(hourOfWork, "tasks:", "resources: "+resources+", tasks:", 1)+`objectives: {maxMeanResponse: 2h}
fleet: {whenFull: Queue, catalogue: {path: list.csv}}`, "list.csv", list)
		if r := result.Recommendation; fmt.Sprint(r.VMType, " ", r.TasksPerVM) != want {
			t.Errorf("%s: got %s", resources, r.Message)
		}
	}
}

func TestSpotAndOwnedStandBesideTheAnswer(t *testing.T) {
	result := simulate(t, hourOfWork+`objectives: {maxMeanResponse: 2h}
fleet: {whenFull: Queue, vmTypes: [{name: rack, cores: 8, pricePerHour: 5}], catalogue: {cloud: gcp, families: [n2-standard-4]}}`)
	var offers []string
	for _, o := range result.Catalogue.Offers {
		offers = append(offers, fmt.Sprint(o.InstanceType, " ", o.Plan))
	}
	if want := []string{"n2-standard-4 Spot", "n2-standard-4 OnDemand", " OnDemand"}; !slices.Equal(offers, want) || result.Recommendation.VMType != "n2-standard-4" {
		t.Errorf("got %q and %s", offers, result.Recommendation.Message)
	}
	testkit.Contains(t, findingOf(result, "Saving"), "spot VMs would save", "market to Spot")
}

func TestATaskThatOnlyAFastTypeEndsInTimeGetsOne(t *testing.T) {
	const spec = `workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, taskTimes: {path: t.csv}}]
analysis: {skip: true}
fleet: {whenFull: Queue, catalogue: {path: list.csv, measuredOn: c7a.large}}
objectives: {maxMeanResponse: %s}`
	const list = "type,pricePerHour\nc5.large,0.01\nc6i.large,0.02\nc7a.large,1\n"
	if r := simulate(t, fmt.Sprintf(spec, "1h"), "t.csv", times(8, 3000), "list.csv", list).Recommendation; r.VMType != "c7a.large" || r.VMs != 4 {
		t.Errorf("got %s", r.Message)
	}
	if r := simulate(t, fmt.Sprintf(spec, "30m"), "t.csv", times(8, 3000), "list.csv", list).Recommendation; r.VMs != 0 || !strings.HasSuffix(r.Closest, "c7a.large") {
		t.Errorf("got %s", r.Message)
	}
}

func TestWhatACatalogueCannotDoIsRefused(t *testing.T) {
	for fleet, want := range map[string]string{
		"{catalogue: {cloud: aws}, sizes: [3]}":                                    "leave sizes out",
		"{catalogue: {cloud: aws, measuredOn: laptop}}":                            "measuredOn is laptop",
		"{catalogue: {cloud: aws}, vmTypes: [{name: c7a.xlarg}]}":                  "has no such type",
		"{catalogue: {cloud: aws}, vmTypes: [{name: c7a.xlarge, plan: Reserved}]}": "set its pricePerHour",
		"{catalogue: {cloud: aws}, vmTypes: [{name: c7a.xlarge, speed: 2}]}":       "leave speed out",
		"{catalogue: {cloud: aws}, vmTypes: [{name: c7a.xlarg, pricePerHour: 1}]}": "has no such type",
		"{catalogue: {cloud: aws}, currency: EUR}":                                 "does not convert",
		"{catalogue: {cloud: kubevirt}}":                                           "pricePerCoreHour",
	} {
		_, err := attempt(t, specOf(t, hourOfWork+"objectives: {maxMeanResponse: 1h}\nfleet: "+fleet), simulator.Options{})
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}

// On its four cores, c6a.xlarge does 4/1.5 items a second for $0.153 an hour, and c7a.xlarge 4 for $0.20528.
func TestAMeasuredTypeRunsByItsOwnProfile(t *testing.T) {
	spec := specOf(t, `workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}}]
analysis: {skip: true}
objectives: {maxMeanResponse: 1h}
fleet: {whenFull: Queue, shareNothing: true, vmTypes: [{name: c6a.xlarge}, {name: c7a.xlarge}], catalogue: {cloud: aws, families: [c6a, c7a], minVCPUs: 4}}`)
	for i, crowding := range []float64{1.5, 1} {
		program := testkit.Program{Items: 36_000, OnCPU: 1, Cost: func(int32) float64 { return 1 }, Slowdown: func(_, tasks float64) float64 {
			return math.Pow(crowding, max(tasks-2, 0)/2)
		}}
		var cells []v1alpha1.Cell
		for tasks := range int32(4) {
			cells = append(cells, v1alpha1.Cell{Parallelism: 1, Concurrency: tasks + 1})
		}
		measured := program.Sampled(30, cells...)
		measured.Tasks.Worker = &v1alpha1.WorkerShape{Cores: 4}
		spec.Fleet.VMTypes[i].Profile = &v1alpha1.TypeProfile{Samples: measured.Samples, Tasks: measured.Tasks}
	}
	result, err := attempt(t, spec, simulator.Options{})
	testkit.Must(t, err)
	r := result.Recommendation
	if r.VMType != "c7a.xlarge" || r.VMs != 3 || r.TasksPerVM != 4 || r.UnmeasuredType || result.Catalogue.WorthMeasuring != nil || len(result.Warnings) > 0 {
		t.Errorf("got %s, with %q", r.Message, result.Warnings)
	}
	testkit.Near(t, "the cost", r.Cost.Mean, (36_000/4+3*90)*0.20528/3600, 0.02)
}

func TestTasksKeepToTheGPUThatTheyWereTimedOn(t *testing.T) {
	spec := strings.Replace(hourOfWork, "tasks:", "resources: {gpus: 1}, tasks:", 1) + "objectives: {maxMeanResponse: 2h}\nfleet: {whenFull: Queue, catalogue: {cloud: aws%s}}"
	if result := simulate(t, fmt.Sprintf(spec, ", measuredOn: g6.4xlarge")); result.Recommendation.VMType != "g6.xlarge" || len(result.Warnings) > 0 {
		t.Errorf("got %s and %q", result.Recommendation.Message, result.Warnings)
	}
	testkit.Contains(t, findingOf(simulate(t, fmt.Sprintf(spec, ", measuredOn: g6.4xlarge, families: [g4dn]")), "UnmeasuredType"), "many times off")
	_, err := attempt(t, specOf(t, fmt.Sprintf(spec, "")), simulator.Options{})
	testkit.Contains(t, fmt.Sprint(err), "measuredOn")
}

// Two threads on one core get about a fifth more done than one, and not twice as much.
func TestARuntimeIsThatOfATaskAlone(t *testing.T) {
	result := simulate(t, hourOfWork+"fleet: {whenFull: Queue, sizes: [1], vmTypes: [{name: m5.large}], catalogue: {cloud: aws, measuredOn: m5.large}}")
	testkit.Near(t, "the bag", result.Scenarios[0].MeanResponseSeconds.Mean, 36_000/1.2, 0.1)
}

func TestABillThatMayRunIntoAnotherHourSaysSo(t *testing.T) {
	result := simulate(t, recordedWork+`objectives: {maxMeanResponse: 2h}
fleet: {whenFull: Queue, billing: {increment: 1h}, sizes: [3], vmTypes: [{name: m7a.xlarge}], catalogue: {cloud: aws, measuredOn: c7a.xlarge}}`, "t.csv", times(360, 112))
	testkit.Contains(t, findingOf(result, "BillMayJump"), "on average")
}

func TestAMixIsResolvedIntoItsCounts(t *testing.T) {
	result := simulate(t, hourOfWork+`objectives: {maxMeanResponse: 2h}
fleet: {whenFull: Queue, sizes: [7], catalogue: {cloud: aws}, vmTypes: [{name: c8a.2xlarge}, {name: c8a.large}, {name: t3.large}],
  mix: [{vmType: c8a.2xlarge, count: 1}, {vmType: c8a.large, weight: 2}, {vmType: t3.large, weight: 1}]}`)
	var got []string
	for _, part := range result.Recommendation.Fleet.Types {
		got = append(got, fmt.Sprint(part.MaxVMs, " ", part.Name, " ", part.TasksPerVM))
	}
	if want := []string{"1 c8a.2xlarge 8", "4 c8a.large 2", "2 t3.large 2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	testkit.Contains(t, findingOf(result, "UnmeasuredType"), "t3.large is burstable")
}

// randomQuestion has a load of one of four kinds, and leaves the catalogue's families open.
func randomQuestion(rng *rand.Rand, kind int) string {
	runtime, tasks := 30+rng.IntN(600), 20+rng.IntN(400)
	bag := fmt.Sprintf("dispatch: Pull, tasks: {constant: %d}, taskRuntime: {constant: %d}, resources: {cores: %d, memory: %dGi}", tasks, runtime, 1+rng.IntN(2), 1+rng.IntN(6))
	load, fleet, limit := bag+", schedule: {at: [0s]}}]", "", runtime*(4+rng.IntN(20))
	switch kind {
	case 1:
		load, fleet = bag+", schedule: {at: [0s], every: 1d}}]\nduration: 1d", []string{"", "scaling: {queue: {}}, placement: Pack, "}[rng.IntN(2)]
	case 2:
		fleet = "billing: {increment: 1h}, "
	case 3:
		load = fmt.Sprintf("interarrival: {constant: %d}, runtime: {constant: %d}}]\nduration: 6h", 10+rng.IntN(50), runtime)
	}
	return fmt.Sprintf("workload: [{name: a, %s\nanalysis: {skip: true}\nobjectives: {maxMeanResponse: %ds}\n"+
		"fleet: {whenFull: Queue, %scatalogue: {cloud: aws, measuredOn: c6i.xlarge, families: [%%s]}}", load, limit, fleet)
}

func TestTheShortlistLosesNoAnswerThatIsCheaper(t *testing.T) {
	families := []string{"c5", "c6a", "c6i", "c7a", "c7i", "c8a", "m5", "m6a", "m7a", "m7i", "r6a", "r7a", "r7i"}
	sizes := []string{"large", "xlarge", "2xlarge", "4xlarge", "12xlarge"}
	for seed := range 8 {
		rng := rand.New(rand.NewPCG(uint64(seed), 26))
		question, types := randomQuestion(rng, seed%4), []string(nil)
		for _, i := range rng.Perm(len(families) * len(sizes))[:24] {
			types = append(types, families[i/len(sizes)]+"."+sizes[i%len(sizes)])
		}
		all := simulate(t, fmt.Sprintf(question, strings.Join(types, ", "))).Recommendation
		for _, name := range types {
			one, err := attempt(t, specOf(t, fmt.Sprintf(question, name)), simulator.Options{})
			if err != nil {
				testkit.Contains(t, err.Error(), "memory and GPUs for a task")
			} else if r := one.Recommendation; r.VMs > 0 && (all.VMs == 0 || r.Cost.Mean < 0.98*all.Cost.Mean) {
				t.Errorf("%s\ngot %s\nbut %s", question, all.Message, r.Message)
			}
		}
	}
}

func TestATypeOnAnotherPlanHasThatPlanAndHidesNoOffer(t *testing.T) {
	const spec = `workload: [{name: bag, dispatch: Pull, schedule: {at: [0s], every: 1d}, taskTimes: {path: t.csv}}]
objectives: {maxP95Response: 2h}
duration: 1d
analysis: {skip: true}
fleet: {scaling: {queue: {}}, catalogue: {cloud: aws, measuredOn: c7a.xlarge, families: [c7a.xlarge]}, vmTypes: [{name: %s, pricePerHour: 0.1}]}`
	// Reserved VMs are paid for all 24 hours, and the others for less than two.
	if r := simulate(t, fmt.Sprintf(spec, "c7a.xlarge.reserved"), "t.csv", times(100, 600)).Recommendation; r.VMType != "c7a.xlarge" {
		t.Errorf("got %s", r.Message)
	}
	if r := simulate(t, fmt.Sprintf(spec, "c7a.xlarge.spot"), "t.csv", times(100, 600)).Recommendation; r.Fleet.Types[0].Plan != v1alpha1.PlanSpot {
		t.Errorf("got %+v", r.Fleet.Types)
	}
}

func TestTheJobOfRecordedTimesHasAnItemForEachRow(t *testing.T) {
	result := simulate(t, strings.Replace(recordedWork, "taskTimes", "itemsPerTask: 7, taskTimes", 1)+`objectives: {maxMeanResponse: 2h}
fleet: {whenFull: Queue, catalogue: {cloud: aws, families: [c7a.xlarge]}}
variants: [{name: single, maxTasksPerVM: 1}]`, "t.csv", times(100, 60))
	if fleet := result.Recommendation.Fleet; fleet.Job.Items != 100 || fleet.Job.ItemsPerTask != 7 || fleet.Types[0].TasksPerVM != 1 {
		t.Errorf("got %+v on %+v", fleet.Job, fleet.Types)
	}
}

func TestATypeThatCannotRunTheTasksIsNotChosenForItsPrice(t *testing.T) {
	const list = "type,vcpus,memoryGiB,pricePerHour,architecture\nusual,4,8,0.2,x86_64\npower,4,8,0.05,ppc64le\ntiny,4,0.5,0.01,x86_64\n"
	result := simulate(t, hourOfWork+"objectives: {maxMeanResponse: 8h}\nfleet: {whenFull: Queue, catalogue: {path: list.csv}}", "list.csv", list)
	if result.Recommendation.VMType != "usual" {
		t.Errorf("got %s", result.Recommendation.Message)
	}
}
