package accuracy

import (
	"cmp"
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/internal/testkit"
)

// marginDraws is the number of samples of each bag, for each deadline.
const marginDraws = 5

// BenchmarkMargin compares the VMs that emusim advises with those that a recorded bag really needs. Each trial makes up
// the profile of a real bag, and asks for the cheapest fleet that meets a deadline. That is the bag's true makespan on a
// chosen fleet, so the right answer is known. A formula that fits on a napkin answers from the same sample. -v prints every trial.
func BenchmarkMargin(b *testing.B) {
	bags := largestBags(b)
	for _, kind := range []taskKind{
		{name: "computing", onCPU: 0.99, largestFleet: 1000},
		{name: "sharing-storage", onCPU: 0.6, contention: 0.033, largestFleet: 16},
	} {
		trials := kind.trials(bags)
		b.Run(kind.name+"/default", func(b *testing.B) { measureMargin(b, trials, nil) })
		b.Run(kind.name+"/even-odds", func(b *testing.B) { measureMargin(b, trials, new(0.5)) })
	}
}

type taskKind struct {
	name              string
	onCPU, contention float64
	largestFleet      int
}

type marginTrial struct {
	truth
	// name also seeds the measurements.
	name     string
	deadline float64
	needed   int
}

// trials sets deadlines that leave each VM about 20 tasks, and about 8.
func (k taskKind) trials(bags map[string][]float64) (trials []marginTrial) {
	for _, name := range slices.Sorted(maps.Keys(bags)) {
		bag := truth{seconds: bags[name], onCPU: k.onCPU, contention: k.contention}
		count := len(bag.seconds)
		for _, fleet := range slices.Compact([]int{min(count/20, k.largestFleet), min(count/8, k.largestFleet)}) {
			deadline, needed := 1.001*bag.makespan(fleet), 1
			for bag.makespan(needed) > deadline {
				needed++
			}
			for draw := range marginDraws {
				trials = append(trials, marginTrial{bag, fmt.Sprintf("%s/%d/%d", name, fleet, draw), deadline, needed})
			}
		}
	}
	return trials
}

func measureMargin(b *testing.B, trials []marginTrial, confidence *float64) {
	var emusim, napkin score
	for _, t := range trials {
		profile := t.profile(rand.New(rand.NewChaCha8(sha256.Sum256([]byte(t.name)))))
		advised := int(advise(b, profile, t.deadline, confidence).VMs)
		guessed := askNapkin(sampledSeconds(profile.Tasks), len(t.seconds), t.deadline)
		emusim.add(t, advised)
		napkin.add(t, guessed)
		if testing.Verbose() {
			fmt.Printf("  %-32s needs %4d  emusim %4d  napkin %4d\n", t.name, t.needed, advised, guessed)
		}
	}
	fmt.Printf("%s, %d trials\n", b.Name(), len(trials))
	emusim.report(b, "emusim")
	napkin.report(b, "napkin")
}

// askNapkin spreads a generous estimate of the work evenly, and allows most of the longest task for the last wave.
func askNapkin(sample []float64, count int, deadline float64) int {
	mean, deviation := stat.MeanStdDev(sample, nil)
	work := float64(count) * (mean + 1.645*deviation/math.Sqrt(float64(len(sample))))
	room := deadline - 0.7*slices.Max(sample)
	if room <= 0 {
		return count
	}
	return min(count, int(math.Ceil(work/room)))
}

// score is how one adviser did.
type score struct {
	answered, inTime float64
	// bought has advised / needed for each trial, where no answer counts as infinite.
	bought []float64
}

func (s *score) add(t marginTrial, vms int) {
	if vms == 0 {
		s.bought = append(s.bought, math.Inf(1))
		return
	}
	s.answered++
	s.bought = append(s.bought, float64(vms)/float64(t.needed))
	if t.makespan(vms) <= t.deadline {
		s.inTime++
	}
}

func (s *score) report(b *testing.B, adviser string) {
	answered, inTime, bought := 100*s.answered/float64(len(s.bought)), 100*s.inTime/max(s.answered, 1), median(s.bought)
	fmt.Printf("  %s answers %.0f%%, %.0f%% of them in time, buys %.2fx\n", adviser, answered, inTime, bought)
	b.ReportMetric(answered, "%-answered-"+adviser)
	b.ReportMetric(inTime, "%-in-time-"+adviser)
	b.ReportMetric(bought, "x-bought-"+adviser)
}

// largestBags returns the task times of the two largest bags of each program, if they have 100 tasks.
func largestBags(b *testing.B) map[string][]float64 {
	file, err := os.Open(testkit.PublicData(b, "bags.csv"))
	testkit.Must(b, err)
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	testkit.Must(b, err)
	program, bag, seconds := slices.Index(rows[0], "program"), slices.Index(rows[0], "bag"), slices.Index(rows[0], "seconds")

	times, bagsOf := map[string][]float64{}, map[string][]string{}
	for _, row := range rows[1:] {
		if times[row[bag]] == nil {
			bagsOf[row[program]] = append(bagsOf[row[program]], row[bag])
		}
		value, err := strconv.ParseFloat(row[seconds], 64)
		testkit.Must(b, err)
		times[row[bag]] = append(times[row[bag]], value)
	}
	largest := map[string][]float64{}
	for _, names := range bagsOf {
		slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(len(times[b]), len(times[a])) })
		for _, name := range names[:min(len(names), 2)] {
			if len(times[name]) >= 100 {
				largest[name] = times[name]
			}
		}
	}
	return largest
}
