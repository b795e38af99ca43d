package export

import (
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
)

// Slurm's defaults for MaxArraySize and MaxJobCount.
const usualArraySize, usualJobCount = 1001, 10_000

// cpusEach is the whole vCPUs that a task gets on every type.
func (p *plan) cpusEach() int32 {
	each := p.Types[0].VCPUs
	for _, t := range p.Types {
		each = min(each, max(t.VCPUs/t.TasksPerVM, 1))
	}
	return each
}

func (p *plan) slurmConf() []string {
	lines := []string{"SelectType=select/cons_tres", "SelectTypeParameters=CR_CPU_Memory"}
	if p.request().mebibytes == 0 {
		lines[1] = "SelectTypeParameters=CR_CPU"
	}
	var nodes []string
	for i, t := range p.Types {
		// A node that declares just the CPUs of its tasks takes no more of those, whatever it has.
		cpus := p.cpusEach() * t.TasksPerVM
		nodes = append(nodes, fmt.Sprintf("%s-[1-%d]", p.nameOf(i), t.MaxVMs))
		line := fmt.Sprintf("NodeName=%s CPUs=%d", nodes[i], cpus)
		if memory := max(t.UsableMiB, p.request().mebibytes*int64(t.TasksPerVM)); memory > 0 {
			line += fmt.Sprint(" RealMemory=", memory)
		}
		if t.GPUs > 0 && p.Job.GPUs > 0 {
			line += fmt.Sprint(" Gres=gpu:", t.GPUs)
		}
		if cpus > t.VCPUs {
			lines = append(lines, "SlurmdParameters=config_overrides")
		}
		lines = append(lines, line)
	}
	lines = append(lines, fmt.Sprintf("PartitionName=%s Nodes=%s State=UP", p.name, strings.Join(nodes, ",")))
	if p.Job.GPUs > 0 {
		lines = append(lines, "GresTypes=gpu")
	}
	if p.tasks() > usualArraySize {
		lines = append(lines, fmt.Sprint("MaxArraySize=", p.tasks()), fmt.Sprint("MaxJobCount=", int64(p.tasks())+usualJobCount))
	}
	return lines
}

func writeSlurm(p *plan) (string, error) {
	if err := p.needJob(); err != nil {
		return "", err
	}
	script, err := p.script("$((SLURM_ARRAY_TASK_ID + ${OFFSET:-0}))")
	options := []string{
		"--job-name=" + p.name, fmt.Sprintf("--array=0-%d%%%d", p.tasks()-1, p.parallelism()),
		fmt.Sprint("--cpus-per-task=", p.cpusEach()), fmt.Sprint("--time=", (p.Job.TimeLimitSeconds+59)/60), "--requeue",
	}
	if memory := p.request().mebibytes; memory > 0 {
		options = append(options, fmt.Sprintf("--mem=%dM", memory))
		p.note(true, "A Slurm whose nodes declare no RealMemory refuses any request for memory, so there add --mem=0")
	}
	if p.Job.GPUs > 0 {
		options = append(options, fmt.Sprint("--gres=gpu:", p.Job.GPUs))
	}
	p.note(true, "Submit this with sbatch -p %s, from the folder of the bag's files, which all nodes must share", p.name)
	p.note(true, "Slurm repeats a task whose node is lost, but not one that fails")
	p.note(p.tasks() > usualArraySize, "The array is larger than Slurm allows by default. If you cannot raise MaxArraySize, submit it in parts, one after another: "+
		"for o in $(seq 0 1000 %d); do OFFSET=$o sbatch --dependency=singleton --array=0-999%%%d FILE; done", p.tasks()-1, p.parallelism())
	p.note(p.Scales, "To have nodes only while there is work, set up Slurm's power saving")
	p.noteSpot("Slurm does not rent them")
	p.noteSecrets()
	return "#!/bin/sh\n#SBATCH " + strings.Join(options, "\n#SBATCH ") + "\n" + p.heading() +
		"# These lines of slurm.conf describe the fleet:\n#   " + strings.Join(p.slurmConf(), "\n#   ") + "\n" + script, err
}

func writeParallel(p *plan) (string, error) {
	if err := p.needJob(); err != nil {
		return "", err
	}
	script, err := p.script("$2")
	slots := p.Types[0].TasksPerVM
	p.note(true, "Run this from the folder of the bag's files. It runs on this machine, or on those of a file of ssh logins that you name, which must share that folder")
	for _, t := range p.Types {
		p.note(true, "The answer is for %s", fleetInWords(t))
		p.note(t.TasksPerVM != slots, "Write the login of a VM of %s as %d/HOST", t.Name, t.TasksPerVM)
	}
	jobs := fmt.Sprint(slots)
	if len(p.Types) > 1 {
		jobs = "100%"
		p.note(true, "Write the login of a VM of %s as %d/HOST", p.Types[0].Name, slots)
	}
	p.note(p.Job.MaxRunningTasks > 0, "GNU parallel limits the tasks on each machine, and not all of them to %d", p.Job.MaxRunningTasks)
	p.note(true, "GNU parallel starts no VMs, and keeps no task to its share of memory")
	p.noteSecrets()
	return "#!/bin/sh\n" + p.heading() + fmt.Sprintf(`if [ "${1:-}" != --task ]; then
  self=$(realpath -- "$0")
  [ $# -eq 0 ] || set -- --sshloginfile "$1" --workdir "$PWD"
  seq 0 %d | parallel --jobs %s --retries %d --timeout %d --joblog %s.log "$@" --quote sh "$self" --task {}
  exit
fi
`, p.tasks()-1, jobs, p.Job.Attempts, p.Job.TimeLimitSeconds, p.name) + script, err
}

func fleetInWords(t v1alpha1.ResolvedType) string {
	return fmt.Sprintf("%d of %s, which has %d vCPUs", t.MaxVMs, t.Name, t.VCPUs)
}
