package jobs

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/gentype"
	"k8s.io/client-go/rest"
)

// ConfigMaps is all that a Job asks of the API server.
type ConfigMaps interface {
	Get(ctx context.Context, name string, options metav1.GetOptions) (*corev1.ConfigMap, error)
	Update(ctx context.Context, configMap *corev1.ConfigMap, options metav1.UpdateOptions) (*corev1.ConfigMap, error)
	Patch(ctx context.Context, name string, kind types.PatchType, patch []byte, options metav1.PatchOptions, subresources ...string) (*corev1.ConfigMap, error)
}

// NewConfigMaps returns a client for one namespace. The generated one of client-go would bring in every Kubernetes API.
func NewConfigMaps(config *rest.Config, namespace string) (ConfigMaps, error) {
	scheme := runtime.NewScheme()
	scheme.AddKnownTypes(corev1.SchemeGroupVersion, &corev1.ConfigMap{})
	metav1.AddToGroupVersion(scheme, corev1.SchemeGroupVersion)

	config = rest.CopyConfig(config)
	config.APIPath, config.GroupVersion = "/api", &corev1.SchemeGroupVersion
	config.NegotiatedSerializer = serializer.NewCodecFactory(scheme).WithoutConversion()
	client, err := rest.RESTClientFor(rest.AddUserAgent(config, "job"))
	if err != nil {
		return nil, err
	}
	empty := func() *corev1.ConfigMap { return &corev1.ConfigMap{} }
	return gentype.NewClient("configmaps", client, runtime.NewParameterCodec(scheme), namespace, empty, gentype.PrefersProtobuf[*corev1.ConfigMap]()), nil
}
