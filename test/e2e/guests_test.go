//go:build e2e

package e2e

import (
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
)

const stockGuest = "provider: KubeVirt, memory: 512Mi, image: 'localhost/stock-guest:test'"

// TestGuests is what "make e2e-guests" runs. Guests boot two at a time, one on each core.
func TestGuests(t *testing.T) {
	installKubeVirt(t)
	admitLaunchers(t)
	t.Run("stock", stockGuests)
	t.Run("silent", silentGuests)
	t.Run("disturbed", disturbedGuests)
	t.Run("IPv6", guestOnIPv6)
	t.Run("CDI", copiesByCDI)
}

func stockGuests(t *testing.T) {
	const firewall = "nft list ruleset | grep -q 'policy drop'; "
	bios := newSpace(t).apply("EmulationRun", "bios", onVM(firewall+"test ! -e /sys/firmware/efi; ip address | grep -q 198.51.100.7", stockGuest+
		`, cloudInit: {networkData: "version: 2\nethernets: {first: {match: {name: 'en*'}, dhcp4: true, addresses: [198.51.100.7/32]}}"}`))
	// The agent must neither start before the reboot nor be lost in it, and the scratch disk keeps what was put there.
	efi := newSpace(t).apply("EmulationRun", "efi", onVM(firewall+"test -e /sys/firmware/efi; test -s /scratch/boot; ! grep -qf /scratch/boot /proc/sys/kernel/random/boot_id",
		stockGuest+`, vm: {firmware: EFI, scratch: 1Gi},
  cloudInit: {userData: "#cloud-config\nruncmd: ['cat /proc/sys/kernel/random/boot_id >/scratch/boot']\npower_state: {mode: reboot}\n"}`))
	for _, s := range []subject{bios, efi} {
		status := s.ends(v1alpha1.ReasonSucceeded)
		if t.Logf("%+v", status.Workers); len(status.Workers) != 1 || status.DiscardedRepetitions > 0 {
			t.Errorf("got %+v", status)
		}
		s.awaitNone("vmi")
	}
}

func silentGuests(t *testing.T) {
	const hang = `, startTimeout: 90s, cloudInit: {userData: "#cloud-boothook\n#!/bin/sh\nprintf '\\033[2Jthe mirror is down\\n' >/dev/console\nsleep 999\n"}`
	// No firewall has a rule here, so the guest's start-up script finds none to change.
	const deaf = `, startTimeout: 90s, cloudInit: {userData: "#!/bin/sh\nip route add blackhole 10.244.0.0/24\n"}`
	hanging := newSpace(t).apply("EmulationRun", "hanging", onVM("true", guest+hang))
	unreachable := newSpace(t).apply("EmulationRun", "unreachable", onVM("true", guest+deaf))
	status := hanging.ends(v1alpha1.ReasonWorkersUnavailable, "cloud-init has not finished", "port 7878 is closed", "Its console ends", "the mirror is down")
	if message := conditions.Of(status.RunStatus).Message; strings.Contains(message, "[2J") {
		t.Errorf("got %q", message)
	}
	unreachable.ends(v1alpha1.ReasonWorkersUnavailable, "The guest booted, and its agent listens", "port 7878 gives no reply")

	// This disk has no boot loader for EFI.
	unbooted := newSpace(t).apply("EmulationRun", "unbooted", onVM("true", guest+", startTimeout: 60s, vm: {firmware: EFI}"))
	churning := newSpace(t).apply("EmulationRun", "churning", `
application: {command: ['true']}
workers: {`+guest+hang+`}
churn:
  duration: 5m
  maxVMs: 1
  applications: [{name: a, roles: [{name: a}]}]
  generators: [{name: g, application: a, interarrival: {constant: 0}, maxArrivals: 1, lifetime: {constant: 5}}]`)
	unbooted.ends(v1alpha1.ReasonWorkersUnavailable, "no sign of having booted", "vm.firmware", "The driver cannot reach it")
	churning.ends(v1alpha1.ReasonWorkersUnavailable, "cloud-init has not finished", "port 7878 is closed")
	churning.awaitNone("vmi")
}

func disturbedGuests(t *testing.T) {
	paused := newSpace(t)
	paused.applyText(`---
{apiVersion: v1, kind: ResourceQuota, metadata: {name: cores}, spec: {hard: {limits.cpu: 20}}}
---
{apiVersion: v1, kind: LimitRange, metadata: {name: roomy}, spec: {limits: [{type: Container, default: {cpu: 4}, defaultRequest: {cpu: 10m}}]}}`)
	s := paused.apply("EmulationRun", "paused", "application: {command: [sleep, '2']}\nworkers: {"+guest+"}\nsweep: {parallelism: [1], maxConcurrency: 3, repetitions: 2}")
	full := newSpace(t).apply("EmulationRun", "full", onVM("head -c 100M /dev/zero >large", guest+", vm: {scratch: 64Mi}"))

	before := s.awaitCells()
	run(t, "{}", "kubectl", "replace", "--raw", "/apis/subresources.kubevirt.io/v1/namespaces/"+s.name+"/virtualmachineinstances/"+s.awaitVM().Name+"/pause", "-f", "-")
	full.ends(v1alpha1.ReasonTaskFailed, "No space left on device", "workers.vm.scratch")
	blank := newSpace(t)
	blank.provideDisk("blank", blankDisk(t))
	unmounted := blank.apply("EmulationRun", "blank", onVM("true", guest+", vm: {dataDisks: [{persistentVolumeClaim: blank, mountPath: /data}]}"))

	status := s.ends(v1alpha1.ReasonSucceeded)
	if status.Samples[0] != before[0] || status.DiscardedRepetitions == 0 || len(status.Workers) < 2 || status.Samples[1].MeanSeconds > 5 {
		t.Errorf("got %+v", status)
	}
	testkit.Contains(t, strings.Join(status.Warnings, "\n"), "a CPU limit of 1,")
	unmounted.ends(v1alpha1.ReasonTaskFailed, "the data disk for /data holds no file system")
	unmounted.awaitNone("vmi")
}

func blankDisk(t *testing.T) string {
	image := t.TempDir() + "/blank.img"
	run(t, "", "truncate", "-s", "8M", image)
	return image
}

// guestOnIPv6 gives the launcher no other address. The driver has both kinds, since the API server is on IPv4.
func guestOnIPv6(t *testing.T) {
	putNewPodsOn(t, `{"subnet": "10.245.0.0/24"}`, `{"subnet": "fd00:1::/64"}`)
	// The label holds the launcher back until the driver has its address.
	s := newSpace(t).apply("EmulationRun", "six", onVM("test -z \"$(ip -4 route)\"", guest+", nodeSelector: {six: ready}"))
	s.awaitVM()
	putNewPodsOn(t, `{"subnet": "fd00:2::/64"}`)
	run(t, "", "kubectl", "label", "node", "node0", "six=ready")
	s.ends(v1alpha1.ReasonSucceeded)
	s.awaitNone("vmi")
}
