package virtapi

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	admissionv1 "k8s.io/api/admission/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/settings"
)

func TestKubeVirtJudgesNewVMIs(t *testing.T) {
	config, err := settings.New()
	if err != nil {
		t.Fatal(err)
	}
	mux := http.NewServeMux()
	handleAdmission(mux, config)

	const review = `{"request": {"operation": "CREATE",
		"resource": {"group": "kubevirt.io", "version": "v1", "resource": "virtualmachineinstances"},
		"object": {"apiVersion": "kubevirt.io/v1", "kind": "VirtualMachineInstance", "metadata": {"name": "a"},
			"spec": {"architecture": "amd64", "networks": [{"name": "default", "pod": {}}],
				"domain": {"memory": {"guest": "128Mi"},
					"devices": {"interfaces": [{"name": "default", "masquerade": {}, "ports": [{"port": %d}]}]}}}}}}`
	for port, allowed := range map[int]bool{8080: true, 70000: false} {
		request := httptest.NewRequest(http.MethodPost, validateCreatePath, strings.NewReader(fmt.Sprintf(review, port)))
		request.Header.Set("Content-Type", "application/json")
		response := httptest.NewRecorder()
		mux.ServeHTTP(response, request)
		var verdict admissionv1.AdmissionReview
		if err := json.Unmarshal(response.Body.Bytes(), &verdict); err != nil {
			t.Fatal(err)
		}
		if verdict.Response.Allowed != allowed {
			t.Errorf("port %d: allowed is %t: %v", port, verdict.Response.Allowed, verdict.Response.Result)
		}
	}
}
