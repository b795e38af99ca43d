package agent

import (
	"time"

	"emusim.io/emusim/internal/worker/proc"
)

// A task is looked at ever less often, so that a short one is seen and a long one is not disturbed.
const firstGlance, rarestGlance = 4 * time.Millisecond, 2 * time.Second

// watch follows a process that has just started, for what the kernel does not report when it ends. The function that it returns
// stops that, and completes the kernel's report.
func watch(id int) (complete func(*Usage)) {
	var peak int64
	var busy, runnable float64
	inherited, stop, stopped := proc.OwnPeak(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for pause := firstGlance; ; pause = min(pause*3/2, rarestGlance) {
			select {
			case <-stop:
				return
			case <-time.After(pause):
			}
			glance := proc.GlanceAt(id)
			peak = max(peak, glance.PeakBytes)
			if glance.Runnable > 0 {
				busy, runnable = busy+pause.Seconds(), runnable+pause.Seconds()*float64(glance.Runnable)
			}
		}
	}()
	return func(usage *Usage) {
		close(stop)
		<-stopped
		// On Linux the kernel's figure starts from the agent's own, which it counts to within a few pages for each core.
		const slack = 1 << 20
		if inherited > 0 && usage.PeakBytes <= inherited+slack {
			usage.PeakBytes = peak
		}
		if busy > 0 {
			usage.Threads = runnable / busy
		}
	}
}
