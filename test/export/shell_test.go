// Package export gives each export to the real thing.
package export

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/output/export"
	"emusim.io/emusim/internal/testkit"
)

func write(t *testing.T, name string, result *v1alpha1.Experiment, command ...string) string {
	t.Helper()
	formats := export.Formats()
	file, err := formats[slices.IndexFunc(formats, func(f export.Format) bool { return f.Name == name })].Write(result, export.Options{Command: command})
	testkit.Must(t, err)
	return file.Text
}

func save(t *testing.T, folder, name, content string) {
	t.Helper()
	testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644))
}

func run(t *testing.T, folder, input string, words ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Dir, command.Stdin = folder, strings.NewReader(input)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", words, err, output)
	}
	return string(output)
}

func TestGNUParallelRunsTheBag(t *testing.T) {
	testkit.Tool(t, "parallel")
	t.Setenv("HOME", t.TempDir())
	// The second bag has more files than were planned for, and the third far fewer.
	for _, planned := range []int32{11, 7, 30} {
		bag := testkit.NewAwkwardBag(t, filepath.Join(t.TempDir(), "a folder's name"))
		bag.Result.Status.Recommendation.Fleet.Job.Items = planned
		bag.Result.Spec.Emulation.Application.Env[1].Value = "1"
		save(t, bag.Folder, "the bag.sh", write(t, "parallel", bag.Result))
		run(t, bag.Folder, "", "sh", "the bag.sh")
		bag.Check(t, 1)
	}
}

func TestATaskThatFailsIsSeenAndOneThatChangesItsFileKeepsIt(t *testing.T) {
	folder := t.TempDir()
	result := testkit.NewAwkwardBag(t, folder).Result
	save(t, folder, "list.txt", "my items/a b.txt\r\n\r\nmy items/é.txt\r\nmy items/it's.txt")
	result.Spec.Emulation.Application = v1alpha1.Application{
		Command: []string{"sh", "-c", `echo changed > "$1"; touch -t 200001010000 "$1"; test $# = 2`, "sh", "$(EMUSIM_ITEM_FILES)"}, ItemFiles: &v1alpha1.ItemFiles{List: "list.txt"},
	}
	save(t, folder, "bag.sh", write(t, "parallel", result))
	got := run(t, folder, "", "sh", "-c", `sh bag.sh --task 0; echo $?; sh bag.sh --task 1; echo $?; cat results/task-*/*/* "my items/a b.txt"`)
	if want := "0\n1\nchanged\nmy items/a b.txt\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheCommandOfAResultWithoutOneRunsWhereItsFilesAre(t *testing.T) {
	folder := t.TempDir()
	result := testkit.NewAwkwardBag(t, folder).Result
	result.Spec.Emulation = nil
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "render"), []byte("#!/bin/sh\ntest -f 'the input' && echo \"$1-$2\"\n"), 0o755))
	save(t, folder, "bag.sh", write(t, "parallel", result, "./render", "$(EMUSIM_FIRST_ITEM)", "$(EMUSIM_LAST_ITEM)"))
	if got := run(t, folder, "", "sh", "-c", "for i in 0 4 5 6; do sh bag.sh --task $i; done"); got != "1-2\n9-10\n11-11\n" {
		t.Errorf("got %q", got)
	}
}

func TestItemFilesHaveTheNumbersThatTheyHadOnTheWorkers(t *testing.T) {
	folder := t.TempDir()
	result := testkit.NewAwkwardBag(t, t.TempDir()).Result
	for _, name := range []string{"f10", "f9", "f9b", "f100", "f09.1", "g"} {
		save(t, folder, name+".png", "")
	}
	application := v1alpha1.Application{Command: []string{"echo", "$(EMUSIM_ITEM_FILES)"}, ItemFiles: &v1alpha1.ItemFiles{Folder: ".", Pattern: "*.png"}}
	want, err := files.ItemPaths(os.DirFS(folder), application)
	testkit.Must(t, err)
	result.Spec.Emulation.Application = application
	save(t, folder, "bag.sh", write(t, "parallel", result))
	if got := strings.Fields(run(t, folder, "", "sh", "-c", "for i in 0 1 2; do sh bag.sh --task $i; done")); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// rangesOf runs each task of a script whose command prints its items.
func rangesOf(t *testing.T, folder string, result *v1alpha1.Experiment) string {
	result.Spec.Emulation.Application.Command = []string{"echo", "$(EMUSIM_FIRST_ITEM)-$(EMUSIM_LAST_ITEM)"}
	save(t, folder, "bag.sh", write(t, "parallel", result))
	return strings.Join(strings.Fields(run(t, folder, "", "sh", "-ec", "for i in $(seq 0 6); do sh bag.sh --task $i; done")), " ")
}

func TestTheListedTasksStartFirstAndTheOthersFollow(t *testing.T) {
	result := testkit.NewAwkwardBag(t, t.TempDir()).Result
	result.Spec.Emulation.Application = v1alpha1.Application{Items: 11}
	job := result.Status.Recommendation.Fleet.Job
	job.Order, job.FirstTasks = v1alpha1.OrderLargestFirst, "7-8 1-2"
	if got := rangesOf(t, t.TempDir(), result); got != "7-8 1-2 3-4 5-6 9-10 11-11" {
		t.Errorf("got %s", got)
	}
}

// The files cost 30 s together, so each of three tasks should have 10 s. The large one has more by itself.
func TestItemFilesAreArrangedByTheSizesThatTheyHaveOnTheDay(t *testing.T) {
	for how, want := range map[v1alpha1.Arrangement]string{
		{Order: v1alpha1.OrderLargestFirst}:                                 "4-6 1-3 7-8",
		{Split: v1alpha1.SplitEqualWork}:                                    "1-4 5-5 6-8",
		{Order: v1alpha1.OrderLargestFirst, Split: v1alpha1.SplitEqualWork}: "5-5 1-4 6-8",
	} {
		folder, result := t.TempDir(), testkit.NewAwkwardBag(t, t.TempDir()).Result
		for i, size := range []int{20, 20, 20, 20, 160, 20, 20, 20} {
			save(t, folder, fmt.Sprint("a ", i, ".png"), strings.Repeat("x", size))
		}
		result.Spec.Emulation.Application = v1alpha1.Application{ItemFiles: &v1alpha1.ItemFiles{Folder: ".", Pattern: "*.png"}}
		job := result.Status.Recommendation.Fleet.Job
		job.Items, job.ItemsPerTask, job.Arrangement, job.FirstTasks = 11, 3, how, "1-3"
		job.CostBySize = []v1alpha1.SizeCost{{Size: 10, Seconds: 1}, {Size: 30, Seconds: 3}, {Size: 100, Seconds: 10}}
		if got := rangesOf(t, folder, result); got != want {
			t.Errorf("%v: got %s, want %s", how, got, want)
		}
	}
}

// privateSlurm has its own network, host name and processes, which all end with it.
const privateSlurm = `set -eu
export PATH=$PATH:/usr/sbin SLURM_CONF=$PWD/slurm.conf
ip link set lo up
# Slurm resolves no name on a machine that has only 127.0.0.1.
ip address add 192.0.2.1/32 dev lo
hostname localhost
mkdir state spool
slurmctld -c
for node in my-bag-1 my-bag-2; do slurmd -c -N $node; done
until [ "$(sinfo -h -t idle -o %D)" = 2 ]; do sleep 0.2; done
cd bag
sbatch -p my-bag ${options:-} bag.sh
while [ -n "$(squeue -h)" ]; do sleep 0.2; done
cat slurm-*.out`

const slurmConf = `ClusterName=test
SlurmctldHost=localhost
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool/%%n
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/%%n.pid
SlurmctldLogFile=%[1]s/slurmctld.log
SlurmdLogFile=%[1]s/%%n.log
`

func TestSlurmRunsTheBagOnItsOwnNodeLines(t *testing.T) {
	runOnSlurm(t, strings.NewReplacer())
}

func TestSlurmRunsTheBagWhereMemoryIsNotCounted(t *testing.T) {
	t.Setenv("options", "--mem=0")
	testkit.Contains(t, runOnSlurm(t, strings.NewReplacer(" RealMemory=6184", "", "CR_CPU_Memory", "CR_CPU")), "add --mem=0")
}

// runOnSlurm returns the script that it ran. The site's settings are those of the script, with some changes.
func runOnSlurm(t *testing.T, changes *strings.Replacer) string {
	testkit.Tool(t, "sbatch")
	if os.Geteuid() != 0 {
		testkit.Missing(t, "root, for the namespaces of a private Slurm")
	}
	folder := t.TempDir()
	bag := testkit.NewAwkwardBag(t, filepath.Join(folder, "bag"))
	script, conf := write(t, "slurm", bag.Result), fmt.Sprintf(slurmConf, folder)
	for _, line := range regexp.MustCompile(`(?m)^#   (.*)$`).FindAllStringSubmatch(script, -1) {
		conf += changes.Replace(line[1])
		if strings.HasPrefix(line[1], "NodeName") {
			conf += " NodeHostname=localhost NodeAddr=127.0.0.1 Port=[17001-17002]"
		}
		conf += "\n"
	}
	save(t, folder, "slurm.conf", conf)
	save(t, bag.Folder, "bag.sh", script)
	t.Log(run(t, folder, "", "unshare", "--net", "--uts", "--pid", "--mount-proc", "--kill-child", "timeout", "90", "sh", "-c", privateSlurm))
	bag.Check(t, 2)
	return script
}

func TestAWSBatchTakesItsRequests(t *testing.T) {
	run(t, "", "", testkit.Root("hack/tool.sh"), "batch")
	result := testkit.NewAwkwardBag(t, t.TempDir()).Result
	fleet := result.Status.Recommendation.Fleet
	fleet.Job.Items, fleet.Job.GPUs, fleet.Types[0].Plan = 40_001, 1, v1alpha1.PlanSpot
	sent := run(t, "", write(t, "aws-batch", result), testkit.Root("bin/tools/batch"))
	testkit.Contains(t, sent, `"maxvCpus":8`, `"type":"SPOT"`, `{"type":"VCPU","value":"2"}`, `{"type":"MEMORY","value":"3092"}`, `"value":"20000"`)
	// 20,001 tasks are two full arrays, and one job that is none.
	if strings.Count(sent, `"size":10000`) != 2 || strings.Count(sent, `"size"`) != 2 || strings.Count(sent, `"jobName"`) != 3 {
		t.Errorf("got %s", sent)
	}
}
