package emulator_test

import (
	"context"
	"testing"

	"emusim.io/emusim/emulator"
	"emusim.io/emusim/emulator/internal/local"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

// drainingNode evicts the first worker of each slot, one with each look.
type drainingNode struct {
	provider.Pool
	evicted int
}

func (d *drainingNode) Sync(ctx context.Context, wanted []provider.Request) (provider.WorkerStatuses, error) {
	statuses, err := d.Pool.Sync(ctx, wanted)
	if d.evicted < len(statuses.Workers) {
		statuses.Workers[d.evicted].FailureReason = "was evicted"
		d.evicted++
	}
	return statuses, err
}

func TestDrainingANodeIsOneDisturbanceHoweverManyWorkersItHeld(t *testing.T) {
	r := newTrial(t, "true", "", "sweep: {cells: [{parallelism: 7, concurrency: 1}], repetitions: 1, warmup: 0}\nworkers: {provider: Local, cpu: 100m}")
	workers, err := local.New(r.spec, r.options.AgentCommand)
	testkit.Must(t, err)
	defer workers.Close()
	node := &drainingNode{Pool: workers}
	r.options.Pool = node
	result, err := emulator.Run(t.Context(), r.spec, r.options)
	if testkit.Must(t, err); node.evicted != 7 || len(result.Samples) != 1 {
		t.Errorf("got %+v after %d evictions", result, node.evicted)
	}
}
