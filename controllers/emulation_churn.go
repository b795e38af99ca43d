package controllers

import (
	"context"
	"errors"
	"fmt"
	"maps"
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

// churnPass is one pass over the workers that a churn run's driver desires. Unlike a sweep's, its workers may
// fail without failing the run, so the operator only reports, and the driver keeps the deadlines.
type churnPass struct {
	workerPass
	// room is how many more workers may be created, with those that are still going counted.
	room int
}

// syncChurn makes the workers match those that the driver desires, and tells it of them. It returns a state only to end the run.
func (r emulations) syncChurn(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, wanted []provider.Request) (*conditions.State, error) {
	// The record is written from the user's namespace, so the spec is what bounds it.
	if err := provider.CheckDesired(run.Spec.Churn, wanted); err != nil {
		return new(conditions.Failed(fmt.Errorf("the driver asked for more than the spec allows: %w", err))), nil
	}
	machines, err := r.machines(ctx, run, b)
	if err != nil {
		return nil, err
	}
	// The cache may lack the last pass's roster. Creating a worker twice would then meet a full quota, and read as a refusal.
	stored, err := find[corev1.ConfigMap](ctx, r.live, run.Namespace, b.Name(build.WorkerStatuses))
	if err != nil || stored == nil {
		return nil, errors.Join(err, r.ensure(ctx, b.ConfigMap(build.WorkerStatuses, nil)))
	}
	entries, _ := exchange.Decode[[]exchange.WorkerStatus](stored.Data[exchange.WorkerStatusesKey]) // a damaged roster is written anew
	previous := map[provider.ID]exchange.WorkerStatus{}
	for _, entry := range entries {
		previous[entry.ID] = entry
	}

	pass := churnPass{room: int(run.Spec.Churn.MaxVMs) - len(machines)}
	if pass.workerPass, err = r.newPass(ctx, run, b); err != nil {
		return nil, err
	}
	var statuses []exchange.WorkerStatus
	for _, request := range wanted {
		entry, known := previous[request.ID]
		if !known {
			entry = r.newEntry(b, request.ID)
		}
		m, exists := machines[entry.Name]
		delete(machines, entry.Name)
		stepErr := pass.step(ctx, request, &entry, m, exists)
		if fault.IsInvalid(stepErr) {
			return new(conditions.Failed(stepErr)), nil
		} else if stepErr != nil {
			entry.WaitingReason = "is held up: " + stepErr.Error()
		}
		entry.WaitingReason, entry.FailureReason = text.Shorten(entry.WaitingReason, maxChurnNote), text.Shorten(entry.FailureReason, maxChurnNote)
		statuses, err = append(statuses, entry), errors.Join(err, stepErr)
	}
	for _, unwanted := range machines {
		err = errors.Join(err, r.remove(ctx, unwanted.object()))
	}
	text, encodeErr := exchange.Encode(statuses)
	data := map[string]string{exchange.WorkerStatusesKey: text, exchange.OperatorEpochKey: r.leaderSince().UTC().Format(time.RFC3339Nano)}
	if encodeErr == nil && !maps.Equal(data, stored.Data) {
		stored.Data = data
		err = errors.Join(err, r.Update(ctx, stored))
	}
	return nil, errors.Join(err, encodeErr)
}

// step takes one worker towards its desired state, and brings its entry up to date.
func (p *churnPass) step(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus, m machine, exists bool) error {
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

func (p *churnPass) create(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus) error {
	if p.room <= 0 {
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
		entry.Created, p.room = true, p.room-1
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
func (p *churnPass) tend(ctx context.Context, request provider.Request, entry *exchange.WorkerStatus, m machine) error {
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
