//go:build e2e

package e2e

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/internal/testkit"
)

// putNewPodsOn gives pods a second bridge with some address ranges, like another node's share of the pod network, until the test ends.
func putNewPodsOn(t *testing.T, ranges ...string) {
	const config = "/var/lib/cni-config/pods.conflist"
	usual, err := os.ReadFile(config)
	testkit.Must(t, err)
	write := func(text string) {
		testkit.Must(t, os.WriteFile(config, []byte(text), 0o644))
		time.Sleep(time.Second) // for containerd to notice
	}
	var routes []string
	for _, addresses := range ranges {
		routes = append(routes, map[bool]string{true: `{"dst": "::/0"}`, false: `{"dst": "0.0.0.0/0"}`}[strings.Contains(addresses, "::")])
	}
	name := fmt.Sprintf("cni%x", crc32.ChecksumIEEE([]byte(strings.Join(ranges, ""))))
	write(fmt.Sprintf(`{"cniVersion": "0.4.0", "name": %q, "plugins": [{"type": "bridge", "bridge": %q, "isGateway": true,
		"ipam": {"type": "host-local", "ranges": [[%s]], "routes": [%s]}}]}`, name, name, strings.Join(ranges, "], ["), strings.Join(routes, ", ")))
	t.Cleanup(func() { write(string(usual)) })
}

// addVolume makes an empty folder of the node a volume of the storage class local, and returns the folder.
func addVolume(t *testing.T, name, claim string) string {
	folder := filepath.Join(os.Getenv("CLUSTER_STATE"), "volumes", name)
	run(t, "", "install", "-d", "-m", "777", folder)
	run(t, fmt.Sprintf(`---
{apiVersion: storage.k8s.io/v1, kind: StorageClass, metadata: {name: local}, provisioner: kubernetes.io/no-provisioner, volumeBindingMode: WaitForFirstConsumer}
---
{apiVersion: v1, kind: PersistentVolume, metadata: {name: %s}, spec: {storageClassName: local, capacity: {storage: 8Gi}, accessModes: [ReadWriteOnce], local: {path: %s},
 claimRef: %s, nodeAffinity: {required: {nodeSelectorTerms: [{matchExpressions: [{key: kubernetes.io/hostname, operator: Exists}]}]}}}}`, name, folder, claim),
		"kubectl", "apply", "-f", "-")
	return folder
}

// provideDisk makes a claim that holds a copy of a disk image, where KubeVirt looks for it, and returns the copy's path.
func (s space) provideDisk(claim, image string) string {
	volume := s.name + "-" + claim
	disk := filepath.Join(addVolume(s.T, volume, fmt.Sprintf("{namespace: %s, name: %s}", s.name, claim)), "disk.img")
	run(s.T, "", "cp", "--sparse=always", image, disk)
	testkit.Must(s.T, os.Chown(disk, qemuUser, qemuUser))
	s.applyText(fmt.Sprintf(`---
{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: %s},
 spec: {storageClassName: local, volumeName: %s, accessModes: [ReadWriteOnce], resources: {requests: {storage: 5Gi}}}}`, claim, volume))
	return disk
}

const qemuUser = 107

// dataDisk returns an image with a file, and a program that prints it.
func dataDisk(t *testing.T) string {
	files, image := t.TempDir(), filepath.Join(t.TempDir(), "data.img")
	testkit.Must(t, os.WriteFile(filepath.Join(files, "asset"), []byte("texture"), 0o644))
	testkit.Must(t, os.WriteFile(filepath.Join(files, "print"), []byte("#!/bin/sh\ncat /mnt/assets/asset\n"), 0o755))
	run(t, "", "mkfs.ext4", "-q", "-d", files, image, "8M")
	return image
}
