package cli_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestInspectTellsWhatAFileIs(t *testing.T) {
	s := newShell(t)
	for text, want := range map[string][]string{
		// 4 x 600 s arrive in the first hour, and 2 x 300 s and 8 x 900 s in the second.
		"timestamp,tasks,runtime\n2025-03-03 08:59:00,4,600\n2025-03-03 09:00:00,2,300\n2025-03-03 09:30:00,8,900\n,1,1\n": {
			"read as a trace", "Requests 3 Skipped 1 as NoArrival, from line 5 Span 31 min, from 2025-03-03 08:59 UTC", "Total work 2.8333 task hours",
			"from 2025-03-03 09:00 UTC: 2 requests arrive with 2.1667 task hours, enough to fill 2.17 slots",
		},
		"frame,seconds\n1,10\n2,50\n3,30\n":         {"the times of one bag's tasks", "3, taking 10 s to 50 s, with a median of 30 s", "90 task seconds", "taskTimes: path: f"},
		"parallelism,seconds\n1,102\n4,27\n":        {"read as a profile", "Parallelism 1, 4 Concurrency 1"},
		"time,cpu %\n0,10\n3600,90\n7200,50\n":      {"the CPU load of a VM", "as percentages", "50% on average", "hour 2: 90%"},
		"Time,web-1\n0,10%\n3600,90%\n7200,50.0%\n": {"the CPU load of a VM", "column: web-1 # a guess"},
	} {
		s.write("f", text)
		testkit.Contains(t, oneLine(s.run(map[bool]int{true: 2}[strings.Contains(text, "web-1")], "inspect", "f")), want...)
	}
}

// paste puts the settings that inspect printed under a source.
func paste(s *shell, output, more string) string {
	_, settings, _ := strings.Cut(output, "in the manifest:\n")
	s.write("sim.yaml", testkit.Manifest("SimulationRun", "a", "fleet: {sizes: [100]}\nworkload:\n  - name: a"+strings.ReplaceAll(settings, "\n", "\n    ")+"\n"+more))
	return s.run(0, "run", "sim.yaml", "-o", "json")
}

func TestTheSettingsThatInspectPrintsGiveTheRightResult(t *testing.T) {
	s := newShell(t)
	for _, text := range []string{
		"id,created_at,n: cpus,wall\n1,1740988800000,4,600000\n2,1740992400000,2,300000\n",
		`{"job": {"submitted": "03/03/2025 08:00", "started": "03/03/2025 08:10", "finished": "03/03/2025 08:20"}, "slots": 4}` + "\n" +
			`{"job": {"submitted": "03/03/2025 09:00", "started": "03/03/2025 09:00", "finished": "03/03/2025 09:05"}, "slots": 2}`,
		"timestamp,width,duration\n0,4,600\n3600,2,300\n",
	} {
		s.write("my jobs", text)
		output := s.run(2, "inspect", "my jobs")
		testkit.Contains(t, output, "3000 task seconds", "# a guess")
		testkit.Contains(t, s.stderr.String(), "\nThe file needs settings.")
		scenario := s.status(paste(s, output, "")).Scenarios[0]
		testkit.Near(t, "task seconds", 3600*scenario.VMHours.Mean*scenario.Utilization.Mean, 3000, 1e-6)
		testkit.Contains(t, s.run(0, "inspect", "sim.yaml"), "my jobs, read as a trace", "3000 task seconds")
	}

	s.write("counts", "timestamp,requests\n2025-03-03 08:30:00,1200\n2025-03-03 09:00:00,3000\n2025-03-03 09:30:00,2400\n")
	output := s.run(2, "inspect", "counts")
	testkit.Contains(t, oneLine(output), "6600 in all", "from 2025-03-03 09:00 UTC: 5400 requests", "unit: Count # a guess, or PerSecond")
	testkit.Near(t, "requests", s.status(paste(s, output, "    runtime: {constant: 1}\nduration: 90m")).Scenarios[0].Completed.Mean, 6600, 0.01)
	testkit.Contains(t, s.run(0, "inspect", "counts", "--as", "series", "--set", "unit: PerHour"), "3300 in all")

	s.write("f", "nodes,time\n1,100\n2,55\n4,30\n")
	testkit.Contains(t, s.run(2, "inspect", "f"), "read as a profile", "parallelism: nodes")
	// A damaged trace must not pass for the task times that it also holds.
	s.write("f", "arrival,runtime\n0,5\nsoon,6\n")
	s.run(2, "inspect", "f")
	testkit.Contains(t, s.stderr.String(), `line 3: arrival "soon" is not`)

	s.run(2, "inspect", "counts", "--set", "colums: {}")
	testkit.Contains(t, s.stderr.String(), `--set does not fit a trace: there is no setting "colums"`+"\n")
}

func TestInspectSuggestsTheUseThatTheSettingsFit(t *testing.T) {
	s := newShell(t)
	s.write("counts", "timestamp,requests\n2025-03-03 08:30:00,1200\n2025-03-03 09:00:00,3000\n2025-03-03 09:30:00,2400\n")
	s.write("times", "frame,cost\n1,10\n2,50\n")
	s.write("profile", "nodes,wall\n1,100\n2,55\n")
	for want, arguments := range map[string][]string{
		`a trace: there is no setting "unit"; try --as series`:                 {"counts", "--set", "unit: Count"},
		`a trace: there is no setting "column"; try --as taskTimes`:            {"times", "--set", "column: cost, unit: s"},
		`a trace: there is no setting "columns.parallelism"; try --as profile`: {"profile", "--set", "columns: {parallelism: nodes, seconds: wall}"},
		`a series: there is no setting "timeScale"; try --as trace`:            {"counts", "--as", "series", "--set", "timeScale: 2"},
		`a trace: timeScale cannot be slow`:                                    {"counts", "--set", "timeScale: slow"},
	} {
		s.run(2, append([]string{"inspect"}, arguments...)...)
		testkit.Contains(t, s.stderr.String(), "--set does not fit "+want+"\n")
	}
}
