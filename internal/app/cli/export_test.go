package cli_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestASavedAnswerIsExportedWithTheUsersCommand(t *testing.T) {
	s := newShell(t)
	s.write("bag.yaml", testkit.Manifest("SimulationRun", "frames", `
workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 40}, taskRuntime: {constant: 600}}]
fleet: {whenFull: Queue, maxTasksPerVM: 4, vmTypes: [{name: node, cores: 4}]}
objectives: {maxMeanResponse: 1h}`))
	s.run(2, "run", "bag.yaml", "--save", "./bag.yaml")
	testkit.Contains(t, s.run(0, "run", "bag.yaml", "--save", "result.json", "--report", "report.html"), "Answer: 2 node VMs")
	testkit.Contains(t, s.read("report.html"), "--as slurm", "--array=0-39%8")

	job := s.run(0, "export", "result.json", "--as", "job", "--image", "mine", "--", "render", "--frame=$(EMUSIM_FIRST_ITEM)")
	testkit.Contains(t, job, "completions: 40", "parallelism: 8", "cpu: 1000m", "image: mine", "activeDeadlineSeconds: 3000", `'--frame='"$EMUSIM_FIRST_ITEM"`)
	s.run(0, "export", "result.json", "--as", "job")
	testkit.Contains(t, s.stderr.String(), "give --image", "has no command")
	for arguments, want := range map[string]string{
		"result.json --as karpenter": "set fleet.catalogue", "result.json --as experiment": "names no types", "bag.yaml --as job": "has no recommendation",
		"result.json --image mine": "go with --as", "result.json --as job --table scenarios": "prints no table",
	} {
		s.run(2, append([]string{"export"}, strings.Fields(arguments)...)...)
		testkit.Contains(t, s.stderr.String(), want)
	}
}

func TestAStarterForACloudOrAPriceList(t *testing.T) {
	s := newShell(t)
	s.write("my: prices.csv", "type,vcpus,memoryGiB,pricePerHour\nsmall,2,4,0.1\n")
	for file, c := range map[string]struct{ cloud, want string }{"a.yaml": {"GCP", `region: "us-central1"`}, "b.yaml": {"my: prices.csv", "date: "}} {
		s.run(0, "init", "--file", file, "--cloud", c.cloud, "--every", "1d", "--", "true")
		testkit.Contains(t, s.read(file), c.want)
		s.run(0, "validate", file)
	}
	s.run(2, "init", "--cloud", "oracle", "--", "true")
	testkit.Contains(t, s.stderr.String(), "must be aws, gcp, azure, or a file")
	s.run(2, "init", "--cloud", "aws", "--region", "eu-west-1", "--", "true")
	testkit.Contains(t, s.stderr.String(), "only us-east-1")

	// A shape that is none of the list's types is refused before it is measured.
	s.write("c.yaml", strings.Replace(s.read("a.yaml"), "provider: Local", "provider: Local\n      shapes: [{name: n2-standard-4}, {name: tiny}]", 1))
	s.run(2, "validate", "c.yaml")
	testkit.Contains(t, s.stderr.String(), "VM type tiny", "has no such type")
}
