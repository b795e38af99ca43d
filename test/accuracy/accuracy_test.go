// Package accuracy measures how well predictions hold when the fleet is really built.
package accuracy

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

const (
	streams = 5
	// Six of these leave half a core of two for the driver and the machine.
	workers = "\nworkers: {provider: Local, cpu: 250m}\n"
	stream  = "interarrival: {exponential: {mean: %g}}, tasks: {uniform: {min: 1, max: 6}}"
)

// BenchmarkLivePrediction profiles a program on up to three workers, and then serves several seeded
// open streams on six. It reports the median, over the streams, of the error of the simulation.
func BenchmarkLivePrediction(b *testing.B) {
	agent := testkit.Build(b, "agent")
	scene, err := os.ReadFile(testkit.Root("examples/povray/scene.pov"))
	testkit.Must(b, err)
	options := emulator.Options{AgentCommand: []string{agent}, Files: fstest.MapFS{"scene.pov": {Data: scene}, "text": {Data: prose(720_000)}}}

	for _, program := range []struct {
		name, application string
		// gap is the mean time between requests.
		gap float64
	}{
		{"povray", `command: [povray, +Iscene.pov, +Oslice.png, +W240, +H180, +WT1, -D, "+SR$(EMUSIM_FIRST_ITEM)", "+ER$(EMUSIM_LAST_ITEM)"],
			items: 180, inputs: [scene.pov], outputs: [slice.png]`, 1.5},
		{"xz", `command: [sh, -c, 'dd if=text bs=6000 skip=$((EMUSIM_FIRST_ITEM - 1)) count=$((EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1)) | xz -T1 >part.xz'],
			items: 120, inputs: [text], outputs: [part.xz]`, 0.6},
	} {
		b.Run(program.name, func(b *testing.B) {
			testkit.Tool(b, program.name)
			emulate := func(what string) emulator.Result {
				run := testkit.Parse[*v1alpha1.EmulationRun](b, "EmulationRun", "a", "application: {"+program.application+"}"+workers+what)
				result, err := emulator.Run(b.Context(), run.Spec, options)
				testkit.Must(b, err)
				for _, warning := range result.Warnings {
					fmt.Println("warning:", warning)
				}
				return result
			}
			samples := emulate("sweep: {parallelism: [1, 2, 3], maxConcurrency: 3}").Samples
			for _, s := range samples {
				fmt.Printf("%s p=%d c=%d: %.3f ±%.3f s\n", program.name, s.Parallelism, s.Concurrency, s.MeanSeconds, s.CI95Seconds)
			}
			source, errors := fmt.Sprintf(stream, program.gap), map[string][]float64{}
			for seed := range streams {
				shared := fmt.Sprintf("duration: %gs, seed: %d", 40*program.gap, seed)
				load := emulate("load: {workers: 6, maxTasksPerVM: 3, whenFull: Queue, " + source + ", " + shared + "}").Load
				for _, c := range compare(b, samples, load.Measured, source, shared) {
					fmt.Printf("%s seed %d %s: measured %.3f, predicted %.3f\n", program.name, seed, c.Figure, c.Measured, c.Predicted)
					errors[c.Figure] = append(errors[c.Figure], c.Error)
				}
			}
			for figure, all := range errors {
				slices.Sort(all)
				b.ReportMetric(100*all[len(all)/2], "%-error-"+figure)
			}
		})
	}
}

func compare(b *testing.B, samples []v1alpha1.Sample, measured v1alpha1.Measured, source, shared string) []v1alpha1.Comparison {
	run := testkit.Parse[*v1alpha1.SimulationRun](b, "SimulationRun", "a", "{profile: {path: unused}, validation: {}, rounds: 1, "+shared+
		", fleet: {sizes: [6], maxTasksPerVM: 3, whenFull: Queue}, workload: [{name: live, "+source+"}]}")
	run.Spec.Profile.Path, run.Spec.Profile.Samples, run.Spec.Validation.Measured = "", samples, &measured
	sim, err := simulator.New(run.Spec, simulator.Options{})
	testkit.Must(b, err)
	result, err := sim.Run(b.Context())
	testkit.Must(b, err)
	return result.Validation.Checks[len(result.Validation.Checks)-1].Comparisons
}

// prose returns made-up words, some far more common than others, which compress about as text does.
func prose(size int) []byte {
	rng := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for text.Len() < size {
		rank := uint64(math.Exp(10 * rng.Float64()))
		fmt.Fprintf(&text, "%x ", rank*0x9e3779b9>>12)
	}
	return []byte(text.String())[:size]
}
