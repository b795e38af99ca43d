// Package settings describes the KubeVirt installation that the stand-in poses as.
package settings

import (
	"runtime"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	k8sruntime "k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/tools/cache"
	virtv1 "kubevirt.io/api/core/v1"
	virtconfig "kubevirt.io/kubevirt/pkg/virt-config"
)

const (
	// Namespace is where KubeVirt is installed.
	Namespace = "kubevirt"
	// ControllerUser is the identity of virt-controller.
	ControllerUser = "system:serviceaccount:" + Namespace + ":kubevirt-controller"
)

// New returns KubeVirt's default configuration, with software emulation allowed.
func New() (*virtconfig.ClusterConfig, error) {
	installations := IdleInformer(&virtv1.KubeVirt{})
	err := installations.GetStore().Add(&virtv1.KubeVirt{
		ObjectMeta: metav1.ObjectMeta{Name: "kubevirt", Namespace: Namespace, ResourceVersion: "1"},
		Spec: virtv1.KubeVirtSpec{Configuration: virtv1.KubeVirtConfiguration{
			DeveloperConfiguration: &virtv1.DeveloperConfiguration{UseEmulation: true},
		}},
		Status: virtv1.KubeVirtStatus{Phase: virtv1.KubeVirtPhaseDeployed, DefaultArchitecture: runtime.GOARCH},
	})
	if err != nil {
		return nil, err
	}
	return virtconfig.NewClusterConfig(IdleInformer(&apiextensionsv1.CustomResourceDefinition{}), installations, Namespace)
}

// IdleInformer returns an informer that is never started, for KubeVirt code that only reads its store.
func IdleInformer(kind k8sruntime.Object) cache.SharedIndexInformer {
	return cache.NewSharedIndexInformer(&cache.ListWatch{}, kind, 0, cache.Indexers{cache.NamespaceIndex: cache.MetaNamespaceIndexFunc})
}
