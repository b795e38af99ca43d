package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/controllers/internal/diagnose"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/worker/provider"
)

const (
	// stuckAfter is how long a worker may take to go before that is reported, and it stops holding up other runs.
	stuckAfter       = 2 * time.Minute
	maxFailureReason = 2500
)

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

func (c *cluster) newEntry(b build.Run, id provider.ID) exchange.WorkerStatus {
	return exchange.WorkerStatus{Worker: provider.Worker{ID: id, Name: b.WorkerName(id)}, RequestedAt: c.now().Truncate(time.Second)}
}

// syncWorkers makes the workers match those that the driver desires, and tells it of them. It returns nil
// when all have answered. Deadlines run only while there is a driver to answer to, which drivenSince is zero without.
func (r emulations) syncWorkers(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, wanted []provider.Request, drivenSince time.Time) (*conditions.State, error) {
	// The record is written from the user's namespace, so the spec is what bounds it.
	if len(wanted) > provider.Size(run.Spec) {
		return new(conditions.Failed(fmt.Errorf("the driver asked for %d workers, more than the spec allows", len(wanted)))), nil
	}
	machines, err := r.machines(ctx, run, b)
	if err != nil {
		return nil, err
	}
	stored, err := r.configMap(ctx, b, build.WorkerStatuses)
	if err != nil || stored == nil {
		return nil, errors.Join(err, r.ensure(ctx, b.ConfigMap(build.WorkerStatuses, nil)))
	}
	previous, _ := exchange.Decode[[]exchange.WorkerStatus](stored.Data[exchange.WorkerStatusesKey]) // a damaged roster is written anew
	pass, err := r.newPass(ctx, run, b)
	if err != nil {
		return nil, err
	}

	var statuses []exchange.WorkerStatus
	var held *conditions.State
	for _, request := range wanted {
		entry := r.newEntry(b, request.ID)
		if i := slices.IndexFunc(previous, func(e exchange.WorkerStatus) bool { return e.ID == request.ID }); i >= 0 {
			entry = previous[i]
		}
		if !request.Answered && entry.RequestedAt.Before(drivenSince) {
			entry.RequestedAt = drivenSince
		}
		m, exists := machines[entry.Name]
		delete(machines, entry.Name)
		waiting := pass.syncWorker(ctx, request, &entry, m, exists)
		if waiting != nil && !drivenSince.IsZero() && (held == nil || waiting.Final && !held.Final) {
			held = waiting
		}
		statuses = append(statuses, entry)
	}
	for _, unwanted := range machines {
		err = errors.Join(err, r.remove(ctx, unwanted.object()))
	}
	text, encodeErr := exchange.Encode(statuses)
	if err = errors.Join(err, encodeErr); err == nil && text != stored.Data[exchange.WorkerStatusesKey] {
		stored.Data = map[string]string{exchange.WorkerStatusesKey: text}
		err = r.Update(ctx, stored)
	}
	return held, err
}

// syncWorker brings one entry of the roster up to date, and says what its worker is waiting for.
func (p workerPass) syncWorker(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus, m machine, exists bool) *conditions.State {
	var finding diagnose.Finding
	switch {
	case exists:
		var err error
		if finding, err = p.examine(ctx, m, request.Answered, entry); err != nil {
			return new(conditions.Failed(err))
		}
	case request.Answered:
		finding.FailureReason = "was deleted"
	case entry.FailureReason == "":
		b, err := p.creator()
		if err != nil {
			finding.WaitingReason = "cannot be made: " + err.Error()
			break
		}
		var worker client.Object = b.WorkerPod(entry.ID, p.run.Spec.Workers)
		if p.run.Spec.Workers.Provider == v1alpha1.ProviderKubeVirt {
			worker = b.WorkerVMI(entry.ID, p.run.Spec.Workers, p.template)
		}
		if refused, ok := errors.AsType[refusal](p.ensure(ctx, worker)); ok && refused.permanent() {
			return new(conditions.Failed(fault.Invalidf("%w", refused)))
		} else if ok {
			finding.WaitingReason = "was refused: " + errors.Unwrap(refused.error).Error()
		}
	}
	entry.Node, entry.Address = finding.Node, finding.AgentAddress()
	// A pause that has ended leaves no trace on the VMI, so the mark stays in the roster.
	if entry.FailureReason == "" && finding.FailureReason != "" {
		entry.FailureReason = text.Shorten(p.withEvidence(ctx, m, finding.FailureReason), maxFailureReason)
		p.decide(ctx, p.run, "WorkerLost", "giving up worker %s and what it was measuring, since it %s", entry.Name, finding.FailureReason)
	}
	if request.Answered {
		return nil
	}

	waitingReason := cmp.Or(finding.FailureReason, finding.WaitingReason)
	silent := finding.IP != "" && waitingReason == ""
	if silent {
		waitingReason = provider.Silent
	}
	timeout := p.run.Spec.Workers.StartTimeout.Value()
	if min(p.now().Sub(entry.RequestedAt), p.now().Sub(p.leaderSince())) <= timeout {
		return new(conditions.Working(v1alpha1.ReasonWaitingForWorkers, "worker %s %s", entry.Name, cmp.Or(waitingReason, "is starting")))
	}
	if waitingReason == "" && m.pod != nil {
		waitingReason = "is held up: " + cmp.Or(p.latestWarning(ctx, m.pod), "no cause was reported")
	}
	if silent {
		waitingReason = p.explainSilence(ctx, m, request.Dial)
	} else {
		waitingReason = p.withEvidence(ctx, m, cmp.Or(waitingReason, "was not created"))
	}
	return new(conditions.Failed(fault.New(v1alpha1.ReasonWorkersUnavailable, "worker %s did not start within %v: it %s", entry.Name, timeout, waitingReason)))
}
