package machine

import (
	"cmp"
	"math"
	"sync"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/catalogue"
)

// docs/catalogue.md says where these figures are from.
const (
	// A thread on a full VM takes so many times as long as alone, where it has a core to itself and where it has half of one.
	wholeCore, halfCore = 1.08, 1.7
	// Above usualVCPUs, that grows with sizePower of the VM's size, since more threads share the memory.
	usualVCPUs, sizePower = 4, 0.04
	// A thread on a PC is taken to be so many times as fast as on AWS's c7a.
	desktopSpeed = 1.2
)

// The processors that the agent reports where it knows no model.
const desktop, someArm = "Desktop", "Arm"

// UsualArchitecture returns the one that a program is built for, as far as the machine that measured it shows.
func (s Source) UsualArchitecture() v1alpha1.Architecture {
	if s.On.Processor == someArm {
		return v1alpha1.ArchitectureARM64
	}
	return cmp.Or(s.On.Architecture, v1alpha1.ArchitectureAMD64)
}

// fullCrowding is how many times as long a thread takes when all vCPUs of a type are busy, apart from the type's size.
func fullCrowding(t catalogue.Type) float64 {
	switch t.Cores {
	case 0:
		return math.Sqrt(wholeCore * halfCore)
	case t.VCPUs:
		return wholeCore
	}
	return halfCore
}

// crowding is the same for a share of busy vCPUs, with the size. Threads share cores only once each core has one.
func crowding(t catalogue.Type, share float64) float64 {
	share = min(share, 1)
	full, bySize := fullCrowding(t), math.Pow(max(float64(t.VCPUs)/usualVCPUs, 1), sizePower*share)
	switch {
	case full == wholeCore:
		return (1 + (wholeCore-1)*share) * bySize
	case share <= 0.5:
		return (1 + (wholeCore-1)*2*share) * bySize
	}
	half := 0.5 / wholeCore
	return share / (half + (1/full-half)*(2*share-1)) * bySize
}

// processorSpeeds holds the speed of a thread alone on each, and their mean and spread, all as logarithms.
type processorSpeeds struct {
	byName        map[string]float64
	usual, spread float64
}

func loneSpeed(t catalogue.Type) float64 { return math.Log(t.Speed * fullCrowding(t) / wholeCore) }

var processors = sync.OnceValue(func() processorSpeeds {
	var names []string
	families, seen := map[string][]float64{}, map[string]bool{}
	for _, t := range catalogue.Benchmarked() {
		if t.Processor == "" || t.VCPUs == 1 || seen[t.Family] {
			continue
		}
		if families[t.Processor] == nil {
			names = append(names, t.Processor)
		}
		families[t.Processor], seen[t.Family] = append(families[t.Processor], loneSpeed(t)), true
	}
	p, all := processorSpeeds{byName: map[string]float64{}}, []float64(nil)
	for _, name := range names {
		p.byName[name] = stat.Mean(families[name], nil)
		all = append(all, p.byName[name])
	}
	p.usual, p.spread = stat.MeanStdDev(all, nil)
	return p
})

// speedOf returns the logarithm of a thread's speed alone on a type, and the doubt about it beyond that about a benchmarked one.
func speedOf(t catalogue.Type) (speed, doubt float64) {
	all := processors()
	byProcessor, known := all.byName[t.Processor]
	switch {
	case t.Speed > 0:
		return loneSpeed(t), 0
	case known:
		return byProcessor, spreads.clock
	case t.Processor == desktop:
		return math.Log(desktopSpeed), spreads.desktop
	}
	return all.usual, all.spread
}
