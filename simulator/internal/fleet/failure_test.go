package fleet

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/kernel"
)

// script draws its values in turn, and 0.99 after them.
type script []float64

func (s *script) Uint64() uint64 {
	value := 0.99
	if len(*s) > 0 {
		value, *s = (*s)[0], (*s)[1:]
	}
	return uint64(value * (1 << 53))
}

// ends notes when each request ends, with a cross if it failed.
type ends []string

func (e ends) Lease(LeaseRecord) {}

func (e ends) Request(r RequestRecord) {
	e[r.Number-1] = fmt.Sprint(r.End.Seconds())
	if r.State == Failed {
		e[r.Number-1] += "x"
	}
}

type job struct {
	arrival, runtime float64
	tasks            int
}

func play(t *testing.T, config Config, fault func(*Fleet), jobs ...job) string {
	t.Helper()
	f, got := New(config), make(ends, len(jobs))
	f.Begin(Round{Recorder: got})
	fault(f)
	for _, j := range jobs {
		testkit.Must(t, f.Submit(&Request{Arrival: kernel.FromSeconds(j.arrival), Tasks: j.tasks, Work: j.runtime}))
	}
	_, err := f.Finish()
	testkit.Must(t, err)
	return strings.Join(got, " ")
}

func configOf(vms int, placement v1alpha1.Placement, policy v1alpha1.RecoveryPolicy) Config {
	return Config{
		VMs: vms, Slots: 1, Queue: true, Failures: &v1alpha1.Failures{TaskProbability: new(0.5), MeanTimeToVMFailure: "30000d"},
		Types:  []Type{{VMType: v1alpha1.VMType{Cores: 1, Speed: 1, BootTime: &v1alpha1.Distribution{Constant: new(v1alpha1.Amount(3))}}}},
		Policy: v1alpha1.FleetPolicy{Placement: placement, Recovery: &v1alpha1.Recovery{Policy: policy, MaxAttempts: 2}},
	}
}

func failFirstTaskHalfway(f *Fleet) { f.faults.taskRNG = rand.New(&script{0, 0.5}) }

func TestRecoveryFromAFailedTask(t *testing.T) {
	// The first fails on VM 0 at 5 s. Greedy binds the third to VM 1 and the fourth to VM 0.
	for _, test := range []struct {
		policy         v1alpha1.RecoveryPolicy
		shared, greedy string
	}{
		{v1alpha1.RecoveryDrop, "5x 7 9 10", "5x 7 11 8"},
		{v1alpha1.RecoveryRestart, "15 7 11 14", "15 7 11 18"},
		{v1alpha1.RecoveryRequeue, "19 7 9 10", "18 7 11 8"},
		{v1alpha1.RecoveryMove, "15 7 11 14", "21 7 11 8"},
	} {
		for placement, want := range map[v1alpha1.Placement]string{v1alpha1.PlacementLeastLoaded: test.shared, v1alpha1.PlacementGreedy: test.greedy} {
			got := play(t, configOf(2, placement, test.policy), failFirstTaskHalfway, job{0, 10, 1}, job{0, 7, 1}, job{1, 4, 1}, job{2, 3, 1})
			if got != want {
				t.Errorf("%s, %s: got %s, want %s", test.policy, placement, got, want)
			}
		}
	}
}

func TestMoveTakesAnotherVMWhereRestartStays(t *testing.T) {
	for policy, want := range map[v1alpha1.RecoveryPolicy]string{v1alpha1.RecoveryRestart: "15", v1alpha1.RecoveryMove: "10"} {
		config := configOf(2, v1alpha1.PlacementLeastLoaded, policy)
		config.Types = append(config.Types, Type{VMType: v1alpha1.VMType{Cores: 1, Speed: 2}})
		if got := play(t, config, failFirstTaskHalfway, job{0, 10, 1}); got != want {
			t.Errorf("%s: got %s, want %s", policy, got, want)
		}
	}
}

func TestABagFailsWithOneTaskAndAttemptsRunOut(t *testing.T) {
	if got := play(t, configOf(2, "", v1alpha1.RecoveryDrop), failFirstTaskHalfway, job{0, 10, 2}); got != "10x" {
		t.Errorf("a bag: %s", got)
	}
	twice := func(f *Fleet) { f.faults.taskRNG = rand.New(&script{0, 0.5, 0, 0.25}) }
	if got := play(t, configOf(1, "", v1alpha1.RecoveryRestart), twice, job{0, 10, 1}); got != "7.5x" {
		t.Errorf("two failures: %s", got)
	}
}

func TestRecoveryFromALostVM(t *testing.T) {
	// The only VM is lost at 4 s, and its replacement is ready at 7 s.
	loseVM := func(f *Fleet) {
		f.risks.taskProbability, f.leases[0].fate = 0, Failure
		f.kernel.Set(f.leases[0].lifeTimer, 4*kernel.Second)
	}
	for policy, want := range map[v1alpha1.RecoveryPolicy]string{
		v1alpha1.RecoveryDrop: "4x 9", v1alpha1.RecoveryRestart: "17 19", v1alpha1.RecoveryRequeue: "19 9", v1alpha1.RecoveryMove: "17 19",
	} {
		for _, placement := range []v1alpha1.Placement{v1alpha1.PlacementLeastLoaded, v1alpha1.PlacementGreedy} {
			if got := play(t, configOf(1, placement, policy), loseVM, job{0, 10, 1}, job{1, 2, 1}); got != want {
				t.Errorf("%s, %s: got %s, want %s", policy, placement, got, want)
			}
		}
	}
}
