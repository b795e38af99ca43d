package machine

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/internal/data/catalogue"
)

// spreads are standard deviations of the logarithm of a task's time, which add as variances do.
var spreads = struct {
	// anyType is between two of one processor and size, and processor between two processors beyond what benchmarks say.
	anyType, processor float64
	// size is for each doubling or halving from a VM that was measured when full. Where none was, crowding is for a full one of usualVCPUs.
	size, crowding float64
	// clock is for a processor that was benchmarked in another cloud, and desktop for a PC.
	clock, desktop float64
	// gpu is for the time that a task spends on a GPU of another model.
	gpu float64
}{anyType: 0.04, processor: 0.17, size: 0.14, crowding: 0.13, clock: 0.08, desktop: 0.25, gpu: 0.5}

// mostDoublings is as far as the data on sizes reaches.
const mostDoublings = 2

// Estimate is how a task runs on a type. Its times are multiples of the task's time alone on the measured worker.
type Estimate struct {
	Type catalogue.Type
	Task
	// Scale turns them into multiples of another profile's.
	Scale float64
	// Spread is the standard deviation of the logarithm of the time that it computes for.
	Spread float64
	// speed turns the measured CPU time into that of threads alone on the type. excess is how much more than usual a full VM slows them.
	speed, excess float64
	// waitingSpread is that of the rest of its time.
	waitingSpread float64
}

// To returns the estimate for a type.
func (s Source) To(t catalogue.Type) Estimate {
	e := Estimate{Type: t, Task: s.Task, Scale: 1, speed: 1, excess: 1}
	if s.Full {
		e.speed = crowding(s.On, 1)
	} else if s.On.VCPUs > 0 {
		e.speed = crowding(s.On, s.Threads/float64(s.On.VCPUs))
	}
	if s.Tasks > 1 {
		itself := Estimate{Type: s.On, Task: s.Task, Scale: 1, speed: e.speed, excess: 1}
		e.excess = s.Slowdown * itself.Time(1, 0) / itself.Time(s.Tasks, 0)
	}
	doubts := []float64{spreads.anyType}
	from, fromDoubt := speedOf(s.On)
	to, toDoubt := speedOf(t)
	switch {
	case s.SharesFamily(t):
	case s.AllOnGPU:
		e.speed, doubts = crowding(t, 1), append(doubts, spreads.gpu)
	// A cluster of one's own is as likely as not where the workers ran.
	case t.Own && t.Processor == "":
		doubts = append(doubts, spreads.processor, processors().spread)
	case t.Processor != "" && t.Processor == s.On.Processor:
		e.speed, doubts = e.speed*math.Exp(to-from), append(doubts, fromDoubt, toDoubt)
	default:
		e.speed, doubts = e.speed*math.Exp(to-from), append(doubts, fromDoubt, toDoubt, spreads.processor)
	}
	if s.GPUs > 0 && !s.SharesFamily(t) {
		e.waitingSpread = spreads.gpu
	}
	for _, doubt := range append(doubts, s.doubtsOfAFullVM(t)...) {
		e.Spread = math.Hypot(e.Spread, doubt)
	}
	return e
}

// SharesFamily reports whether a type has the same hardware as the measured one, though maybe in another amount.
func (s Source) SharesFamily(t catalogue.Type) bool {
	return s.On.Name != "" && (s.On.Family == t.Family || s.On.Own && t.Own)
}

func (s Source) wasFull() bool { return s.Full || s.Tasks > 0 }

func (s Source) doubtsOfAFullVM(t catalogue.Type) (doubts []float64) {
	wasFull, doublings := s.wasFull(), math.Log2(float64(max(t.VCPUs, usualVCPUs))/usualVCPUs)
	if !wasFull {
		doubts = append(doubts, spreads.crowding)
	} else if s.On.VCPUs > 0 {
		doublings = math.Abs(math.Log2(float64(t.VCPUs) / float64(s.On.VCPUs)))
	}
	doubts = append(doubts, spreads.size*min(doublings, mostDoublings))
	// A vCPU that may be a core or half of one is as far from either.
	eitherWay := math.Log(halfCore/wholeCore) / 2
	if wasFull && s.On.Own && t.Own {
		return doubts
	}
	if t.Cores == 0 {
		doubts = append(doubts, eitherWay)
	}
	if wasFull && s.On.Cores == 0 {
		doubts = append(doubts, eitherWay)
	}
	return doubts
}

// Time returns that of a task on a VM that runs so many, where the type is as slow as a normal score says.
func (e Estimate) Time(tasks int, score float64) float64 {
	vcpus, count := float64(e.Type.VCPUs), float64(tasks)
	cpu, threads := e.CPU/e.speed*math.Exp(e.Spread*score), min(e.Threads, vcpus)
	waiting := (e.Waiting + e.WaitGrowth*(count-1)) * math.Exp(e.waitingSpread*score)
	busy := min(count*cpu/(cpu/threads+waiting)/vcpus, 1)
	slowed := func(share float64) float64 {
		return cpu * crowding(e.Type, share) * math.Pow(e.excess, max(share-1/vcpus, 0)/max(1-1/vcpus, 1/vcpus))
	}
	return e.Scale * max(waiting+slowed(busy)/threads, count*slowed(busy)/(float64(e.Type.FreeMilliCPU())/1000))
}

// Slots lists the numbers of tasks on a VM that are worth trying: those that keep all vCPUs busy and, where two share a core,
// those that each have their own. It is empty for a type that has no room for one.
func (e Estimate) Slots() []int32 {
	// A task keeps a vCPU to itself unless it mostly waits, and threads that nearly fit do.
	const nearly = 0.15
	most := e.Fit(e.Type)
	if most == 0 {
		return nil
	}
	turns := math.Floor(1 + e.Waiting*e.speed*e.Threads/max(e.CPU, math.SmallestNonzeroFloat64) + nearly)
	each := max(min(turns/e.Threads, e.MostPerVCPU), 1/e.Threads)
	fill := func(count int32) int32 { return min(max(int32(float64(count)*each+nearly), 1), most) }
	return slices.Compact([]int32{fill(e.Type.VCPUs), fill(cmp.Or(e.Type.Cores, e.Type.VCPUs))})
}

// Best returns the estimate for a type from several sources, whose tasks take so many times as long alone as the one that it is to be
// a multiple of. It is from the source that leaves the least doubt, and of equals from the middle one.
func Best(sources []Source, scales []float64, t catalogue.Type) Estimate {
	const alike = 1.05
	var all []Estimate
	for i, source := range sources {
		// Only a full VM shows how the program's own threads get along.
		if !source.wasFull() && slices.ContainsFunc(sources, Source.wasFull) {
			continue
		}
		e := source.To(t)
		e.Scale = scales[i]
		all = append(all, e)
	}
	least := slices.MinFunc(all, func(a, b Estimate) int { return cmp.Compare(a.Spread, b.Spread) }).Spread
	all = slices.DeleteFunc(all, func(e Estimate) bool { return e.Spread > alike*least })
	slices.SortStableFunc(all, func(a, b Estimate) int { return cmp.Compare(a.Time(int(t.VCPUs), 0), b.Time(int(t.VCPUs), 0)) })
	return all[len(all)/2]
}

// Unlike returns the first so many of some types whose hardware differs, so that measuring each tells something new.
func Unlike[T any](ranked []T, typeOf func(T) catalogue.Type, count int) (picked []T) {
	for _, next := range ranked {
		t := typeOf(next)
		alike := func(other T) bool {
			o := typeOf(other)
			return o.Family == t.Family || t.Processor != "" && o.Processor == t.Processor && fullCrowding(o) == fullCrowding(t)
		}
		if len(picked) < count && !slices.ContainsFunc(picked, alike) {
			picked = append(picked, next)
		}
	}
	return picked
}
