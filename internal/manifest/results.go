package manifest

import "emusim.io/emusim/api/v1alpha1"

// Describe names an object for a message.
func Describe(object Object) string {
	return object.GetObjectKind().GroupVersionKind().Kind + " " + object.GetName()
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
