package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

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

const maxFailureReason = 2500

// syncSweep keeps the workers of a sweep or a live load. It returns nil when all have answered.
// Deadlines run only while there is a driver to answer to, which drivenSince is zero without.
func (r emulations) syncSweep(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, wanted []provider.Request, drivenSince time.Time) (*conditions.State, error) {
	// The record is written from the user's namespace, so the spec is what bounds it.
	if len(wanted) > provider.Size(run.Spec) {
		return new(conditions.Failed(fmt.Errorf("the driver asked for %d workers, more than the spec allows", len(wanted)))), nil
	}
	stored, err := r.configMap(ctx, b, build.WorkerStatuses)
	if err != nil {
		return nil, err
	}
	var held *conditions.State
	err = r.syncWorkers(ctx, run, b, stored, wanted, nil, func(pass *workerPass, request provider.Request, entry *exchange.WorkerStatus, m machine, exists bool) error {
		if !request.Answered && entry.RequestedAt.Before(drivenSince) {
			entry.RequestedAt = drivenSince
		}
		waiting := pass.syncWorker(ctx, request, entry, m, exists)
		if waiting != nil && !drivenSince.IsZero() && (held == nil || waiting.Final && !held.Final) {
			held = waiting
		}
		return nil
	})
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
		p.decide(ctx, p.run, "WorkerLost", "giving up worker %s and discarding its current measurement, since it %s", entry.Name, finding.FailureReason)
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
