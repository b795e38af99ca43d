package build

import (
	"fmt"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
)

const (
	// MaxShards is the most pods in a simulation Job.
	MaxShards = 32
	// killedExitCode is that of a container which the kernel killed, as it does for lack of memory.
	killedExitCode = 137

	driverRetries, shardRetries = 10, 6
)

// DriverJob returns the Job that measures. It has no CPU limit, since throttling would show in the timings.
// A pod that is ending is replaced at once; the record keeps the two from both driving.
func (r Run) DriverJob(memory resource.Quantity, hasFiles bool) *batchv1.Job {
	job := r.job(r.Meta(Driver), "100m", memory, hasFiles,
		"drive", "--pod=$(POD_NAME)", "--record="+r.Name(Record), "--roster="+r.Name(WorkerStatuses))
	job.Spec.BackoffLimit = new(int32(driverRetries))
	pod := &job.Spec.Template.Spec
	container := &pod.Containers[0]
	container.Env = []corev1.EnvVar{{Name: "POD_NAME", ValueFrom: &corev1.EnvVarSource{FieldRef: &corev1.ObjectFieldSelector{FieldPath: "metadata.name"}}}}
	mount(pod, "secret", exchange.SecretFolder, r.secretVolume(exchange.DriverKey), container)
	return job
}

// SimulationJob returns the Indexed Job with a sequence number, which answers parts in so many shards.
// An evicted pod is replaced for free. One that is killed fails the Job, for the operator to retry with more memory.
func (r Run) SimulationJob(sequence, shards int, parts []string, memory resource.Quantity, hasFiles bool) *batchv1.Job {
	args := []string{"simulate", "--index=$(JOB_COMPLETION_INDEX)"}
	for shard := range shards {
		args = append(args, "--answers="+r.Name(Answers, shard))
	}
	for _, part := range parts {
		args = append(args, "--part="+strings.ReplaceAll(part, "$", "$$"))
	}
	job := r.job(r.Meta(Simulator, sequence), "250m", memory, hasFiles, args...)
	job.Annotations[SequenceAnnotation] = fmt.Sprint(sequence)
	job.Spec.CompletionMode, job.Spec.Completions, job.Spec.Parallelism = new(batchv1.IndexedCompletion), new(int32(shards)), new(int32(shards))
	job.Spec.BackoffLimit = new(int32(shardRetries))
	job.Spec.PodFailurePolicy = &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{{
		Action:          batchv1.PodFailurePolicyActionIgnore,
		OnPodConditions: []batchv1.PodFailurePolicyOnPodConditionsPattern{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue}},
	}, {
		Action:      batchv1.PodFailurePolicyActionFailJob,
		OnExitCodes: &batchv1.PodFailurePolicyOnExitCodesRequirement{Operator: batchv1.PodFailurePolicyOnExitCodesOpIn, Values: []int32{killedExitCode}},
	}}}
	return job
}

// SequenceAnnotation orders the Jobs of one simulation.
const SequenceAnnotation = "emusim.io/sequence"

func (r Run) job(meta metav1.ObjectMeta, cpu string, memory resource.Quantity, hasFiles bool, args ...string) *batchv1.Job {
	var options v1alpha1.PodOptions
	if r.Options.Jobs != nil {
		options = *r.Options.Jobs
	}
	pod := restrictedPod(options)
	pod.ServiceAccountName, pod.TerminationGracePeriodSeconds = r.Name(Access), new(int64(10))
	container := r.ownContainer("emusim", "/bin/emusim", "job", "--namespace="+meta.Namespace)
	container.Args = args
	container.Resources = corev1.ResourceRequirements{
		Requests: corev1.ResourceList{corev1.ResourceCPU: resource.MustParse(cpu), corev1.ResourceMemory: memory},
		Limits:   corev1.ResourceList{corev1.ResourceMemory: memory},
	}
	mount(&pod, "tmp", "/tmp", scratch(), &container)
	mount(&pod, "input", exchange.InputFolder, r.configMapVolume(Input), &container)
	switch {
	case !hasFiles:
	case r.Options.Data.ConfigMap != "":
		mount(&pod, "data", exchange.DataFolder, r.configMapVolume(Data), &container)
	default:
		claim := &corev1.PersistentVolumeClaimVolumeSource{ClaimName: string(r.Options.Data.PersistentVolumeClaim), ReadOnly: true}
		mount(&pod, "data", exchange.DataFolder, corev1.VolumeSource{PersistentVolumeClaim: claim}, &container)
	}
	pod.Containers = []corev1.Container{container}
	podMeta := decorate(metav1.ObjectMeta{Labels: meta.Labels, Annotations: meta.Annotations}, options)
	return &batchv1.Job{ObjectMeta: meta, Spec: batchv1.JobSpec{Template: corev1.PodTemplateSpec{ObjectMeta: podMeta, Spec: pod}}}
}
