package records

import (
	"fmt"
	"math"
)

// adoptAWSBatch adds the seconds that each job ran in all its attempts, and its vCPUs and GPUs on all its nodes.
func (l *List) adoptAWSBatch() bool {
	if !l.has("createdAt") || !l.has("jobName") || !l.has("status") || l.column("stoppedAt", "attempts.0.stoppedAt") == absent {
		return false
	}
	attempts, own := l.elements("attempts", "stoppedAt", "startedAt"), [][]int{{l.column("stoppedAt"), l.column("startedAt")}}
	nodes, containers := l.column("nodeProperties.numNodes"), l.batchContainers()
	ran, cpus, gpus := l.add("runtime"), l.add("cpus"), l.add("gpus")
	l.Origin, l.derive = AWSBatch, func(r *Reader) {
		seconds, ok := r.batchSeconds(attempts)
		if !ok {
			seconds, ok = r.batchSeconds(own)
		}
		if ok {
			r.setNumber(ran, seconds)
		}
		count, _ := r.number(nodes)
		for kind, column := range map[string]int{"VCPU": cpus, "GPU": gpus} {
			if each := r.batchAmount(containers, kind); each > 0 {
				r.setNumber(column, math.Ceil(each*max(count, 1))) // Fargate also rents parts of a vCPU
			}
		}
	}
	return true
}

// batchContainer has the columns of a list of requirements, and of the older field for vCPUs.
type batchContainer struct {
	requirements [][]int
	vcpus        int
}

// batchContainers returns those that run together on one node. All of a job's nodes are taken to be like its first.
func (l *List) batchContainers() (all []batchContainer) {
	paths := []string{"container", "nodeProperties.nodeRangeProperties.0.container"}
	for i := range maxElements {
		paths = append(paths, fmt.Sprintf("ecsProperties.taskProperties.0.containers.%d", i))
	}
	for _, path := range paths {
		all = append(all, batchContainer{l.elements(path+".resourceRequirements", "type", "value"), l.column(path + ".vcpus")})
	}
	return all
}

func (r *Reader) batchAmount(containers []batchContainer, kind string) (sum float64) {
	for _, container := range containers {
		var amount float64
		if kind == "VCPU" {
			amount, _ = r.number(container.vcpus)
		}
		for _, requirement := range container.requirements {
			if r.is(requirement[0], kind) {
				amount, _ = r.number(requirement[1])
			}
		}
		sum += amount
	}
	return sum
}

// batchSeconds adds up the runs that have both an end and a start, in milliseconds since 1970.
func (r *Reader) batchSeconds(runs [][]int) (seconds float64, found bool) {
	for _, run := range runs {
		stopped, hasStop := r.number(run[0])
		started, hasStart := r.number(run[1])
		if hasStop && hasStart {
			seconds, found = seconds+(stopped-started), true
		}
	}
	return seconds / 1000, found
}
