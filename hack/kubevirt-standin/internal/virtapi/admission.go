package virtapi

import (
	"net/http"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation/field"
	virtv1 "kubevirt.io/api/core/v1"
	netadmitter "kubevirt.io/kubevirt/pkg/network/admitter"
	"kubevirt.io/kubevirt/pkg/virt-api/webhooks"
	mutating "kubevirt.io/kubevirt/pkg/virt-api/webhooks/mutating-webhook"
	validating "kubevirt.io/kubevirt/pkg/virt-api/webhooks/validating-webhook"
	virtconfig "kubevirt.io/kubevirt/pkg/virt-config"

	"emusim.io/emusim/hack/kubevirt-standin/internal/settings"
)

const (
	mutatePath         = "/mutate"
	validateCreatePath = "/validate-create"
	validateUpdatePath = "/validate-update"
)

func handleAdmission(mux *http.ServeMux, config *virtconfig.ClusterConfig) {
	accounts := webhooks.KubeVirtServiceAccounts(settings.Namespace)
	noPresets := &webhooks.Informers{VMIPresetInformer: settings.IdleInformer(&virtv1.VirtualMachineInstancePreset{})}
	mux.HandleFunc(mutatePath, func(w http.ResponseWriter, r *http.Request) {
		mutating.ServeVMIs(w, r, config, noPresets, accounts)
	})
	mux.HandleFunc(validateCreatePath, func(w http.ResponseWriter, r *http.Request) {
		validating.ServeVMICreate(w, r, config, accounts, validateNetworks)
	})
	mux.HandleFunc(validateUpdatePath, func(w http.ResponseWriter, r *http.Request) {
		validating.ServeVMIUpdate(w, r, config, accounts)
	})
}

func validateNetworks(path *field.Path, spec *virtv1.VirtualMachineInstanceSpec, config *virtconfig.ClusterConfig) []metav1.StatusCause {
	return netadmitter.Validate(path, spec, config)
}
