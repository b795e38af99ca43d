package emulator_test

import (
	"context"
	"strings"
	"syscall"
	"testing"

	"emusim.io/emusim/emulator"
	"emusim.io/emusim/emulator/internal/local"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/proc"
	"emusim.io/emusim/internal/worker/provider"
)

// hypervisor pauses its one worker as KubeVirt would: the agent falls silent too.
type hypervisor struct {
	*local.Pool
	paused bool
	pauses int
}

func (h *hypervisor) Sync(ctx context.Context, wanted []provider.Request) (provider.WorkerStatuses, error) {
	if paused := len(wanted) > 0 && wanted[0].Paused; paused != h.paused {
		signal := syscall.SIGCONT
		if h.paused = paused; paused {
			signal = syscall.SIGSTOP
			h.pauses++
		}
		processes, _ := proc.Descendants()
		for _, process := range processes {
			_ = syscall.Kill(process.ID, signal) // a task may just have ended
		}
	}
	statuses, err := h.Pool.Sync(ctx, wanted)
	for i := range statuses.Workers {
		statuses.Workers[i].Paused = h.paused
	}
	return statuses, err
}

func TestAPausedVMMayBeSilentForLongerThanALostOne(t *testing.T) {
	r := newTrial(t, "sleep 0.1", "", strings.Replace(oneInstance(20, "{name: a, teardown: ['true']}", "pause: {after: {constant: 1}, duration: {constant: 17}}"),
		"provider: Local, cpu: 250m", "provider: KubeVirt, image: guest", 1))
	workers, err := local.New(r.spec, r.options.AgentCommand)
	testkit.Must(t, err)
	defer workers.Close()
	host := &hypervisor{Pool: workers}
	result, err := emulator.Run(t.Context(), r.spec, emulator.Options{Pool: host})
	testkit.Must(t, err)
	// The runs together take less time than the pause, unless it is in one of them.
	if c := result.Churn; host.pauses != 1 || c.Failed > 0 || c.Destroyed != 1 || len(c.Performance) != 1 || c.Performance[0].MeanSeconds*float64(c.Performance[0].Runs) > 15 {
		t.Errorf("after %d pauses: %+v, %v", host.pauses, c, result.Warnings)
	}
}
