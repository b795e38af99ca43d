package churn_test

import (
	"fmt"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/testkit"
)

func TestOperationsRunSideBySideWithABarrierBetweenGroups(t *testing.T) {
	c := &cloud{boot: time.Second, define: time.Second, destroy: 2 * time.Second}
	p := play(t, c, "duration: 100s\nmaxVMs: 9\ngenerators: ["+every("g", "two", 1, 5, "maxArrivals: 1")+"]", nil)
	slices.Sort(c.calls)
	same(t, c.calls, "1 create g-1/0", "1 create g-1/1", "3 define g-1/0", "3 define g-1/1", "4 execute g-1/0", "4 execute g-1/1",
		"6 destroy g-1/0", "6 destroy g-1/1", "6 undefine g-1/0", "6 undefine g-1/1")
	for name, want := range map[v1alpha1.PhaseName]v1alpha1.Percentiles{
		v1alpha1.PhaseBoot:    {Count: 2, MeanSeconds: 1.5, P50Seconds: 1, P95Seconds: 2, P99Seconds: 2, MaxSeconds: 2},
		v1alpha1.PhaseLaunch:  {Count: 2, MeanSeconds: 0.375, P50Seconds: 0.25, P95Seconds: 0.5, P99Seconds: 0.5, MaxSeconds: 0.5},
		v1alpha1.PhaseDestroy: {Count: 1, MeanSeconds: 2, P50Seconds: 2, P95Seconds: 2, P99Seconds: 2, MaxSeconds: 2},
	} {
		if got := p.phase(name); got != want {
			t.Errorf("%s: got %+v", name, got)
		}
	}
	// Two VMs are active from 1 to 8.
	var mean float64
	for _, step := range p.Timeline {
		mean += step.MeanVMs / float64(len(p.Timeline))
	}
	testkit.Near(t, "mean active VMs", mean, 14.0/8, 1e-6)
	if p.PeakVMs != 2 || p.VMs.Created != 2 || !slices.Equal(p.BootSeconds, []v1alpha1.Amount{1, 2}) {
		t.Errorf("got %+v", p.ChurnResult)
	}
}

func TestGeneratorsAndTracesMergeOnAScaledClock(t *testing.T) {
	c, files := &cloud{}, fstest.MapFS{"t.csv": {Data: []byte("Arrival;Application;Lifetime;Load\n250;one;1000;7\n50;two;20;\n")}}
	p := play(t, c, "duration: 400s\ntimeScale: 100\nmaxVMs: 9\ntraces: [{name: t, path: t.csv}]\ngenerators: ["+every("g", "one", 100, 30, "start: 20s, stop: 300s")+"]", files)
	same(t, p.story(), "50 Arrive t-1 Done", "70 Depart t-1 Done", "120 Arrive g-1 Done", "150 Depart g-1 Done",
		"220 Arrive g-2 Done", "250 Depart g-2 Done", "250 Arrive t-2 Done", "400 Depart t-2 Done")
	if last := c.calls[len(c.calls)-1]; last != "4 destroy t-2/0" || p.record.Events[6].Level != 7 {
		t.Errorf("got %s, and %+v", last, p.record.Events[6])
	}
	// A record is a trace too.
	again := play(t, c, "duration: 200s\nmaxVMs: 9\ntraces: [{name: r, path: events}]", p.file(t))
	same(t, again.story(), "50 Arrive r-1 Done", "70 Depart r-1 Done", "120 Arrive r-2 Done", "150 Depart r-2 Done")
}

func TestACapOfOneIsSequential(t *testing.T) {
	scenario := "duration: 99s\nmaxVMs: 9\ngenerators: [" + every("g", "one", 1, 20, "maxArrivals: 3") + "]\n"
	if p := play(t, &cloud{boot: 4 * time.Second}, scenario, nil); p.Lateness.MaxSeconds != 0 {
		t.Errorf("in parallel: %v", p.story())
	}
	p := play(t, &cloud{boot: 4 * time.Second}, scenario+"maxParallelEvents: 1", nil)
	same(t, p.story()[:3], "1 Arrive g-1 Done", "5 Arrive g-2 Done", "9 Arrive g-3 Done")
	testkit.Near(t, "mean lateness", p.Lateness.MeanSeconds, (3.0+6)/6, 0)
	testkit.Contains(t, p.warnings, "6 s late")
	same(t, play(t, &cloud{boot: 4 * time.Second}, scenario+"maxParallelEvents: 2", nil).story()[:3], "1 Arrive g-1 Done", "2 Arrive g-2 Done", "5 Arrive g-3 Done")
}

func TestEventsWithinTheToleranceGoTogether(t *testing.T) {
	p := play(t, &cloud{}, "duration: 99s\nmaxVMs: 9\ntolerance: 2500ms\ngenerators: ["+every("g", "one", 1, 50, "maxArrivals: 5")+"]", nil)
	same(t, p.story()[:5], "1 Arrive g-1 Done", "1 Arrive g-2 Done", "1 Arrive g-3 Done", "4 Arrive g-4 Done", "4 Arrive g-5 Done")
}

func TestADroppedArrivalHasNoDepartureAndAVMCountsUntilItIsGone(t *testing.T) {
	p := play(t, &cloud{destroy: 2 * time.Second}, "duration: 99s\nmaxVMs: 3\ngenerators: ["+every("g", "two", 2, 3, "maxArrivals: 4")+"]", nil)
	same(t, p.story(), "2 Arrive g-1 Done", "4 Arrive g-2 Dropped", "5 Depart g-1 Done", "6 Arrive g-3 Dropped", "8 Arrive g-4 Done", "11 Depart g-4 Done")
	if p.VMs != (v1alpha1.ChurnCounts{Arrived: 8, Created: 4, Destroyed: 4, Dropped: 4}) {
		t.Errorf("got %+v", p.VMs)
	}
}

func TestAdmissionLosesWhatErlangSays(t *testing.T) {
	p := play(t, &cloud{}, `duration: 5000s
maxVMs: 4
generators: [{name: g, application: one, interarrival: {exponential: {mean: 1}}, lifetime: {gamma: {shape: 2, scale: 2}}}]`, nil)
	// B(4, 4) = (32/3) / (1 + 4 + 8 + 32/3 + 32/3), whatever the law of the lifetimes.
	testkit.Near(t, "share dropped", float64(p.Dropped)/float64(p.Arrived), 32.0/103, 0.06)
}

func TestAFailedInstanceIsCleanedUpAtOnce(t *testing.T) {
	c := &cloud{boot: 2 * time.Second, refused: "g-1", breaks: map[string]time.Duration{"g-2": time.Second}}
	p := play(t, c, "duration: 99s\nmaxVMs: 2\ngenerators: ["+every("g", "two", 10, 30, "maxArrivals: 3")+"]", nil)
	same(t, p.story(), "10 Arrive g-1 Failed", "11 CleanUp g-1 Done", "20 Arrive g-2 Done", "25 CleanUp g-2 Done", "30 Arrive g-3 Done", "60 Depart g-3 Done")
	if p.ChurnCounts != (v1alpha1.ChurnCounts{Arrived: 3, Created: 2, Destroyed: 2, Failed: 2}) || p.phase(v1alpha1.PhaseBoot).Count != 4 {
		t.Errorf("got %+v", p.ChurnResult)
	}
	testkit.Contains(t, p.warnings, "2 of the 3 instances", "g-1: over quota", "leave out the instances that never came up (1)")
}

func TestConditionsStartAndStopGenerators(t *testing.T) {
	p := play(t, &cloud{}, "duration: 20s\nmaxVMs: 9\ngenerators: ["+every("base", "one", 3, 99, "maxArrivals: 2")+","+
		every("surge", "one", 1, 99, "startWhen: {figure: ActiveVMs, atLeast: 2}, stopWhen: {figure: ActiveVMs, atLeast: 4}")+","+
		every("late", "one", 1, 99, "start: 15s, maxArrivals: 1, startWhen: {figure: Failed, atMost: 0}")+","+
		every("never", "one", 1, 99, "startWhen: {figure: Dropped, atLeast: 1}")+"]", nil)
	same(t, p.story()[:8], "3 Arrive base-1 Done", "6 Arrive base-2 Done", "6 Start surge Done", "7 Arrive surge-1 Done", "8 Arrive surge-2 Done",
		"8 Stop surge Done", "15 Start late Done", "16 Arrive late-1 Done")
	testkit.Contains(t, p.warnings, "generator never never started")
}

func TestAnInstancePausesAndItsLoadVaries(t *testing.T) {
	c := &cloud{}
	p := play(t, c, "duration: 99s\nmaxVMs: 9\ngenerators: ["+every("g", "one", 1, 10,
		"maxArrivals: 1, pause: {after: {constant: 2}, duration: {constant: 3}}, load: {level: {uniform: {min: 1, max: 1000}}, duration: {constant: 4}}")+"]", nil)
	same(t, p.story(), "1 Arrive g-1 Done", "3 Pause g-1 Done", "5 Load g-1 Done", "6 Resume g-1 Done", "9 Load g-1 Done", "11 Depart g-1 Done")
	same(t, c.calls[3:5], "3 paused=true g-1/0", "6 paused=false g-1/0")
	if e := p.record.Events; e[0].Level == e[2].Level || e[2].Level == e[4].Level {
		t.Errorf("got %+v", e)
	}
}

func TestRunsAreSortedByTheMeanOfTheActiveVMs(t *testing.T) {
	// The three runs see 1, 2 and 3 VMs for a second each; 2, 3 and 3; and 3 throughout.
	p := play(t, &cloud{run: 3 * time.Second}, "duration: 99s\nmaxVMs: 3\ngenerators: ["+every("g", "one", 1, 10, "maxArrivals: 3")+"]", nil)
	want := []v1alpha1.ChurnPerformance{
		{Application: "one", Role: "main", MinActiveVMs: 2, MaxActiveVMs: 2, Runs: 1, MeanSeconds: 3, MeanLoadLevel: 1},
		{Application: "one", Role: "main", MinActiveVMs: 3, MaxActiveVMs: 3, Runs: 2, MeanSeconds: 3, MeanLoadLevel: 1},
	}
	if !slices.Equal(p.Performance, want) {
		t.Errorf("got %+v", p.Performance)
	}
}

func TestManyBootsAreCondensedWithTheirMean(t *testing.T) {
	p := play(t, &cloud{boot: time.Second}, "applications: [{name: wide, roles: [{name: a, vms: 7}]}]\nduration: 999s\nmaxVMs: 99\ngenerators: ["+
		every("g", "wide", 1, 9, "maxArrivals: 33")+"]", nil)
	var mean v1alpha1.Amount
	for _, value := range p.BootSeconds {
		mean += value / 200
	}
	testkit.Near(t, "mean of 1 to 7", mean, 4, 1e-6)
	if len(p.BootSeconds) != 200 || p.BootSeconds[0] != 1 || p.BootSeconds[199] != 7 {
		t.Errorf("got %v", p.BootSeconds)
	}
}

func places(p played) (all []string) {
	for _, e := range p.record.Events {
		if e.Kind == eventlog.Arrive && len(e.VMs) == 0 {
			all = append(all, "dropped")
		}
		for _, vm := range e.VMs {
			all = append(all, vm.Pool+":"+vm.Node)
		}
	}
	return all
}

func TestPlacement(t *testing.T) {
	pools := "duration: 9999s\nmaxVMs: 99\npools: [{name: p, nodes: [n1, n2], maxVMs: 3}, {name: q, maxVMs: 2}]\n"
	same(t, places(play(t, &cloud{}, pools+"generators: ["+every("g", "one", 1, 50, "maxArrivals: 6")+"]", nil)), "p:n1", "q:", "p:n2", "q:", "p:n1", "dropped")

	bound := "applications: [{name: two, roles: [{name: a}, {name: b, pool: q}]}]\n"
	same(t, places(play(t, &cloud{}, bound+pools+"generators: ["+every("g", "two", 1, 50, "maxArrivals: 3")+"]", nil)), "p:n1", "q:", "p:n2", "q:", "dropped")

	counts := map[string]float64{}
	for _, place := range places(play(t, &cloud{}, pools+"placement: Random\ngenerators: ["+every("g", "one", 1, 0.5, "maxArrivals: 2000")+"]", nil)) {
		counts[place]++
	}
	for place, want := range map[string]float64{"p:n1": 500, "p:n2": 500, "q:": 1000} {
		testkit.Near(t, place, counts[place], want, 0.12)
	}
}

func TestARunThatOutgrowsItsRecordIsWoundUp(t *testing.T) {
	// A condition hides its size from the estimate.
	p := play(t, &cloud{}, "duration: 1d\nmaxVMs: 9\ngenerators: ["+every("g", "one", 1, 5, "stopWhen: {figure: Failed, atLeast: 1}")+"]", nil)
	if !fault.IsInvalid(p.err) || p.Events > eventlog.MaxEvents || p.Events < eventlog.MaxEvents-10 {
		t.Errorf("got %v after %d events", p.err, p.Events)
	}
}

func TestWhatCannotBePlayedIsRefusedByName(t *testing.T) {
	files := fstest.MapFS{
		"app.csv": {Data: []byte("arrival,application,lifetime\n1,one,1\n2,three,1\n")}, "blank.csv": {Data: []byte("arrival,application,lifetime\n1,one,\n")},
		"epoch.csv": {Data: []byte("arrival,application,lifetime\n1700000000,one,1\n")}, "other.csv": {Data: []byte("a,b\n1,2\n")},
	}
	generator := func(application, rest string) string {
		return "generators: [" + every("g", application, 1, 1, rest) + "]\n"
	}
	for text, want := range map[string]string{
		generator("three", ""):        "names the application three",
		generator("one", "start: 2h"): "generator g starts at 2h",
		generator("one", "load: {level: {constant: 1}, duration: {constant: 0}}"):                     "load.duration must not be zero",
		generator("one", "") + "applications: [{name: one, roles: [{name: a, pool: p}]}]":             "names the pool p",
		generator("one", "") + "applications: [{name: one, roles: [{name: a, vms: 10}]}]":             "application one has 10 VMs",
		generator("one", "") + "pools: [{name: p, maxVMs: 1}]":                                        "application two has 2 VMs",
		generator("one", "") + "traces: [{name: g, path: app.csv}]":                                   "both a generator and a trace named g",
		"generators: [" + every("g", "one", 0, 1, "") + "]":                                           "needs maxArrivals",
		"generators: [" + every("g", "one", 0.5, 1, "") + "]":                                         "about 14400 events, but a run holds at most 10000",
		"applications: [{name: one, roles: [{name: a, vms: 3}]}]\n" + generator("one", "stop: 3500s"): "about 10500 VMs",
		"traces: [{name: t, path: app.csv}]":                                                          "app.csv: line 3",
		"traces: [{name: t, path: blank.csv}]":                                                        "lifetime is blank",
		"traces: [{name: t, path: epoch.csv}]":                                                        "no arrival within churn.duration",
		"traces: [{name: t, path: other.csv}]":                                                        "neither an event record nor a header",
		"traces: [{name: t, path: none.csv}]":                                                         "none.csv cannot be read",
	} {
		_, err := load(t, "duration: 1h\nmaxVMs: 9\n"+text, files)
		if testkit.Contains(t, fmt.Sprint(err), want); !fault.IsInvalid(err) {
			t.Errorf("%v does not blame the input", err)
		}
	}
}
