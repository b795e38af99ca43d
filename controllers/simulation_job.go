package controllers

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/control/policy"
	"emusim.io/emusim/internal/data/files"
)

const (
	// maxMemoryFactor is how far a simulation's memory grows, by doubling, when its pods run out.
	maxMemoryFactor = 16
	// maxSimulationJobs ends a run whose Jobs complete and yet leave no answers.
	maxSimulationJobs = 20
)

// startJob creates the Job that follows last, which may be nil.
func (r simulations) startJob(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run, last *batchv1.Job, parts []string, teams bool) (conditions.State, error) {
	if held := awaitExperiment(run); held != nil {
		return *held, nil
	}
	paths := files.OfSimulation(run.Spec.Simulation)
	objects, digest, held, err := r.missingInput(ctx, run, b, paths)
	if held != nil || err != nil {
		return orZero(held), err
	}
	if b, err = r.forPods(ctx, b); err != nil {
		return conditions.State{}, err
	}
	step := build.Step{
		Parts: parts, Shards: min(len(parts), r.options.MaxShards), Teams: teams,
		Resources: b.Namespace.JobResources(run.Spec.Jobs, r.options.ShardCPU, r.options.JobMemory),
	}
	if teams {
		step.Shards = r.options.MaxShards
	}
	if last == nil {
		objects = append(objects, b.ShardAccess()...)
	} else if step.Sequence = sequenceOf(last) + 1; !limitsMemory(run) {
		memory := memoryOf(last)
		if r.deservesMoreMemory(run, last) {
			memory.Mul(2)
			r.decide(ctx, run, "MemoryRaised", "giving each pod %s of memory, since a pod of Job %s was killed", &memory, last.Name)
		}
		step.Resources.Requests[corev1.ResourceMemory], step.Resources.Limits[corev1.ResourceMemory] = memory, memory
	}
	if step.Sequence == maxSimulationJobs {
		return conditions.Failed(fmt.Errorf("the simulation is still not finished after %d Jobs", step.Sequence)), nil
	}
	for shard := range step.Shards {
		answers := b.ConfigMap(build.Answers, nil, shard)
		answers.Annotations[exchange.FilesAnnotation] = digest
		objects = append(objects, answers)
	}
	job := b.SimulationJob(step, len(paths) > 0)
	if err := r.ensure(ctx, append(objects, job)...); err != nil {
		return conditions.State{}, err
	}
	r.markStart(&run.Status.RunStatus)
	return conditions.Working(v1alpha1.ReasonWaitingForJob, "waiting for Job %s", job.Name), nil
}

// missingInput returns what is to be created of the input, and the digest of its files.
func (r simulations) missingInput(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run, paths []string) ([]client.Object, string, *conditions.State, error) {
	input, err := r.configMap(ctx, b, build.Input)
	if err != nil {
		return nil, "", nil, err
	} else if input != nil {
		return nil, input.Annotations[exchange.FilesAnnotation], nil, r.wakeInput(ctx, input)
	}
	spec := run.Spec.DeepCopy()
	if why := pipeline.Resolve(&spec.Simulation, lookUp[v1alpha1.EmulationRun](ctx, r, run.Namespace, &err)); why != nil {
		return nil, "", why, err
	}
	objects, held, err := r.inputOf(ctx, b, map[string]any{exchange.SpecKey: spec}, paths)
	if held != nil || err != nil {
		return nil, "", held, err
	}
	return objects, objects[len(objects)-1].GetAnnotations()[exchange.FilesAnnotation], nil, nil
}

func resourcesOf(run *v1alpha1.SimulationRun) v1alpha1.JobResources {
	return *cmp.Or(cmp.Or(run.Spec.Jobs, &v1alpha1.PodOptions{}).Resources, &v1alpha1.JobResources{})
}

func limitsMemory(run *v1alpha1.SimulationRun) bool { return resourcesOf(run).Limits.Memory != "" }

func (r simulations) deservesMoreMemory(run *v1alpha1.SimulationRun, job *batchv1.Job) bool {
	failed, memory := jobCondition(job, batchv1.JobFailed), memoryOf(job)
	first := cmp.Or(resourcesOf(run).Requests.Memory.Bytes(), r.options.JobMemory.Value())
	return failed != nil && failed.Reason == batchv1.JobReasonPodFailurePolicy && !limitsMemory(run) && memory.Value()/maxMemoryFactor < first
}

// deservesTeams reports whether a Job has been at work for a while on so few parts that most pods are unused.
// Later than that, starting over would cost more than it gains.
func (r simulations) deservesTeams(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run, job *batchv1.Job, parts int, running time.Duration) bool {
	after := r.options.SpreadRoundsAfter
	// Kueue admits a Job whole, and its quota may never have room for so many pods.
	_, queued := job.Labels["kueue.x-k8s.io/queue-name"]
	if hasTeams(job) || queued || run.Spec.Rounds == 1 || 2*parts > r.options.MaxShards || running < after || running >= 4*after {
		return false
	}
	b, err := r.forPods(ctx, b)
	return err == nil && !slices.Contains(slices.Collect(maps.Values(b.Claims)), policy.OnePod)
}

func hasTeams(job *batchv1.Job) bool { return job.Annotations[build.TeamsAnnotation] == "true" }

func memoryOf(job *batchv1.Job) resource.Quantity {
	return job.Spec.Template.Spec.Containers[0].Resources.Limits.Memory().DeepCopy()
}

func sequenceOf(job *batchv1.Job) int {
	sequence, _ := strconv.Atoi(job.Annotations[build.SequenceAnnotation]) // written by the operator
	return sequence
}
