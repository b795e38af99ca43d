package speed

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// stampSource appends the time to a file. A shell and date would add milliseconds of their own.
const stampSource = `#include <stdio.h>
#include <time.h>
int main(int, char** argv) {
  timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return fprintf(fopen(argv[1], "a"), "%ld%09ld\n", now.tv_sec, now.tv_nsec) < 0;
}`

// BenchmarkEmulatorOverhead reports the response time of a task that does nothing, and how far apart
// the tasks of simultaneous requests really start, by their own clocks.
func BenchmarkEmulatorOverhead(b *testing.B) {
	binary := testkit.Build(b, "emusim")
	sweep := func(command string, parallelism, concurrency int) outcome {
		return timed(b, 2, emusim(b, binary, "EmulationRun", fmt.Sprintf(`
application: {command: %s}
workers: {provider: Local, cpu: 1}
sweep: {cells: [{parallelism: %d, concurrency: %d}], repetitions: 300, warmup: 0}`, command, parallelism, concurrency))...)
	}
	for parallelism := 1; parallelism <= 2; parallelism++ {
		b.ReportMetric(1000*float64(sweep("['true']", parallelism, 1).status(b).Samples[0].MeanSeconds), fmt.Sprintf("ms-on-%d-workers", parallelism))
	}

	stamp := filepath.Join(b.TempDir(), "stamp")
	testkit.Must(b, os.WriteFile(stamp+".cpp", []byte(stampSource), 0o644))
	testkit.Succeed(b, testkit.Tool(b, "g++"), "-O2", "-static", stamp+".cpp", "-o", stamp)
	for _, concurrency := range []int{2, 4} {
		log := filepath.Join(b.TempDir(), "starts")
		sweep(fmt.Sprintf("[%q, %q]", stamp, log), 1, concurrency)
		text, err := os.ReadFile(log)
		testkit.Must(b, err)
		var spreads []float64
		for together := range slices.Chunk(strings.Fields(string(text)), concurrency) {
			first, _ := strconv.ParseInt(slices.Min(together), 10, 64)
			last, _ := strconv.ParseInt(slices.Max(together), 10, 64)
			spreads = append(spreads, float64(last-first)/1e6)
		}
		slices.Sort(spreads)
		b.ReportMetric(spreads[len(spreads)/2], fmt.Sprintf("ms-p50-between-%d-starts", concurrency))
		b.ReportMetric(spreads[len(spreads)*95/100], fmt.Sprintf("ms-p95-between-%d-starts", concurrency))
	}
}
