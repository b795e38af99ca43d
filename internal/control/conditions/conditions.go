// Package conditions is the one place that turns how an object is doing into its conditions, and back.
package conditions

import (
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/base/version"
)

// maxMessage bounds a condition's message, which may quote a log.
const maxMessage = 6000

// State is how an object is doing.
type State struct {
	// Condition is the type of the one condition that is true.
	Condition string
	Reason    string
	Message   string
	// Final is set when nothing more will happen without an edit.
	Final bool
}

// Working is the state of an object on its way.
func Working(reason, format string, args ...any) State {
	return State{v1alpha1.ConditionReconciling, reason, fmt.Sprintf(format, args...), false}
}

// Blocked is the state of an object that needs someone to act, and goes on by itself when they have.
func Blocked(reason, format string, args ...any) State {
	return State{v1alpha1.ConditionStalled, reason, fmt.Sprintf(format, args...), false}
}

// Suspended is the state of an unfinished object whose spec says so.
func Suspended() State {
	return State{v1alpha1.ConditionSuspended, v1alpha1.ReasonSuspended, "suspended; finished work is kept", false}
}

// Succeeded is the state of an object that ran to its end with nothing missed.
func Succeeded(format string, args ...any) State {
	return State{v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, fmt.Sprintf(format, args...), true}
}

// Failed is the state of an object that an error has ended.
func Failed(err error) State {
	return State{v1alpha1.ConditionStalled, fault.Reason(err), err.Error(), true}
}

// Completed reports whether the work ran to its end, whatever the verdict.
func (s State) Completed() bool {
	return s.Final && slices.Contains([]string{
		v1alpha1.ReasonSucceeded, v1alpha1.ReasonValidationFailed, v1alpha1.ReasonObjectiveMissed, v1alpha1.ReasonRegressed,
	}, s.Reason)
}

// Of reads the state that a status holds.
func Of(status v1alpha1.RunStatus) State {
	for _, condition := range status.Conditions {
		if condition.Status == metav1.ConditionTrue {
			return State{condition.Type, condition.Reason, condition.Message, status.CompletionTime != nil}
		}
	}
	return Working(v1alpha1.ReasonRunning, "starting")
}

// Since returns when the status took its present reason.
func Since(status v1alpha1.RunStatus) time.Time {
	if ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); ready != nil {
		return ready.LastTransitionTime.Time
	}
	return time.Time{}
}

// Apply writes the state into a status. Applying the same state again changes nothing.
func (s State) Apply(status *v1alpha1.RunStatus, generation int64, now time.Time) {
	since := metav1.NewTime(now.Truncate(time.Second))
	if previous := Of(*status); previous.Condition == s.Condition && previous.Reason == s.Reason && len(status.Conditions) > 0 {
		since = metav1.NewTime(Since(*status))
	}
	condition := metav1.Condition{
		Type: s.Condition, Status: metav1.ConditionTrue, Reason: s.Reason, Message: text.Shorten(text.Plain(s.Message), maxMessage),
		ObservedGeneration: generation, LastTransitionTime: since,
	}
	status.Conditions = []metav1.Condition{condition}
	if s.Condition != v1alpha1.ConditionReady {
		condition.Type, condition.Status = v1alpha1.ConditionReady, metav1.ConditionFalse
		status.Conditions = append([]metav1.Condition{condition}, status.Conditions...)
	}
	status.ObservedGeneration = generation
	switch {
	case !s.Final:
		status.CompletionTime, status.Version = nil, ""
	case status.CompletionTime == nil:
		status.CompletionTime, status.Version = new(metav1.NewTime(now.Truncate(time.Second))), version.Version
	}
	if s.Completed() {
		status.Stage = v1alpha1.StageFinished
	}
}

// NewProgress counts steps.
func NewProgress(done, total int) *v1alpha1.Progress {
	return &v1alpha1.Progress{Done: int32(done), Total: int32(total), Text: fmt.Sprintf("%d/%d", done, total)}
}
