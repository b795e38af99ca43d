package simulator_test

import (
	"context"
	"fmt"
	"log"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator"
)

// One slot renders six frames of 600 s in an hour, so 100 frames need 17 slots.
// No API server fills in the defaults here, so the spec spells out those that matter.
func Example() {
	var spec v1alpha1.SimulationRunSpec
	if err := yaml.UnmarshalStrict([]byte(`
workload:
  - {name: shot, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 100}, runtime: {constant: 600}}
fleet: {maxSize: 1000, maxTasksPerVM: 1, whenFull: Queue}
objectives: {maxMeanResponse: 1h}
rounds: 1
seed: 1
`), &spec); err != nil {
		log.Fatal(err)
	}
	s, err := simulator.New(spec, simulator.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := s.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Recommendation.VMs, "VMs")
	// Output: 17 VMs
}

// mostlyParallel is a program of 100 s, a tenth of which cannot be divided. Tasks on one VM share it equally.
type mostlyParallel struct{}

func (mostlyParallel) Predict(parallelism, concurrency int) (simulator.Prediction, error) {
	return simulator.Prediction{Seconds: (10 + 90/float64(parallelism)) * float64(concurrency)}, nil
}

// A model of your own takes the place of a profile. Two requests of nine tasks arrive together.
// On 18 VMs each takes 10 + 90/9 = 20 s. On nine they share every VM, and take twice as long.
func ExampleRuntimeModel() {
	var spec v1alpha1.SimulationRunSpec
	if err := yaml.UnmarshalStrict([]byte(`
workload:
  - {name: pictures, schedule: {at: [0s], count: 2}, tasks: {constant: 9}}
fleet: {sizes: [9, 18], maxSize: 1000, maxTasksPerVM: 2, whenFull: Queue}
rounds: 1
seed: 1
`), &spec); err != nil {
		log.Fatal(err)
	}
	s, err := simulator.New(spec, simulator.Options{Model: mostlyParallel{}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := s.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, scenario := range result.Scenarios {
		fmt.Printf("%d VMs: %.0f s\n", scenario.VMs, scenario.MeanResponseSeconds.Mean)
	}
	// Output:
	// 9 VMs: 40 s
	// 18 VMs: 20 s
}
