package agent

import (
	"sync"
	"syscall"

	"emusim.io/emusim/internal/worker/proc"
)

// freezer stops all tasks until further notice, which is what a pause is where there is no VM to pause.
// Its zero value is not frozen.
type freezer struct {
	mutex  sync.Mutex
	frozen bool
	// groups are those of the running tasks, which a kernel that lists no children would not reveal.
	groups map[int]bool
}

func (f *freezer) set(frozen bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.frozen == frozen {
		return
	}
	f.frozen = frozen
	signal := syscall.SIGCONT
	if frozen {
		signal = syscall.SIGSTOP
	}
	for group := range f.groups {
		signalGroup(group, signal)
	}
	processes, _ := proc.Descendants()
	signalTasks(processes, signal)
}

// hold makes a task that has just started share the fate of the others, until the returned function is called.
func (f *freezer) hold(group int) (release func()) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.groups == nil {
		f.groups = map[int]bool{}
	}
	if f.groups[group] = true; f.frozen {
		signalGroup(group, syscall.SIGSTOP)
	}
	return func() {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		delete(f.groups, group)
	}
}

// wake lets processes go on that were stopped for another reason, unless they are frozen.
func (f *freezer) wake(processes []proc.Process) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if !f.frozen {
		signalTasks(processes, syscall.SIGCONT)
	}
}

func signalTasks(processes []proc.Process, signal syscall.Signal) {
	own := syscall.Getpgrp()
	for _, process := range processes {
		// A task is in the agent's own group for a moment after the fork.
		if process.Group != own && process.Group > 1 {
			signalGroup(process.Group, signal)
		}
	}
}
