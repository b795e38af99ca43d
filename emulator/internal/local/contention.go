package local

import (
	"time"

	"emusim.io/emusim/internal/worker/proc"
)

const (
	// leastWindow is the CPU time, over all cores, below which the kernel's ticks are too coarse to judge by.
	leastWindow = time.Second
	// fullShare is how busy a machine is when processes have to wait for it.
	fullShare = 0.95
	// contentionSlack is the cores' worth of error to allow for.
	contentionSlack = 0.1

	contentionWarning = "other programs took CPU time that the workers needed, so some timings are too long; measure on a quiet machine, or lower workers.cpu"
)

// contentionMonitor notices when other programs leave the workers less than their shares.
type contentionMonitor struct {
	machine proc.MachineTime
	own     time.Duration
	at      time.Time
}

// look returns a warning if, since the last look, the machine was full and others used more than the workers leave.
func (r *contentionMonitor) look(workerCores float64) string {
	machine, now := proc.Machine(), time.Now()
	busy, idle := machine.Busy-r.machine.Busy, machine.Idle-r.machine.Idle
	if busy+idle < leastWindow {
		return ""
	}
	_, own := proc.Descendants()
	own += proc.OwnCPU()
	previous := *r
	*r = contentionMonitor{machine, own, now}
	if previous.at.IsZero() {
		return ""
	}
	elapsed := now.Sub(previous.at).Seconds()
	otherCores := (busy - (own - previous.own)).Seconds() / elapsed
	spareCores := (busy+idle).Seconds()/elapsed - workerCores
	if float64(busy) > fullShare*float64(busy+idle) && otherCores > spareCores+contentionSlack {
		return contentionWarning
	}
	return ""
}
