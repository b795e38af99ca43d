package simulator_test

import (
	"context"
	"encoding/json"
	"sync"
	"testing"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// board holds what the members have offered. It waits for those who are present, so that what they take does not depend on timing.
type board struct {
	changed       *sync.Cond
	offers        map[string][][]byte
	size, present int
}

type member struct {
	*board
	place int
}

func (m member) Place() (int, int) { return m.place, m.size }

func (m member) Exchange(_ context.Context, key string, own []byte) [][]byte {
	m.changed.L.Lock()
	defer m.changed.L.Unlock()
	m.offers[key] = append(m.offers[key], own)
	for m.changed.Broadcast(); len(m.offers[key]) < m.present; {
		m.changed.Wait()
	}
	return m.offers[key]
}

func TestATeamGivesTheAnswersOfOneProcess(t *testing.T) {
	const random = "interarrival: {exponential: {mean: 30}}"
	for name, text := range map[string]string{
		"a search on a profile": "profile: {path: p.csv}\nworkload: [{name: a, " + random + ", tasks: {constant: 4}}]\nfleet: {whenFull: Queue}\nobjectives: {maxP95Response: 100s}\nanalysis: {skip: true}",
		"pulled bags beside requests": "workload: [{name: a, " + random + ", dispatch: Pull, tasks: {constant: 9}, taskRuntime: {exponential: {mean: 5}}}, {name: b, " + random +
			", runtime: {exponential: {mean: 9}}, deadline: {constant: 12}}]\nfleet: {sizes: [3], whenFull: Queue}",
		"a cloud": "workload: [{name: a, " + random + ", runtime: {exponential: {mean: 60}}}]\ntimeSeries: {interval: 10m}\nfleet: {sizes: [9], whenFull: Queue, scaling: {minVMs: 1, utilization: {target: 0.8}},\n" +
			"  vmTypes: [{name: a, pricePerHour: 1, plan: Spot, meanTimeToInterruption: 20m, bootTime: {constant: 45}}]}",
		"a farm": "workload: [{name: a, " + random + ", dispatch: Pull, tasks: {constant: 4}, runtime: {exponential: {mean: 20}}, maxRunningTasks: 5}, {name: b, " + random +
			", runtime: {constant: 9}, priority: 1, input: {megabytes: {constant: 5}}}]\nfleet: {sizes: [7], preemption: Restart, scaling: {queue: {}}, billing: {increment: 1m, inboundPerGB: 1},\n" +
			"  vmTypes: [{name: a, pricePerHour: 1, plan: Reserved}, {name: b, pricePerHour: 2}], mix: [{vmType: a, chooseCount: true}, {vmType: b}]}",
		"workflows": "infrastructure: {hosts: [{name: a, cores: 2, memory: 8Gi, power: {table: [90, 300]}}], workflows: [{name: w, phases: [{computeSeconds: {exponential: {mean: 40}}}]}],\n" +
			"  streams: [{name: s, workflow: w, " + random + "}]}",
		"hosts": "workload: [{name: a, " + random + ", runtime: {exponential: {mean: 60}}}]\nfleet: {sizes: [4], vmTypes: [{name: a, cores: 4, memory: 16Gi}]}\n" +
			"infrastructure: {hosts: [{name: a, count: 2, cores: 8, memory: 64Gi, power: {table: [90, 300]}}]}",
	} {
		spec, options := specOf(t, text+"\nduration: 1h\nrounds: 7"), simulator.Options{Files: folder("p.csv", amdahl)}
		alone, err := simulator.New(spec, options)
		testkit.Must(t, err)
		exchanges := 0
		for answers := map[string]json.RawMessage{}; ; {
			_, missing, err := simulator.Assemble(spec, answers)
			if testkit.Must(t, err); len(missing) == 0 {
				break
			}
			part := missing[0]
			answers[part], err = alone.Answer(t.Context(), part)
			testkit.Must(t, err)
			// In the second team, one member never starts.
			for _, present := range []int{3, 2} {
				shared := &board{sync.NewCond(&sync.Mutex{}), map[string][][]byte{}, 3, present}
				var team errgroup.Group
				for place := range present {
					options.Team = member{shared, place}
					sim, err := simulator.New(spec, options)
					testkit.Must(t, err)
					team.Go(func() error {
						answer, err := sim.Answer(t.Context(), part)
						if (place == 0 || answer != nil) && string(answer) != string(answers[part]) {
							t.Errorf("%s, %s: member %d has\n%s\nand one process\n%s", name, part, place, answer, answers[part])
						}
						return err
					})
				}
				testkit.Must(t, team.Wait())
				exchanges += len(shared.offers)
			}
		}
		if exchanges == 0 {
			t.Errorf("%s: nothing was shared", name)
		}
	}
}
