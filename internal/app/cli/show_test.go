package cli_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestRunAndShowKeepTheWhatIfsForDetails(t *testing.T) {
	s := newShell(t)
	s.write("nightly.yaml", testkit.Manifest("SimulationRun", "nightly", `
workload: [{name: batch, dispatch: Pull, tasks: {constant: 10}, runtime: {constant: 600}, schedule: {at: [0s]}}]
fleet: {sizes: [2, 4], maxTasksPerVM: 1, whenFull: Queue}
objectives: {maxMeanResponse: 45m}`))
	s.write("result.json", s.run(0, "run", "nightly.yaml", "-o", "json"))
	const whatIf = "If tasks are faster or slower"
	for command, file := range map[string]string{"run": "nightly.yaml", "show": "result.json"} {
		short := s.run(0, command, file)
		testkit.Contains(t, short, "SimulationRun nightly\n\nAnswer: 4 VMs", "Add --details")
		if strings.Contains(short, whatIf) {
			t.Errorf("%s is not short:\n%s", command, short)
		}
		testkit.Contains(t, s.run(0, command, file, "--details"), "Answer: 4 VMs", whatIf)
	}
}
