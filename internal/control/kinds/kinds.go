// Package kinds reads what Experiments, EmulationRuns and SimulationRuns have in common.
package kinds

import (
	"reflect"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"

	"emusim.io/emusim/api/v1alpha1"
)

// Object is an Experiment, an EmulationRun or a SimulationRun.
type Object interface {
	metav1.Object
	runtime.Object
}

// KindOf goes by the type, since an object from a client has no kind filled in.
func KindOf(object Object) string { return reflect.TypeOf(object).Elem().Name() }

// Describe names an object for a message.
func Describe(object Object) string {
	return KindOf(object) + " " + object.GetName()
}

// StatusOf returns the status of any kind in the form of an Experiment's, which has the fields of all.
func StatusOf(object Object) v1alpha1.ExperimentStatus {
	switch o := object.(type) {
	case *v1alpha1.EmulationRun:
		return v1alpha1.ExperimentStatus{RunStatus: o.Status.RunStatus, EmulationResult: o.Status.EmulationResult}
	case *v1alpha1.SimulationRun:
		return v1alpha1.ExperimentStatus{RunStatus: o.Status.RunStatus, SimulationResult: o.Status.SimulationResult}
	case *v1alpha1.Experiment:
		return o.Status
	}
	return v1alpha1.ExperimentStatus{}
}

// ChurnOf returns the one part of a status that StatusOf lacks, since no Experiment has it. It may be nil.
func ChurnOf(object Object) *v1alpha1.ChurnResult {
	if run, ok := object.(*v1alpha1.EmulationRun); ok {
		return run.Status.Churn
	}
	return nil
}

// OptionsOf returns the settings that all kinds share.
func OptionsOf(object Object) v1alpha1.RunOptions {
	switch o := object.(type) {
	case *v1alpha1.EmulationRun:
		return o.Spec.RunOptions
	case *v1alpha1.SimulationRun:
		return o.Spec.RunOptions
	case *v1alpha1.Experiment:
		return o.Spec.RunOptions
	}
	return v1alpha1.RunOptions{}
}

// RunStatusOf returns the part of the status that all kinds share, in place.
func RunStatusOf(object Object) *v1alpha1.RunStatus {
	switch o := object.(type) {
	case *v1alpha1.EmulationRun:
		return &o.Status.RunStatus
	case *v1alpha1.SimulationRun:
		return &o.Status.RunStatus
	case *v1alpha1.Experiment:
		return &o.Status.RunStatus
	}
	return &v1alpha1.RunStatus{}
}

// IsStale reports whether an object's spec was edited after its status was written.
func IsStale(object Object) bool {
	status := RunStatusOf(object)
	return len(status.Conditions) > 0 && object.GetGeneration() > 0 && status.ObservedGeneration != object.GetGeneration()
}

// SimulationOf returns what an object simulates, or nil.
func SimulationOf(object Object) *v1alpha1.Simulation {
	switch o := object.(type) {
	case *v1alpha1.SimulationRun:
		return &o.Spec.Simulation
	case *v1alpha1.Experiment:
		return o.Spec.Simulation
	}
	return nil
}
