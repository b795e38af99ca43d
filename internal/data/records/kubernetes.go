package records

import (
	"bytes"
	"math"
	"regexp"

	"k8s.io/apimachinery/pkg/api/resource"
)

// adoptKubernetesJobs adds to a list of Jobs how many pods each ran at once, when it ended, and what one of its pods asked for.
func (l *List) adoptKubernetesJobs() bool {
	if !l.has("metadata.creationTimestamp") || l.column("spec.completions", "spec.parallelism", "spec.backoffLimit", "status.completionTime") == absent {
		return false
	}
	var (
		parallelism, completions = l.column("spec.parallelism"), l.column("spec.completions")
		completed, conditions    = l.column("status.completionTime"), l.elements("status.conditions", "type", "status", "lastTransitionTime")
		pods, started, finished  = l.add("pods"), l.add("status.startTime"), l.add("finished")
		needs                    = l.podNeeds("spec.template.spec.containers")
	)
	l.Origin, l.derive = KubernetesJobs, func(r *Reader) {
		width, _ := r.number(parallelism)
		if total, ok := r.number(completions); ok {
			width = min(width, total)
		}
		r.setNumber(pods, max(width, 1))
		r.set(finished, r.Value(completed))
		// Only a Job that succeeded has a completionTime.
		for _, condition := range conditions {
			if r.is(condition[0], "Failed") && r.is(condition[1], "True") && len(r.Value(started)) > 0 {
				r.set(finished, r.Value(condition[2]))
			}
		}
		needs(r)
	}
	return true
}

// adoptKubernetesPods adds to a list of pods when the last container of each ended, and what the pod asked for.
func (l *List) adoptKubernetesPods() bool {
	if !l.has("metadata.creationTimestamp") || !l.has("status.phase") || !l.has("spec.containers.0.name") {
		return false
	}
	phase, containers := l.column("status.phase"), l.elements("status.containerStatuses", "name", "state.terminated.finishedAt")
	l.add("status.startTime")
	finished, needs := l.add("finished"), l.podNeeds("spec.containers")
	l.Origin, l.derive = KubernetesPods, func(r *Reader) {
		for _, container := range containers {
			// The API writes all times in UTC, so their texts are in order.
			if at := r.Value(container[1]); (r.is(phase, "Succeeded") || r.is(phase, "Failed")) && bytes.Compare(at, r.Value(finished)) > 0 {
				r.set(finished, at)
			}
		}
		needs(r)
	}
	return true
}

// podNeeds sums the containers' requests, for which a limit stands in as it does in a pod.
func (l *List) podNeeds(path string) func(*Reader) {
	type need struct {
		column     int
		containers [][]int
		unit       string
		// scale is the thousandths in one of the column.
		scale float64
	}
	var needs []need
	for _, n := range [][3]string{{"cores", "cpu"}, {"millicores", "cpu"}, {"memory", "memory", "B"}, {"gpus", "nvidia.com/gpu"}} {
		containers := l.elements(path, "name", "resources.requests."+n[1], "resources.limits."+n[1])
		needs = append(needs, need{l.add(n[0]), containers, n[2], 1000})
	}
	needs[1].scale = 1
	return func(r *Reader) {
		for _, n := range needs {
			if sum, unreadable := thousandthsOf(r, n.containers); unreadable != nil {
				r.set(n.column, []byte("not a quantity: "), unreadable)
			} else if sum > 0 {
				r.setNumber(n.column, math.Ceil(sum/n.scale))
				r.values[n.column] = append(r.values[n.column], n.unit...)
			}
		}
	}
}

// hugeExponent matches what would take the library hours to parse.
var hugeExponent = regexp.MustCompile(`[eE][-+]?\d{3}`)

func thousandthsOf(r *Reader, containers [][]int) (thousandths float64, unreadable []byte) {
	for _, container := range containers {
		text := r.firstValue(container[1:]...)
		if len(text) == 0 {
			continue
		} else if hugeExponent.Match(text) {
			return 0, text
		}
		quantity, err := resource.ParseQuantity(string(text))
		if err != nil {
			return 0, text
		}
		thousandths += math.Round(1000 * quantity.AsApproximateFloat64())
	}
	return thousandths, nil
}
