package accuracy

import (
	"fmt"
	"os"
	"testing"
	"testing/fstest"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/tasktimes"
	"emusim.io/emusim/internal/testkit"
)

// sleepWork is the seconds that each real bag is scaled to.
const sleepWork = 64

// sleepMilliCPU pays for the start of sleep within its shortest times, and lets 40 workers fit two cores.
const sleepMilliCPU = 50

// BenchmarkSleepingBags has a program sleep for the task times of real bags. It is profiled on up to 4 workers, in whole
// requests and from a sample, and then really run on 32. There is no CPU noise in it, so a miss is the model's.
func BenchmarkSleepingBags(b *testing.B) {
	agent := testkit.Build(b, "agent")
	for _, name := range []string{"h264-video45", "bwa-small-1", "prokka"} {
		b.Run(name, func(b *testing.B) {
			seconds := realBag(b, name)
			floats.Scale(sleepWork/floats.Sum(seconds), seconds)
			l := lab{b, sleepSpec(sleepMilliCPU), agent, sleepFiles(seconds)}

			whole := l.emulate("sweep: {parallelism: [1, 2, 4], maxConcurrency: 1, repetitions: 2, warmup: 0}")
			sampled := l.emulate("sweep: {parallelism: [1, 2, 4], maxConcurrency: 1, sampleItems: 30}")
			complete := l.emulate(fmt.Sprintf("sweep: {parallelism: [1, 2, 4], maxConcurrency: 1, sampleItems: %d}", len(seconds)))
			for _, c := range [][2]string{{"Pull", ""}, {"Spread", "tasks: {uniform: {min: 12, max: 32}}"}} {
				fleet := fleetOf(32, c[0])
				bag, stream := trial{load: fleet}, trial{load: streamOn(fleet, c[1], 4)}
				bag.runs, stream.runs = []v1alpha1.Measured{l.serve(bag.load)}, []v1alpha1.Measured{l.serve(stream.load)}
				l.judge(c[0]+"/whole", []v1alpha1.EmulationResult{whole}, bag, stream)
				l.judge(c[0]+"/every-item", []v1alpha1.EmulationResult{complete}, bag, stream)
				l.judge(c[0]+"/30-items", []v1alpha1.EmulationResult{sampled}, bag, stream)
			}
		})
	}
}

func realBag(b *testing.B, name string) (seconds []float64) {
	source := v1alpha1.TaskTimes{Path: "bags.csv", Filter: &v1alpha1.TraceFilter{Column: "bag", Values: []string{name}}}
	times, err := tasktimes.Read(os.DirFS(testkit.PublicData(b, "")), source)
	testkit.Must(b, err)
	return times.Seconds
}

func sleepSpec(milliCPU int) string {
	const application = "application: {command: [sleep, $(EMUSIM_ITEM_FILES)], itemFiles: {list: list}}"
	return fmt.Sprintf("%s\nworkers: {provider: Local, cpu: %dm}", application, milliCPU)
}

// sleepFiles makes each item an empty file named after its time, since sleep adds up its arguments. A shell in between
// would use enough of a small worker's CPU to be throttled. The last digits keep equal times apart.
func sleepFiles(seconds []float64) fstest.MapFS {
	files, list := fstest.MapFS{}, ""
	for i, s := range seconds {
		file := fmt.Sprintf("%.4f%05d", s, i)
		files[file], list = &fstest.MapFile{}, list+file+"\n"
	}
	files["list"] = &fstest.MapFile{Data: []byte(list)}
	return files
}
