package sweep

import (
	"fmt"
	"math"
)

// severalThreads is more than the brief overlap of a shell and its children makes.
const severalThreads = 1.5

// threadWarnings notices a program whose threads have to take turns, which can cost far more than it gains.
func (s *Sweep) threadWarnings() []string {
	const computes = 0.2
	var seconds, cpu, threads float64
	for _, t := range s.tasks.Times {
		seconds, cpu = seconds+float64(t.Seconds), cpu+float64(t.CPUSeconds)
		threads += float64(t.CPUSeconds * max(t.Threads, 1))
	}
	cores := float64(s.Shape.Cores)
	if cpu <= computes*seconds*min(cores, 1) || threads/cpu < severalThreads*math.Ceil(cores) {
		return nil
	}
	return []string{fmt.Sprintf("a task runs about %.0f threads at once on a worker whose cpu is %g, and may be much faster with fewer; "+
		"try the program's own option, or OMP_THREAD_LIMIT=%d or OMP_NUM_THREADS=%[3]d in application.env", threads/cpu, cores, int(math.Ceil(cores)))}
}
