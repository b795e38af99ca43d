//go:build e2e

package e2e

import (
	"fmt"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/net/dns/dnsmessage"
	discoveryv1 "k8s.io/api/discovery/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

// serveDNS answers a Service's name with the address of its pod, which is how CDI's cloner finds the other end.
func serveDNS(t *testing.T) {
	socket, err := net.ListenPacket("udp", "10.96.0.1:53")
	testkit.Must(t, err)
	t.Cleanup(func() { testkit.Must(t, socket.Close()) })
	go func() {
		for buffer := make([]byte, 1500); ; {
			size, asker, err := socket.ReadFrom(buffer)
			if err != nil {
				return
			}
			var message dnsmessage.Message
			if message.Unpack(buffer[:size]) != nil || len(message.Questions) != 1 {
				continue
			}
			question := message.Questions[0]
			message.Response, message.RecursionAvailable, message.Additionals = true, true, nil
			if address, found := podOfService(t, question.Name.String()); !found {
				message.RCode = dnsmessage.RCodeNameError
			} else if question.Type == dnsmessage.TypeA {
				message.Answers = []dnsmessage.Resource{{
					Header: dnsmessage.ResourceHeader{Name: question.Name, Class: question.Class}, Body: &dnsmessage.AResource{A: address.As4()},
				}}
			}
			if answer, err := message.Pack(); err == nil {
				_, _ = socket.WriteTo(answer, asker) // it asks again
			}
		}
	}()
}

func podOfService(t *testing.T, name string) (netip.Addr, bool) {
	service, namespace, _ := strings.Cut(strings.TrimSuffix(name, ".svc.cluster.local."), ".")
	var found discoveryv1.EndpointSliceList
	if cluster.List(t.Context(), &found, client.InNamespace(namespace), client.MatchingLabels{discoveryv1.LabelServiceName: service}) != nil ||
		len(found.Items) == 0 || len(found.Items[0].Endpoints) == 0 {
		return netip.Addr{}, false
	}
	return netip.MustParseAddr(found.Items[0].Endpoints[0].Addresses[0]), true
}

func copiesByCDI(t *testing.T) {
	images, s := newSpace(t), newSpace(t)
	golden := images.provideDisk("golden", filepath.Join(os.Getenv("E2E_GUEST"), "disk.img"))
	before := run(t, "", "cksum", golden)
	for i := range 4 {
		addVolume(t, fmt.Sprint("spare-", i), "null")
	}
	// Each task notes its guest on the disk, and would see another's note if the two shared it.
	const script = `cat /proc/sys/kernel/random/boot_id >>/seen; sync; test "$(sort -u /seen | wc -l)" = 1`
	spec := strings.Replace(onVM(script, "provider: KubeVirt, memory: 512Mi, vm: {bootVolume: {dataSource: debian, namespace: "+images.name+"}}"), "[1]", "[1, 2]", 1)
	cloning := s.apply("EmulationRun", "clones", spec)
	cloning.reaches(v1alpha1.ReasonInvalidInput, "DataSource debian does not exist")

	serveDNS(t)
	run(t, "", testkit.Root("hack/cdi/install.sh"), os.Getenv("E2E_CDI"))
	images.applyText("---\n{apiVersion: cdi.kubevirt.io/v1beta1, kind: DataSource, metadata: {name: debian}, spec: {source: {pvc: {name: golden, namespace: " + images.name + "}}}}")
	testkit.Contains(t, s.preflight(spec), "may not clone disks from the namespace "+images.name)
	cloning.awaitMessage("may not clone disks from the namespace " + images.name)
	images.applyText(`---
{apiVersion: rbac.authorization.k8s.io/v1, kind: Role, metadata: {name: clone}, rules: [{apiGroups: [cdi.kubevirt.io], resources: [datavolumes/source], verbs: [create]}]}`)
	images.kubectl("create", "rolebinding", "clone", "--role", "clone", "--serviceaccount", s.name+":default")

	cloning.awaitMessage("waits for its copy of golden")
	if status := cloning.ends(v1alpha1.ReasonSucceeded); len(status.Workers) != 2 {
		t.Errorf("got %+v", status.Workers)
	}
	testkit.Eventually(t, patience, "the copies to go", func() (bool, any) {
		left := s.kubectl("get", "datavolumes,pvc", "-o", "name")
		return left == "", left
	})
	t.Run("pattern", func(t *testing.T) { workersLikeAPattern(space{t, images.name}) })
	if run(t, "", "cksum", golden) != before {
		t.Error("the source was written to")
	}
}

func workersLikeAPattern(s space) {
	s.provideDisk("assets", dataDisk(s.T))
	s.applyText(`
apiVersion: kubevirt.io/v1
kind: VirtualMachine
metadata: {name: production}
spec:
  runStrategy: Halted
  instancetype: {name: u1.nano}
  template:
    spec:
      domain:
        firmware: {uuid: 5d307ca9-b3ef-428c-8861-06e72d69f223}
        devices:
          disks: [{name: os, disk: {bus: virtio}}, {name: assets, serial: assets, disk: {bus: virtio, readonly: true}}, {name: seed, disk: {bus: virtio}}, {name: token}]
          interfaces: [{name: pod, masquerade: {}, macAddress: '02:00:00:00:00:07'}, {name: vlan, bridge: {}}]
      networks: [{name: pod, pod: {}}, {name: vlan, multus: {networkName: vlan7}}]
      volumes:
        - {name: os, persistentVolumeClaim: {claimName: golden}}
        - {name: assets, persistentVolumeClaim: {claimName: assets}}
        - {name: seed, cloudInitNoCloud: {userData: "#!/bin/sh\nmkdir /mnt/assets; mount -o ro /dev/disk/by-id/virtio-assets /mnt/assets\n"}}
        - {name: token, serviceAccount: {serviceAccountName: default}}`)
	like := s.apply("EmulationRun", "like", onVM(`test "$(/mnt/assets/print)" = texture; touch /written; sync`, "provider: KubeVirt, vm: {pattern: production}"))
	vmi := s.awaitVM()
	if vmi.Spec.Domain.Firmware.UUID == "5d307ca9-b3ef-428c-8861-06e72d69f223" || vmi.Spec.Domain.Devices.Interfaces[0].MacAddress != "" {
		s.Errorf("the worker has its pattern's identity: %+v", vmi.Spec.Domain)
	}
	status := like.ends(v1alpha1.ReasonSucceeded)
	testkit.Contains(s.T, strings.Join(status.Warnings, "\n"), "volume token, network vlan7")
	if w := status.Tasks.Worker; w.Cores != 1 || w.MemoryMiB != 512 {
		s.Errorf("u1.nano gave %+v", status.Tasks.Worker)
	}
	s.awaitNone("vmi,datavolumes")
}
