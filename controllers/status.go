package controllers

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/names"
)

const (
	// pollInterval paces the waits that no watch ends, and the checks of deadlines.
	pollInterval = 3 * time.Second
	// blockedInterval paces the waits for a person.
	blockedInterval = 10 * time.Second
	maxEventNote    = 1000
)

// errStale ends a pass that worked from an outdated object. The newer one is on its way through the watch.
var errStale = errors.New("the object has changed")

// report is where a pass writes what it found. It runs once a pass, and writes only a change.
// A pass that ended in an error keeps the state that it had, unless the error is one for the user.
func (c *cluster) report(ctx context.Context, object, before kinds.Object, next conditions.State, passErr error) (reconcile.Result, error) {
	was, status := kinds.StatusOf(before), kinds.RunStatusOf(object)
	if refused, ok := errors.AsType[refusal](passErr); ok {
		next = conditions.Working(v1alpha1.ReasonWaitingForInput, "%v", refused)
		if refused.permanent() {
			next = conditions.State{Condition: v1alpha1.ConditionStalled, Reason: v1alpha1.ReasonInvalidInput, Message: refused.Error(), Final: true}
		}
	} else if passErr != nil {
		return reconcile.Result{}, passErr
	}
	next = c.limitInputWait(next, was.RunStatus, object.GetGeneration())
	next.Apply(status, object.GetGeneration(), c.now())

	if !equality.Semantic.DeepEqual(was, kinds.StatusOf(object)) || !equality.Semantic.DeepEqual(kinds.ChurnOf(before), kinds.ChurnOf(object)) {
		err := c.Status().Update(ctx, object)
		if (refusal{err}).permanent() {
			// Trying again would never end, and never tell anyone.
			advice := "check that the installed CRDs are from this release:"
			if kubeapi.IsTooLarge(err) {
				advice = "with its spec, the object is too large. Move long lists into files, or ask for fewer scenarios:"
			}
			next = conditions.Failed(fmt.Errorf("the results cannot be stored; %s %w", advice, err))
			next.Apply(kinds.RunStatusOf(before), object.GetGeneration(), c.now())
			err = c.Status().Update(ctx, before)
		}
		if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
			return reconcile.Result{}, errStale
		} else if err != nil {
			return reconcile.Result{}, err
		}
		if len(was.Conditions) == 0 || conditions.Of(was.RunStatus).Reason != next.Reason || was.Stage != status.Stage {
			c.announce(ctx, object, status.Stage, next)
		}
	}
	waits := []string{v1alpha1.ReasonQueued, v1alpha1.ReasonWaitingForInput, v1alpha1.ReasonWaitingForJob, v1alpha1.ReasonWaitingForWorkers}
	switch {
	case slices.Contains(waits, next.Reason):
		return reconcile.Result{RequeueAfter: pollInterval}, nil
	case next.Condition == v1alpha1.ConditionStalled && !next.Final:
		return reconcile.Result{RequeueAfter: blockedInterval}, nil
	}
	return reconcile.Result{}, nil
}

// limitInputWait gives a GitOps tool time to apply the rest, and then makes the object read as
// failed. It still goes on by itself when the input appears.
func (c *cluster) limitInputWait(next conditions.State, was v1alpha1.RunStatus, generation int64) conditions.State {
	previous := conditions.Of(was)
	gaveUp := previous.Reason == v1alpha1.ReasonInvalidInput && !previous.Final && was.ObservedGeneration == generation
	if next.Reason == v1alpha1.ReasonWaitingForInput && (gaveUp || c.waited(was, next.Reason) > c.options.InputTimeout) {
		return conditions.Blocked(v1alpha1.ReasonInvalidInput, "%s", next.Message)
	}
	return next
}

// waited returns how long a status has had a reason.
func (c *cluster) waited(status v1alpha1.RunStatus, reason string) time.Duration {
	if len(status.Conditions) == 0 || conditions.Of(status).Reason != reason {
		return 0
	}
	return c.now().Sub(conditions.Since(status))
}

func (c *cluster) announce(ctx context.Context, object kinds.Object, stage v1alpha1.Stage, next conditions.State) {
	kind, reason := corev1.EventTypeNormal, next.Reason
	if next.Condition == v1alpha1.ConditionStalled {
		kind = corev1.EventTypeWarning
	}
	if reason == v1alpha1.ReasonRunning && stage != "" {
		reason = string(stage)
	}
	c.tell(ctx, object, kind, reason, next.Message)
}

// decide records something that the operator has chosen to do, with its cause.
func (c *cluster) decide(ctx context.Context, object kinds.Object, reason, format string, args ...any) {
	c.tell(ctx, object, corev1.EventTypeNormal, reason, fmt.Sprintf(format, args...))
}

// tell writes to the log and to the object's events. The recorder folds together the events that differ only in their notes,
// so the action holds a digest of the note.
func (c *cluster) tell(ctx context.Context, object kinds.Object, kind, reason, message string) {
	note := text.Shorten(text.Plain(message), maxEventNote)
	log.FromContext(ctx).Info(reason, "message", note)
	c.events.Eventf(object, nil, kind, reason, "Reconcile-"+names.Digest(note)[:6], "%s", note)
}

// quietly hides errStale, which needs no retry and no log.
func quietly(reconciler reconcile.Reconciler) reconcile.Reconciler {
	return reconcile.Func(func(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
		result, err := reconciler.Reconcile(ctx, request)
		if errors.Is(err, errStale) || apierrors.IsConflict(err) {
			return reconcile.Result{RequeueAfter: pollInterval}, nil
		}
		return result, err
	})
}

func (c *cluster) markStart(status *v1alpha1.RunStatus) {
	if status.StartTime == nil {
		status.StartTime = new(metav1.NewTime(c.now().Truncate(time.Second)))
	}
}

func orZero(held *conditions.State) conditions.State {
	if held == nil {
		return conditions.State{}
	}
	return *held
}
