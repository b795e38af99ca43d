package emulator_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
)

// A program that takes 0.1 s for each of its four items is measured on one local worker, and on two.
// No API server fills in the defaults here, so the spec spells out those that matter.
func ExampleRun() {
	var spec v1alpha1.EmulationRunSpec
	if err := yaml.UnmarshalStrict([]byte(`
application:
  command: [sh, -c, 'sleep "0.$((EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1))"']
  items: 4
  tasksPerWorker: 1
  timeout: 1m
workers: {provider: Local, cpu: 250m, memory: 64Mi, startTimeout: 1m}
sweep: {parallelism: [1, 2], maxConcurrency: 1, repetitions: 1, warmup: 0}
`), &spec); err != nil {
		log.Fatal(err)
	}
	// Leave AgentCommand out if emusim is on your PATH. Here the test's own binary acts as the agent.
	result, err := emulator.Run(context.Background(), spec, emulator.Options{AgentCommand: []string{os.Args[0], "agent"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, cell := range result.Samples {
		asleep := 0.4 / float64(cell.Parallelism)
		fmt.Printf("parallelism %d takes at least %.1f s: %t\n", cell.Parallelism, asleep, float64(cell.MeanSeconds) >= asleep)
	}
	// Output:
	// parallelism 1 takes at least 0.4 s: true
	// parallelism 2 takes at least 0.2 s: true
}
