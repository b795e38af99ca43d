package virtapi

import (
	admissionv1 "k8s.io/api/admissionregistration/v1"
	corev1 "k8s.io/api/core/v1"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	apiregistrationv1 "k8s.io/kube-aggregator/pkg/apis/apiregistration/v1"
	virtv1 "kubevirt.io/api/core/v1"
	"kubevirt.io/kubevirt/pkg/virt-operator/resource/generate/components"

	"emusim.io/emusim/hack/kubevirt-standin/internal/settings"
)

const (
	mutatorName    = "virt-api-mutator"
	validatorName  = "virt-api-validator"
	apiServiceName = "v1." + virtv1.SubresourceGroupName
)

// CRD returns KubeVirt's definition of VirtualMachineInstance.
func CRD() (*apiextensionsv1.CustomResourceDefinition, error) {
	return components.NewVirtualMachineInstanceCrd()
}

func namespace() *corev1.Namespace {
	return &corev1.Namespace{
		TypeMeta:   metav1.TypeMeta{APIVersion: "v1", Kind: "Namespace"},
		ObjectMeta: metav1.ObjectMeta{Name: settings.Namespace},
	}
}

// service is an ExternalName, which the API server can follow with no kube-proxy.
func service() *corev1.Service {
	return &corev1.Service{
		TypeMeta:   metav1.TypeMeta{APIVersion: "v1", Kind: "Service"},
		ObjectMeta: metav1.ObjectMeta{Name: serviceName, Namespace: settings.Namespace},
		Spec:       corev1.ServiceSpec{Type: corev1.ServiceTypeExternalName, ExternalName: "localhost"},
	}
}

func (s *Server) apiService() *apiregistrationv1.APIService {
	return &apiregistrationv1.APIService{
		TypeMeta:   metav1.TypeMeta{APIVersion: apiregistrationv1.SchemeGroupVersion.String(), Kind: "APIService"},
		ObjectMeta: metav1.ObjectMeta{Name: apiServiceName},
		Spec: apiregistrationv1.APIServiceSpec{
			Service:              &apiregistrationv1.ServiceReference{Namespace: settings.Namespace, Name: serviceName, Port: &s.port},
			CABundle:             s.certificate,
			Group:                virtv1.SubresourceGroupName,
			Version:              "v1",
			GroupPriorityMinimum: 1000,
			VersionPriority:      15,
		},
	}
}

func (s *Server) mutator() *admissionv1.MutatingWebhookConfiguration {
	return &admissionv1.MutatingWebhookConfiguration{
		TypeMeta:   metav1.TypeMeta{APIVersion: admissionv1.SchemeGroupVersion.String(), Kind: "MutatingWebhookConfiguration"},
		ObjectMeta: metav1.ObjectMeta{Name: mutatorName},
		Webhooks: []admissionv1.MutatingWebhook{{
			Name:                    "virtualmachineinstances-mutator.kubevirt.io",
			ClientConfig:            s.endpoint(mutatePath),
			Rules:                   vmiRules(admissionv1.Create, admissionv1.Update),
			SideEffects:             new(admissionv1.SideEffectClassNone),
			AdmissionReviewVersions: []string{"v1"},
		}},
	}
}

func (s *Server) validator() *admissionv1.ValidatingWebhookConfiguration {
	webhook := func(name, path string, operation admissionv1.OperationType) admissionv1.ValidatingWebhook {
		return admissionv1.ValidatingWebhook{
			Name:                    name,
			ClientConfig:            s.endpoint(path),
			Rules:                   vmiRules(operation),
			SideEffects:             new(admissionv1.SideEffectClassNone),
			AdmissionReviewVersions: []string{"v1"},
		}
	}
	return &admissionv1.ValidatingWebhookConfiguration{
		TypeMeta:   metav1.TypeMeta{APIVersion: admissionv1.SchemeGroupVersion.String(), Kind: "ValidatingWebhookConfiguration"},
		ObjectMeta: metav1.ObjectMeta{Name: validatorName},
		Webhooks: []admissionv1.ValidatingWebhook{
			webhook("virtualmachineinstances-create-validator.kubevirt.io", validateCreatePath, admissionv1.Create),
			webhook("virtualmachineinstances-update-validator.kubevirt.io", validateUpdatePath, admissionv1.Update),
		},
	}
}

func (s *Server) endpoint(path string) admissionv1.WebhookClientConfig {
	return admissionv1.WebhookClientConfig{
		Service:  &admissionv1.ServiceReference{Namespace: settings.Namespace, Name: serviceName, Path: &path, Port: &s.port},
		CABundle: s.certificate,
	}
}

func vmiRules(operations ...admissionv1.OperationType) []admissionv1.RuleWithOperations {
	return []admissionv1.RuleWithOperations{{
		Operations: operations,
		Rule: admissionv1.Rule{
			APIGroups:   []string{virtv1.GroupVersion.Group},
			APIVersions: virtv1.ApiSupportedWebhookVersions,
			Resources:   []string{"virtualmachineinstances"},
		},
	}}
}
