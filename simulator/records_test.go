package simulator_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// row is a record, by its headings.
type row map[string]string

func (r row) number(heading string) float64 {
	value, _ := strconv.ParseFloat(r[heading], 64) // an empty cell counts as zero
	return value
}

type recorded struct {
	simulator.Result
	requests, leases []row
}

func record(t testing.TB, spec v1alpha1.SimulationRunSpec, files ...string) recorded {
	t.Helper()
	sim, err := simulator.New(spec, simulator.Options{Files: folder(files...)})
	testkit.Must(t, err)
	result, err := sim.Run(t.Context())
	testkit.Must(t, err)
	var requests, leases bytes.Buffer
	testkit.Must(t, sim.WriteRecords(t.Context(), result.Scenarios, &requests, &leases))
	return recorded{result, readRows(t, &requests), readRows(t, &leases)}
}

func readRows(t testing.TB, text *bytes.Buffer) (rows []row) {
	t.Helper()
	lines, err := csv.NewReader(text).ReadAll()
	testkit.Must(t, err)
	for _, line := range lines[1:] {
		r := row{}
		for i, heading := range lines[0] {
			r[heading] = line[i]
		}
		rows = append(rows, r)
	}
	return rows
}

// handCase is a schedule that was worked out on paper.
type handCase struct {
	name, spec string
	// jobs are "arrival,tasks,runtime,deadline", with spaces between them.
	jobs string
	// ends are in order of arrival, and leases are "type:start-end" in the order in which they end.
	ends, leases string
}

// ends lists when the requests ended, or else how, in order of arrival.
func (r recorded) ends() string {
	slices.SortFunc(r.requests, func(a, b row) int { return int(a.number("request") - b.number("request")) })
	var ends []string
	for _, request := range r.requests {
		if request["state"] == "Completed" {
			ends = append(ends, request["end"])
		} else {
			ends = append(ends, request["state"])
		}
	}
	return strings.Join(ends, " ")
}

func (r recorded) leaseTimes() string {
	var leases []string
	for _, l := range r.leases {
		leases = append(leases, fmt.Sprintf("%s:%s-%s", l["vmType"], l["start"], l["end"]))
	}
	return strings.Join(leases, " ")
}

func (c handCase) play(t *testing.T) recorded {
	t.Helper()
	return c.playSource(t, "")
}

func (c handCase) playSource(t *testing.T, settings string) recorded {
	t.Helper()
	trace := "arrival,tasks,runtime,deadline\n" + strings.ReplaceAll(c.jobs, " ", "\n")
	got := record(t, specOf(t, "workload: [{name: a, trace: {path: t.csv}, "+settings+"}]\n"+c.spec), "t.csv", trace)
	if text := got.ends(); text != c.ends {
		t.Errorf("requests end at %s, want %s", text, c.ends)
	}
	if text := got.leaseTimes(); c.leases != "" && text != c.leases {
		t.Errorf("leases are %s, want %s", text, c.leases)
	}
	return got
}

func playAll(t *testing.T, cases []handCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.play(t) })
	}
}

func TestRecordsHoldEveryFieldOfARequestAndALease(t *testing.T) {
	got := handCase{
		spec: "fleet: {sizes: [1], coldStart: true, billing: {increment: 1h}, vmTypes: [{name: s, pricePerHour: 2, bootTime: {constant: 5}}], whenFull: Queue}",
		jobs: "0,1,10,15 1,2,1,", ends: "15 Rejected", leases: "s:0-15",
	}.play(t)
	testkit.Contains(t, fmt.Sprint(got.requests, got.leases),
		"arrival:0 deadlineMet:true due:15 end:15 request:1 retries:0 scenario:1-s source:a start:5 state:Completed tasks:1",
		"arrival:1 deadlineMet: due: end:1 request:2 retries:0 scenario:1-s source:a start: state:Rejected tasks:2",
		"billedHours:1 cost:2 end:15 endCause:EndOfRun plan:OnDemand ready:5 scenario:1-s start:0 startCause:Initial vm:0 vmType:s")
}
