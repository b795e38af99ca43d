package controllers

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/worker/provider"
)

// stuckAfter is how long a worker may take to go before that is reported, and it stops holding up other runs.
const stuckAfter = 2 * time.Minute

// machine is a worker of either provider. For a VM, pod is its launcher, and may be nil.
type machine struct {
	vmi *kubevirtv1.VirtualMachineInstance
	pod *corev1.Pod
}

func (m machine) object() client.Object {
	if m.vmi != nil {
		return m.vmi
	}
	return m.pod
}

// isLauncher tells a VM's launcher from the pod with which KubeVirt makes a volume bind on the right node.
func isLauncher(pod *corev1.Pod, vmi *kubevirtv1.VirtualMachineInstance) bool {
	return metav1.IsControlledBy(pod, vmi) && pod.Annotations[kubevirtv1.EphemeralProvisioningObject] == ""
}

// machines returns a run's workers by name.
func (r emulations) machines(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (map[string]machine, error) {
	var pods corev1.PodList
	if err := r.listOwned(ctx, b, build.Worker, &pods); err != nil {
		return nil, err
	}
	all := map[string]machine{}
	if run.Spec.Workers.Provider != v1alpha1.ProviderKubeVirt {
		for i := range pods.Items {
			all[pods.Items[i].Name] = machine{pod: &pods.Items[i]}
		}
		return all, nil
	}
	if installed, err := r.kubeVirt.ensure(ctx); !installed {
		return nil, err
	}
	var vmis kubevirtv1.VirtualMachineInstanceList
	err := r.listOwned(ctx, b, build.Worker, &vmis)
	for i := range vmis.Items {
		m := machine{vmi: &vmis.Items[i]}
		if j := slices.IndexFunc(pods.Items, func(pod corev1.Pod) bool { return isLauncher(&pod, m.vmi) }); j >= 0 {
			m.pod = &pods.Items[j]
		}
		all[m.vmi.Name] = m
	}
	return all, err
}

// release deletes the driver and the workers, and reports whether any worker has yet to go.
func (r emulations) release(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (bool, error) {
	r.gate.withdraw(run.UID)
	if err := r.removeJobs(ctx, b, build.Driver); err != nil {
		return false, err
	}
	machines, err := r.machines(ctx, run, b)
	for name, m := range machines {
		err = errors.Join(err, r.remove(ctx, m.object()))
		if r.stuck(m.object()) {
			// Its finalizer is not ours to lift.
			r.events.Eventf(run, m.object(), corev1.EventTypeWarning, "CleanupStuck", "Delete",
				"worker %s is still there after %v, with the finalizers %v", name, stuckAfter, m.object().GetFinalizers())
		}
	}
	return len(machines) > 0, err
}

func (c *cluster) stuck(object metav1.Object) bool {
	// The timestamp is the end of the grace period, which a pod may make as long as it likes.
	deleted, grace := object.GetDeletionTimestamp(), cmp.Or(object.GetDeletionGracePeriodSeconds(), new(int64(0)))
	return deleted != nil && c.now().Unix()-(deleted.Unix()-*grace) > int64(stuckAfter/time.Second)
}

// workerStep takes one worker towards what the driver desires, and brings its entry up to date.
type workerStep func(pass *workerPass, request provider.Request, entry *exchange.WorkerStatus, m machine, exists bool) error

// syncWorkers takes a step for each worker that the driver desires, deletes the others, and tells the driver
// of them through the stored ConfigMap, which is nil until it has been made. Extra goes into that too.
// An error of invalid input ends the pass at once.
func (r emulations) syncWorkers(
	ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, stored *corev1.ConfigMap, wanted []provider.Request, extra map[string]string, step workerStep,
) error {
	if stored == nil {
		return r.ensure(ctx, b.ConfigMap(build.WorkerStatuses, nil))
	}
	machines, err := r.machines(ctx, run, b)
	if err != nil {
		return err
	}
	pass, err := r.newPass(ctx, run, b)
	if err != nil {
		return err
	}
	pass.existing = len(machines)
	entries, _ := exchange.Decode[[]exchange.WorkerStatus](stored.Data[exchange.WorkerStatusesKey]) // a damaged list is written anew
	previous := map[provider.ID]exchange.WorkerStatus{}
	for _, entry := range entries {
		previous[entry.ID] = entry
	}

	var statuses []exchange.WorkerStatus
	for _, request := range wanted {
		entry, known := previous[request.ID]
		if !known {
			entry = exchange.WorkerStatus{Worker: provider.Worker{ID: request.ID, Name: b.WorkerName(request.ID)}, RequestedAt: r.now().Truncate(time.Second)}
		}
		m, exists := machines[entry.Name]
		delete(machines, entry.Name)
		stepErr := step(&pass, request, &entry, m, exists)
		if fault.IsInvalid(stepErr) {
			return stepErr
		}
		statuses, err = append(statuses, entry), errors.Join(err, stepErr)
	}
	for _, unwanted := range machines {
		err = errors.Join(err, r.remove(ctx, unwanted.object()))
	}
	encoded, encodeErr := exchange.Encode(statuses)
	data := map[string]string{exchange.WorkerStatusesKey: encoded}
	if maps.Copy(data, extra); encodeErr == nil && !maps.Equal(data, stored.Data) {
		stored.Data = data
		err = errors.Join(err, r.Update(ctx, stored))
	}
	return errors.Join(err, encodeErr)
}
