package emulator_test

import (
	"context"
	"testing"

	"emusim.io/emusim/emulator"
	"emusim.io/emusim/emulator/internal/local"
	"emusim.io/emusim/internal/pool"
	"emusim.io/emusim/internal/testkit"
)

// drainingNode evicts the first worker of each slot, one with each look.
type drainingNode struct {
	pool.Pool
	evicted int
}

func (d *drainingNode) Sync(ctx context.Context, wanted []pool.Request) (pool.Roster, error) {
	roster, err := d.Pool.Sync(ctx, wanted)
	if d.evicted < len(roster.Workers) {
		roster.Workers[d.evicted].Spoiled = "was evicted"
		d.evicted++
	}
	return roster, err
}

func TestDrainingANodeIsOneSetbackHoweverManyWorkersItHeld(t *testing.T) {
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
