package actuator

import (
	"context"
	"sync"
)

// pauses holds back an instance's runs from the first of its VMs to pause until the last has resumed,
// since a run may depend on any of them.
type pauses struct {
	mutex  sync.Mutex
	paused map[int]bool
	// begun counts the pauses, so that a run can tell whether one fell into it.
	begun int
	// running is closed while no VM is paused.
	running chan struct{}
}

func (p *pauses) init() {
	p.paused, p.running = map[int]bool{}, make(chan struct{})
	close(p.running)
}

func (p *pauses) begin(vm int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.paused) == 0 {
		p.begun, p.running = p.begun+1, make(chan struct{})
	}
	p.paused[vm] = true
}

func (p *pauses) end(vm int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.paused[vm] && len(p.paused) == 1 {
		close(p.running)
	}
	delete(p.paused, vm)
}

func (p *pauses) state() (begun int, paused bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.begun, len(p.paused) > 0
}

// awaitRunning returns the number of pauses that are over.
func (p *pauses) awaitRunning(ctx context.Context) (int, error) {
	p.mutex.Lock()
	begun, running := p.begun, p.running
	p.mutex.Unlock()
	select {
	case <-running:
	case <-ctx.Done():
	}
	return begun, ctx.Err()
}
