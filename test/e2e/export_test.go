//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/export"
	"emusim.io/emusim/internal/testkit"
)

// freeMilliCPU is what pods can still ask for on the one node.
func freeMilliCPU(t *testing.T) int64 {
	var nodes corev1.NodeList
	var pods corev1.PodList
	testkit.Must(t, cluster.List(t.Context(), &nodes))
	testkit.Must(t, json.Unmarshal([]byte(run(t, "", "kubectl", "get", "pods", "-A", "-o", "json",
		"--field-selector", "status.phase!=Succeeded,status.phase!=Failed")), &pods))
	free := nodes.Items[0].Status.Allocatable.Cpu().MilliValue()
	for _, pod := range pods.Items {
		for _, container := range pod.Spec.Containers {
			if pod.DeletionTimestamp == nil {
				free -= container.Resources.Requests.Cpu().MilliValue()
			}
		}
	}
	return free
}

// The Job may run four tasks at once, so only its requests keep them to two on the node.
func TestAnExportedJobRunsItsBag(t *testing.T) {
	s := newSpace(t)
	// The user's image decides who its tasks run as.
	s.kubectl("label", "namespace", s.name, "pod-security.kubernetes.io/enforce=baseline", "--overwrite")
	folder := addVolume(t, s.name, fmt.Sprintf("{namespace: %s, name: files}", s.name))
	s.applyText(fmt.Sprintf(`---
{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: files},
 spec: {storageClassName: local, volumeName: %s, accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}}`, s.name))
	bag := testkit.NewAwkwardBag(t, folder)
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "log"), nil, 0o644))
	run(t, "", "chmod", "a+w", filepath.Join(folder, "log"))
	vm := &bag.Result.Status.Recommendation.Fleet.Types[0]
	vm.UsableMilliCPU, vm.UsableMiB = freeMilliCPU(t), 128
	bag.Result.Spec.Emulation.Application.Env[1].Value = "4"
	run(t, "", "kubectl", "label", "nodes", "--all", "--overwrite", "node.kubernetes.io/instance-type=c7a.xlarge")

	file, err := export.Formats()[0].Write(bag.Result, export.Options{Image: "debian:stable-slim", Claim: "files"})
	testkit.Must(t, err)
	s.applyText(file.Text)
	s.kubectl("wait", "--for=condition=Complete", "--timeout=4m", "job/my-bag")
	bag.Check(t, 1)
	s.kubectl("delete", "job", "my-bag")
}

// KubeVirt's own CRD and webhook judge the pool, in the version that the export names for this KubeVirt.
func exportedPool(t *testing.T) {
	s := newSpace(t)
	result := testkit.NewAwkwardBag(t, t.TempDir()).Result
	s.applyText(`{apiVersion: instancetype.kubevirt.io/v1beta1, kind: VirtualMachineClusterInstancetype, metadata: {name: exported},
 spec: {cpu: {guest: 4}, memory: {guest: 8Gi}}}`)
	formats := export.Formats()
	pool := formats[slices.IndexFunc(formats, func(f export.Format) bool { return f.Name == "kubevirt" })]
	for cloud, want := range map[v1alpha1.Cloud]string{v1alpha1.CloudAWS: "cores: 4", v1alpha1.CloudKubeVirt: "name: exported"} {
		result.Status.Catalogue.Cloud, result.Status.Recommendation.Fleet.Types[0].InstanceType = cloud, "exported"
		file, err := pool.Write(result, export.Options{Image: "localhost/povray-guest:test"})
		testkit.Must(t, err)
		objects := strings.Replace(file.Text, "pool.kubevirt.io/v1beta1", "pool.kubevirt.io/v1alpha1", 1)
		testkit.Contains(t, run(t, objects, "kubectl", "-n", s.name, "create", "--dry-run=server", "--validate=strict", "-o", "yaml", "-f", "-"),
			"replicas: 2", want)
	}
}
