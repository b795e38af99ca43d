package churn_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/churn"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/testkit"
)

// cloud takes set times for its steps. The tests run it on synctest's clock, so every time is exact.
type cloud struct {
	// boot is that of an instance's first VM. The second takes twice as long, and so on.
	boot, define, destroy time.Duration
	// refused is an instance whose last VM fails to come up, and breaks holds how long others run before they do.
	refused string
	breaks  map[string]time.Duration
	// run, if set, is how long a command's one run takes.
	run time.Duration

	mutex sync.Mutex
	// slots counts how often each VM was made, and exists holds those that are there.
	slots  map[int]int
	exists map[int]bool
	calls  []string
	origin time.Time
}

type instance struct {
	*cloud
	churn.Order
}

func (c *cloud) Open(order churn.Order) churn.Instance { return instance{c, order} }

func (c *cloud) Restarts() int { return 0 }

func (i instance) take(ctx context.Context, step string, vm int, length time.Duration) error {
	i.mutex.Lock()
	i.calls = append(i.calls, fmt.Sprintf("%g %s %s/%d", time.Since(i.origin).Seconds(), step, i.Name, vm))
	i.mutex.Unlock()
	wait.For(ctx, length)
	return ctx.Err()
}

func (i instance) Create(ctx context.Context, vm int) (eventlog.Boot, error) {
	i.mutex.Lock()
	existed := i.exists[i.FirstSlot+vm]
	if i.exists[i.FirstSlot+vm] = true; !existed {
		i.slots[i.FirstSlot+vm]++
	}
	i.mutex.Unlock()
	if existed {
		return eventlog.Boot{}, nil
	} else if i.Name == i.refused && vm == len(i.VMs)-1 {
		wait.For(ctx, i.boot/2)
		return eventlog.Boot{}, errors.New("over quota")
	}
	boot := i.boot * time.Duration(vm+1)
	return eventlog.Boot{Scheduled: boot.Seconds() / 4, Launched: boot.Seconds() / 2, Answered: boot.Seconds()}, i.take(ctx, "create", vm, boot)
}

func (i instance) Define(ctx context.Context, vm int) error {
	return i.take(ctx, "define", vm, i.define)
}

func (i instance) Execute(ctx context.Context, vm int) error {
	if after, ok := i.breaks[i.Name]; ok {
		time.AfterFunc(after, func() { i.Broke(errors.New("crashed")) })
	}
	if i.run > 0 {
		count := i.Time(i.Application.VMs[vm].Name, i.Level())
		time.AfterFunc(i.run, func() { count(i.run) })
	}
	return i.take(ctx, "execute", vm, 0)
}

func (i instance) SetPaused(ctx context.Context, vm int, paused bool) error {
	return i.take(ctx, fmt.Sprint("paused=", paused), vm, 0)
}

func (i instance) Undefine(ctx context.Context, vm int, _ bool) error {
	return i.take(ctx, "undefine", vm, 0)
}

func (i instance) Destroy(ctx context.Context, vm int) error {
	err := i.take(ctx, "destroy", vm, i.destroy)
	i.mutex.Lock()
	defer i.mutex.Unlock()
	delete(i.exists, i.FirstSlot+vm)
	return err
}

// applications are a single VM, and a pair in two roles.
const applications = "applications: [{name: one}, {name: two, roles: [{name: a}, {name: b}]}]\n"

func load(t testing.TB, text string, files fstest.MapFS) (*churn.Scenario, error) {
	t.Helper()
	if !strings.Contains(text, "applications:") {
		text = applications + text
	}
	spec := "application: {command: ['true']}\nworkers: {provider: Local}\nchurn:\n  " + strings.ReplaceAll(text, "\n", "\n  ")
	return churn.Load(*testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "test", spec).Spec.Churn, files)
}

// played is a run that has ended.
type played struct {
	v1alpha1.ChurnResult
	record   eventlog.Record
	warnings string
	err      error
}

// play runs a scenario to its end. At each of the deaths, counted from the last, a new driver takes over from a snapshot.
func play(t *testing.T, c *cloud, text string, files fstest.MapFS, deaths ...time.Duration) (p played) {
	t.Helper()
	scenario, err := load(t, text, files)
	testkit.Must(t, err)
	synctest.Test(t, func(t *testing.T) {
		c.slots, c.exists, c.calls, c.origin = map[int]int{}, map[int]bool{}, nil, time.Now()
		for n, life := range append(deaths, 1000*time.Hour) {
			player := churn.NewPlayer(scenario, c)
			if n > 0 {
				record, err := eventlog.Decode("record", strings.NewReader(string(p.file(t)["events"].Data)))
				testkit.Must(t, errors.Join(err, player.Resume(record, p.ChurnResult)))
			}
			ctx, cancel := context.WithTimeout(t.Context(), life)
			p.err = player.Play(ctx)
			cancel()
			p.record, p.ChurnResult = player.Snapshot()
		}
	})
	p.warnings = strings.Join(scenario.Warnings(p.record, p.ChurnResult), "\n")
	if len(c.exists) > 0 || p.ActiveVMs != 0 || p.Created != p.Destroyed {
		t.Errorf("VMs %v are left after %+v", c.exists, p.ChurnCounts)
	}
	return p
}

// file holds the record under the name events.
func (p played) file(t testing.TB) fstest.MapFS {
	data, err := new(eventlog.Encoder).Encode(p.record)
	testkit.Must(t, err)
	return fstest.MapFS{"events": {Data: data}}
}

func (p played) story() (lines []string) {
	for _, e := range p.record.Events {
		name := e.Instance
		if name == "" {
			name = e.Source
		}
		lines = append(lines, fmt.Sprintf("%g %s %s %s", e.Actual, e.Kind, name, e.Outcome))
	}
	return lines
}

func (p played) phase(name v1alpha1.PhaseName) v1alpha1.Percentiles {
	for _, phase := range p.Phases {
		if phase.Name == name {
			return phase.Percentiles
		}
	}
	return v1alpha1.Percentiles{}
}

func same(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// every is a generator with constant times.
func every(name, application string, gap, lifetime float64, rest string) string {
	return fmt.Sprintf("{name: %s, application: %s, interarrival: {constant: %g}, lifetime: {constant: %g}, %s}", name, application, gap, lifetime, rest)
}
