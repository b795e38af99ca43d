// Package v1alpha1 holds the Experiment, EmulationRun and SimulationRun kinds.
//
// Defaults and validation live in the markers here and nowhere else: the API server and the
// command line both apply the CRDs generated from them.
//
// +kubebuilder:object:generate=true
// +groupName=emusim.io
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// GroupVersion identifies this API.
var GroupVersion = schema.GroupVersion{Group: "emusim.io", Version: "v1alpha1"}

// AddToScheme registers the three kinds and their lists.
func AddToScheme(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion,
		&Experiment{}, &ExperimentList{},
		&EmulationRun{}, &EmulationRunList{},
		&SimulationRun{}, &SimulationRunList{},
	)
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
