package fleet

import (
	"fmt"
	"math"

	"emusim.io/emusim/simulator/internal/kernel"
)

// Table gives the response time in seconds of a request of some parallelism, on VMs that each hold
// concurrency tasks, and whether that lies outside the measured range.
type Table func(parallelism, concurrency int) (seconds float64, extrapolated bool, err error)

// slowdownTable is how fast the tasks of one size of request advance on one type of VM, by its load. It is filled
// in on demand, since a table may be slow, or undefined where no request goes.
type slowdownTable struct {
	// nanosPerSecond is how long a second of a request's own runtime takes on the type.
	nanosPerSecond float64
	vmType         *vmType
	parallelism    int
	// table is nil where tasks share the cores fairly.
	table Table
	// leastShare is the VM time that a second of a task takes at best.
	leastShare float64
	// alone is the table's time at a load of one, in seconds.
	alone  float64
	byLoad []step
}

type step struct {
	slowdownTable *slowdownTable
	// stretch is how much longer a task takes than alone, and rate is its inverse.
	stretch, rate float64
	// fixedWork scales the work of a task that arrives at this load.
	fixedWork    float64
	extrapolated bool
}

// maxListed is the highest key whose slowdowns are kept in a list.
const maxListed = 1 << 13

// slowdownsOf returns the slowdowns of a request's tasks on the type.
func (k *vmType) slowdownsOf(r *request) *slowdownTable {
	// A key is twice the parallelism, and odd for the type's Sharing.
	key := 2 * r.Parallelism
	if k.Table == nil {
		key = 2 // fair sharing treats all alike
	} else if k.Sharing != nil && !r.FromTable {
		key++
	}
	if key < len(k.slowdowns) && k.slowdowns[key] != nil {
		return k.slowdowns[key]
	}
	return k.addSlowdowns(key)
}

func (k *vmType) addSlowdowns(key int) *slowdownTable {
	p := k.wideSlowdowns[key]
	if p != nil {
		return p
	}
	p = &slowdownTable{
		nanosPerSecond: float64(kernel.Second) / k.Speed, vmType: k, parallelism: key / 2,
		table: [2]Table{k.Table, k.Sharing}[key%2], byLoad: []step{{}},
	}
	p.extend(1)
	p.leastShare = leastShare(p)
	if key > maxListed {
		k.wideSlowdowns[key] = p
		return p
	}
	for key >= len(k.slowdowns) {
		k.slowdowns = append(k.slowdowns, nil)
	}
	k.slowdowns[key] = p
	return p
}

func (p *slowdownTable) at(load int) *step {
	if load >= len(p.byLoad) {
		p.extend(load)
	}
	return &p.byLoad[load]
}

func (p *slowdownTable) extend(upTo int) {
	for load := len(p.byLoad); load <= upTo; load++ {
		s := step{slowdownTable: p, stretch: max(float64(load)/float64(p.vmType.Cores), 1), fixedWork: 1}
		if p.table != nil {
			var seconds float64
			seconds, s.extrapolated = p.lookUp(load)
			if load == 1 {
				p.alone = seconds
			}
			s.stretch = seconds / p.alone
			if p.vmType.fixesWork {
				s.stretch, s.fixedWork = float64(load), s.stretch/float64(load)
			}
		}
		s.rate = 1 / s.stretch
		p.byLoad = append(p.byLoad, s)
	}
}

// lookUp keeps the first failure for the caller of Submit or Finish, and lets the event finish.
func (p *slowdownTable) lookUp(load int) (seconds float64, extrapolated bool) {
	seconds, extrapolated, err := p.table(p.parallelism, load)
	if err == nil && (math.IsNaN(seconds) || math.IsInf(seconds, 0) || seconds <= 0) {
		err = fmt.Errorf("the runtime model predicts %g s at parallelism %d and concurrency %d", seconds, p.parallelism, load)
	}
	if err == nil {
		return seconds, extrapolated
	}
	p.vmType.abort(err)
	return 1, false
}
