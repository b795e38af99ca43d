package controllers

import (
	"context"
	"errors"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/controllers/internal/diagnose"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/worker/provider"
)

// +kubebuilder:rbac:groups=subresources.kubevirt.io,resources=virtualmachineinstances/pause;virtualmachineinstances/unpause,verbs=update

// maxChurnNote keeps the roster of the largest run within a ConfigMap, even when every worker has failed.
const maxChurnNote = 700

// syncChurn keeps the workers of a churn run, and returns a state only to end the run. Unlike a sweep's, its workers
// may fail without failing the run, so the operator only reports, and the driver keeps the deadlines.
func (r emulations) syncChurn(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, wanted []provider.Request) (*conditions.State, error) {
	// The record is written from the user's namespace, so the spec is what bounds it.
	if err := provider.CheckDesired(run.Spec.Churn, wanted); err != nil {
		return new(conditions.Failed(fmt.Errorf("the driver asked for more than the spec allows: %w", err))), nil
	}
	// The cache may lack what the last pass wrote. Creating a worker twice would then meet a full quota, and read as a refusal.
	stored, err := find[corev1.ConfigMap](ctx, r.live, run.Namespace, b.Name(build.WorkerStatuses))
	if err != nil {
		return nil, err
	}
	var refused *conditions.State
	epoch := map[string]string{exchange.OperatorEpochKey: r.leaderSince().UTC().Format(time.RFC3339Nano)}
	err = r.syncWorkers(ctx, run, b, stored, wanted, epoch, func(pass *workerPass, request provider.Request, entry *exchange.WorkerStatus, m machine, exists bool) error {
		err := pass.stepChurn(ctx, request, entry, m, exists)
		if fault.IsInvalid(err) {
			refused = new(conditions.Failed(err))
		} else if err != nil {
			entry.WaitingReason = "is held up: " + err.Error()
		}
		entry.WaitingReason, entry.FailureReason = text.Shorten(entry.WaitingReason, maxChurnNote), text.Shorten(entry.FailureReason, maxChurnNote)
		return err
	})
	if refused != nil {
		return refused, nil
	}
	return nil, err
}

func (p *workerPass) stepChurn(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus, m machine, exists bool) error {
	entry.WaitingReason = ""
	switch {
	case request.Released && exists:
		entry.WaitingReason = fmt.Sprintf("is being deleted, and has the finalizers %v", m.object().GetFinalizers())
		return p.remove(ctx, m.object())
	case request.Released:
		// The cache may not show it yet, so only the API server can say that it is gone.
		err := p.Delete(ctx, p.b.ChurnWorker(request, p.run.Spec, p.template))
		if entry.Gone = apierrors.IsNotFound(err); entry.Gone {
			return nil
		}
		return err
	case exists:
		return p.tend(ctx, request, entry, m)
	case entry.FailureReason != "":
	case request.Answered || entry.Node != "":
		entry.FailureReason = "was deleted"
	case !entry.Created:
		return p.create(ctx, request, entry)
	}
	return nil
}

func (p *workerPass) create(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus) error {
	if p.existing >= int(p.run.Spec.Churn.MaxVMs) {
		entry.WaitingReason = "waits for earlier workers to go"
		return nil
	}
	b, err := p.creator()
	if err != nil {
		return err
	}
	refused, failed := errors.AsType[refusal](p.ensure(ctx, b.ChurnWorker(request, p.run.Spec, p.template)))
	switch {
	case !failed:
		entry.Created, p.existing = true, p.existing+1
	case refused.permanent():
		return fault.Invalidf("%v", refused)
	case apierrors.IsForbidden(refused) || apierrors.IsBadRequest(refused):
		entry.FailureReason = "was refused: " + errors.Unwrap(refused.error).Error()
	default:
		return refused.error
	}
	return nil
}

// tend reports on a worker that exists, and pauses or resumes a VM.
func (p *workerPass) tend(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus, m machine) error {
	// A VM is not ready for a moment after a pause. The driver's session tells it of one that has died.
	finding, err := p.examine(ctx, m, false, entry)
	if err != nil {
		return err
	}
	entry.Created, entry.PauseAsked = true, entry.PauseAsked || request.Paused
	if entry.Paused = finding.FailureReason == diagnose.WasPaused; entry.Paused && entry.PauseAsked {
		finding.FailureReason = ""
	}
	if m.vmi != nil && finding.FailureReason == "" {
		finding.FailureReason, _ = diagnose.Refusal(m.vmi)
	}
	if request.Late && !request.Answered && finding.IP != "" {
		finding.WaitingReason = p.explainSilence(ctx, m, request.Dial)
	}
	entry.Node, entry.WaitingReason, entry.Address = finding.Node, finding.WaitingReason, finding.AgentAddress()
	if entry.FailureReason == "" && finding.FailureReason != "" {
		entry.FailureReason = p.withEvidence(ctx, m, finding.FailureReason)
	}
	if m.vmi == nil || entry.FailureReason != "" || entry.Paused == request.Paused {
		return nil
	}

	vmis := p.kubeVirt.subresources.VirtualMachineInstances(m.vmi.Namespace)
	if request.Paused {
		err = vmis.Pause(ctx, m.vmi.Name, &kubevirtv1.PauseOptions{})
	} else {
		err = vmis.Unpause(ctx, m.vmi.Name, &kubevirtv1.UnpauseOptions{})
	}
	switch {
	case apierrors.IsConflict(err):
		// An earlier pass has asked, and the condition is on its way.
	case apierrors.IsForbidden(err) || apierrors.IsNotFound(err):
		entry.FailureReason = "could not be paused or resumed: " + err.Error()
	default:
		return err
	}
	return nil
}

// readChurn puts a churn run's result into the status, and returns the final state if the record is gone.
func readChurn(run *v1alpha1.EmulationRun, stored *corev1.ConfigMap, record exchange.Record) *conditions.State {
	if stored == nil && run.Status.Churn != nil {
		return new(conditions.Failed(fmt.Errorf("the event record in ConfigMap %s was deleted, so the run cannot go on", run.Status.Churn.Record)))
	}
	if record.Churn != nil {
		run.Status.Churn = record.Churn.DeepCopy()
		run.Status.Churn.Record = stored.Name
	}
	return nil
}
