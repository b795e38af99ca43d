package build

import (
	"cmp"
	"fmt"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/policy"
)

const (
	// MaxShards is the most pods in a simulation Job.
	MaxShards = 32
	// killedExitCode is that of a container which the kernel killed, as it does for lack of memory.
	killedExitCode = 137

	driverRetries, shardRetries = 10, 6
)

// DriverJob returns the Job that measures. It has a CPU limit only if it must, since throttling would show in the timings.
// A pod that is ending is replaced at once; the record keeps the two from both driving.
func (r Run) DriverJob(memory resource.Quantity, hasFiles bool) *batchv1.Job {
	job := r.job(r.Meta(Driver), r.Namespace.JobResources(r.Options.Jobs, policy.DriverCPU, memory), hasFiles,
		"drive", "--pod=$(POD_NAME)", "--outputs="+r.Name(Outputs), "--record="+r.Name(Record), "--roster="+r.Name(WorkerStatuses))
	job.Spec.BackoffLimit = new(int32(driverRetries))
	pod := &job.Spec.Template.Spec
	container := &pod.Containers[0]
	container.Env = []corev1.EnvVar{{Name: "POD_NAME", ValueFrom: &corev1.EnvVarSource{FieldRef: &corev1.ObjectFieldSelector{FieldPath: "metadata.name"}}}}
	mount(pod, "secret", exchange.SecretFolder, r.secretVolume(exchange.DriverKey), container)
	return job
}

// Step is one of a simulation's Jobs, which follow each other.
type Step struct {
	Sequence, Shards int
	Parts            []string
	Resources        corev1.ResourceRequirements
	// Teams is set where shards that have the same part divide its rounds.
	Teams bool
}

// SimulationJob returns an Indexed Job. An evicted pod is replaced for free. One that is killed fails the Job,
// for the operator to retry with more memory.
func (r Run) SimulationJob(step Step, hasFiles bool) *batchv1.Job {
	args := []string{"simulate", "--index=$(JOB_COMPLETION_INDEX)", fmt.Sprint("--threads=", step.Resources.Requests.Cpu().Value())}
	for shard := range step.Shards {
		args = append(args, "--answers="+r.Name(Answers, shard))
	}
	for _, part := range step.Parts {
		args = append(args, "--part="+strings.ReplaceAll(part, "$", "$$"))
	}
	job := r.job(r.Meta(Simulator, step.Sequence), step.Resources, hasFiles, args...)
	job.Annotations[SequenceAnnotation], job.Annotations[TeamsAnnotation] = fmt.Sprint(step.Sequence), fmt.Sprint(step.Teams)
	job.Spec.CompletionMode, job.Spec.Completions, job.Spec.Parallelism = new(batchv1.IndexedCompletion), new(int32(step.Shards)), new(int32(step.Shards))
	if sharing := r.Claims[r.dataClaim()]; sharing == policy.OneNode {
		job.Spec.Template.Spec.Affinity.PodAffinity = beside(r.labels(Simulator))
	} else if sharing == policy.OnePod {
		job.Spec.Parallelism = new(int32(1))
	}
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

// The annotations of a simulation's Jobs, which hold those fields of a Step.
const (
	SequenceAnnotation = "emusim.io/sequence"
	TeamsAnnotation    = "emusim.io/teams"
)

func (r Run) dataClaim() v1alpha1.ObjectName {
	return cmp.Or(r.Options.Data, &v1alpha1.DataSource{}).PersistentVolumeClaim
}

func (r Run) job(meta metav1.ObjectMeta, resources corev1.ResourceRequirements, hasFiles bool, args ...string) *batchv1.Job {
	options := *cmp.Or(r.Options.Jobs, &v1alpha1.PodOptions{})
	pod := r.restrictedPod(options)
	pod.ServiceAccountName, pod.TerminationGracePeriodSeconds = r.Name(Access), new(int64(10))
	container := r.ownContainer("emusim", "/bin/emusim", "job", "--namespace="+meta.Namespace)
	container.Args, container.Resources = args, resources
	mount(&pod, "tmp", "/tmp", scratch(), &container)
	mount(&pod, "input", exchange.InputFolder, r.configMapVolume(Input), &container)
	switch {
	case !hasFiles:
	case r.Options.Data.ConfigMap != "":
		mount(&pod, "data", exchange.DataFolder, r.configMapVolume(Data), &container)
	default:
		claim := &corev1.PersistentVolumeClaimVolumeSource{ClaimName: string(r.dataClaim()), ReadOnly: true}
		mount(&pod, "data", exchange.DataFolder, corev1.VolumeSource{PersistentVolumeClaim: claim}, &container)
	}
	pod.Containers = []corev1.Container{container}
	podMeta := decorate(metav1.ObjectMeta{Labels: meta.Labels, Annotations: meta.Annotations}, options)
	// A queue such as Kueue goes by the Job's own labels.
	meta.Labels, meta.Annotations = merge(options.Labels, meta.Labels), merge(options.Annotations, meta.Annotations)
	return &batchv1.Job{ObjectMeta: meta, Spec: batchv1.JobSpec{Template: corev1.PodTemplateSpec{ObjectMeta: podMeta, Spec: pod}}}
}
