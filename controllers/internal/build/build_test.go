package build

import (
	"bytes"
	"encoding/base64"
	"io"
	"mime"
	"mime/multipart"
	"net/mail"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

const options = `
application: {command: ["END\nrm -rf /\n@CONFIG@"]}
sweep: {parallelism: [1]}
workers:
  image: guest
  cpu: 2
  ephemeralStorage: 5Gi
  dedicatedCPUs: true
  spread: Required
  nodeSelector: {disk: ssd}
  tolerations: [{key: bench, operator: Exists}]
  imagePullSecrets: [pull]
  labels: {team: blue, app.kubernetes.io/component: driver}
  annotations: {note: hello}
  provider: `

func newRun(t *testing.T, uid, provider string) (Run, v1alpha1.Emulation) {
	run := testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", strings.Repeat("9.a", 84), options+provider)
	testkit.Must(t, yaml.Unmarshal([]byte("uid: "+uid), &run.ObjectMeta))
	return Run{Kind: "EmulationRun", Object: run, Image: "emusim"}, run.Spec.Emulation
}

func TestWorkersCarryTheUsersOptions(t *testing.T) {
	run, pods := newRun(t, "a", "Pod")
	_, vms := newRun(t, "a", "KubeVirt\n  memoryOverhead: 512Mi")
	common := []string{"disk: ssd", "key: bench", "team: blue", "note: hello", "app.kubernetes.io/component: worker", "ephemeral-storage: 5Gi",
		"requiredDuringScheduling", `cpu: "2"`, `sidecar.istio.io/inject: "false"`}
	for worker, own := range map[metav1.Object][]string{
		run.WorkerPod(provider.ID{}, pods.Workers): {"- name: pull", "automountServiceAccountToken: false", "key: agent.json"},
		run.WorkerVMI(provider.ID{}, vms.Workers, vmtemplate.Plain(vms.Workers)): {"imagePullSecret: pull", "dedicatedCpuPlacement: true", "cores: 2", "guest: 1Gi", "memory: 1536Mi",
			"evictionStrategy: None", "masquerade: {}", "vmNetworkCIDR: 192.0.2.0/24", "secretRef:"},
	} {
		text, err := yaml.Marshal(worker)
		testkit.Must(t, err)
		testkit.Contains(t, string(text), append(own, common...)...)
	}
}

func TestOnlyItsOwnDriverMayReachAWorker(t *testing.T) {
	run, emulation := newRun(t, "a", "Pod")
	other, _ := newRun(t, "b", "Pod")
	access := run.DriverAccess()
	policy, _ := access[len(access)-1].(*networkingv1.NetworkPolicy)
	selects := func(selector *metav1.LabelSelector, set labels.Set) bool {
		return labels.SelectorFromSet(selector.MatchLabels).Matches(set)
	}
	template := func(r Run) corev1.PodTemplateSpec { return r.DriverJob(*emulation.Workers.Memory, false).Spec.Template }
	worker, allowed := run.WorkerPod(provider.ID{}, emulation.Workers).Labels, policy.Spec.Ingress[0].From[0].PodSelector
	if !selects(&policy.Spec.PodSelector, worker) || !selects(allowed, template(run).Labels) || selects(allowed, template(other).Labels) || selects(allowed, worker) {
		t.Errorf("got %+v", policy.Spec)
	}
}

func TestUserTextStaysTextInCloudInit(t *testing.T) {
	run, emulation := newRun(t, "a", "KubeVirt")
	userData := "#cloud-config\nruncmd: ['é']\n--boundary--\n" + strings.Repeat("#", 4096)
	secret, err := run.Secret(v1alpha1.EmulationRunSpec{Emulation: emulation}, map[string]string{"KEY": "'$(reboot)'"}, userData)
	testkit.Must(t, err)

	message, err := mail.ReadMessage(bytes.NewReader(secret.Data[UserDataKey]))
	testkit.Must(t, err)
	_, parameters, err := mime.ParseMediaType(message.Header.Get("Content-Type"))
	testkit.Must(t, err)
	reader := multipart.NewReader(message.Body, parameters["boundary"])
	next := func() string {
		part, err := reader.NextPart()
		testkit.Must(t, err)
		content, err := io.ReadAll(base64.NewDecoder(base64.StdEncoding, part))
		testkit.Must(t, err)
		return string(content)
	}
	if script, own := next(), next(); own != userData || !strings.HasPrefix(script, "#!/bin/sh") || strings.Contains(script, "rm -rf") || strings.Contains(script, "(reboot") {
		t.Errorf("got %q and %q", script, own)
	}
}
