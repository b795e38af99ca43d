package preflight

import (
	"cmp"
	"context"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	utilversion "k8s.io/apimachinery/pkg/util/version"
	"k8s.io/apimachinery/pkg/version"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/vmtemplate"
)

const kvm corev1.ResourceName = "devices.kubevirt.io/kvm"

// checkKubeVirt reports whether it is installed.
func (c *checker) checkKubeVirt(ctx context.Context, kubernetes string) bool {
	const check = "KubeVirt"
	if served, err := c.client.Serves(ctx, kubevirtv1.GroupVersion); !served {
		if c.read(check, "KubeVirt's API", err) {
			c.add(check, Problem, "Install KubeVirt, or set workers.provider to Pod.", "The cluster does not have KubeVirt.")
		}
		return false
	}
	found, err := kubeapi.Get[kubevirtv1.KubeVirtList](ctx, c.client, kubeapi.Path(kubevirtv1.GroupVersion, "", "kubevirts"))
	if !c.read(check, "KubeVirt's settings", err) {
		return true
	}
	if len(found.Items) == 0 {
		c.add(check, Problem, "Finish its installation by creating one.", "KubeVirt's CRDs are there, but no KubeVirt resource is.")
		return false
	}
	installed := found.Items[0]
	c.kubeVirt = &installed.Spec.Configuration
	c.kubeVirt.DeveloperConfiguration = cmp.Or(c.kubeVirt.DeveloperConfiguration, &kubevirtv1.DeveloperConfiguration{})
	// On OpenShift the status holds a digest, and the server knows the version.
	server, _ := kubeapi.Get[version.Info](ctx, c.client, kubeapi.Path(vmtemplate.Subresources, "", "version"))
	release := cmp.Or(server.GitVersion, installed.Status.ObservedKubeVirtVersion)
	if slices.ContainsFunc(installed.Status.Conditions, func(k kubevirtv1.KubeVirtCondition) bool {
		return k.Type == kubevirtv1.KubeVirtConditionAvailable && k.Status == corev1.ConditionTrue
	}) {
		c.add(check, OK, "", "KubeVirt %s is available, on Kubernetes %s.", release, kubernetes)
	} else {
		c.add(check, Problem, "See why with: kubectl -n "+installed.Namespace+" describe kubevirt", "KubeVirt is installed, but not available.")
	}
	c.checkPairing(release, kubernetes)
	c.checkVirtualization()
	return true
}

// checkPairing knows the faults that keep VMs from starting.
func (c *checker) checkPairing(release, kubernetes string) {
	const check = "Versions"
	kubeVirt, err := utilversion.ParseGeneric(release)
	server, serverErr := utilversion.ParseGeneric(kubernetes)
	if err != nil || serverErr != nil {
		c.add(check, Unknown, "Compare them with the table in docs/kubevirt.md.", "The versions %q and %q cannot be checked for known problems.", release, kubernetes)
		return
	}
	from := func(have *utilversion.Version, least string) bool {
		return have.AtLeast(utilversion.MustParseGeneric(least))
	}
	before := len(c.findings)
	if from(server, "1.36.0") && !from(kubeVirt, "1.8.4") {
		c.add(check, Problem, "Upgrade KubeVirt to 1.8.4 or later.",
			"From 1.36, Kubernetes refuses the status that KubeVirt %s writes for some containerDisks, and their VMs never leave the phase Scheduled.", release)
	}
	if from(server, "1.34.0") && !from(kubeVirt, "1.6.1") {
		c.add(check, Warning, "Upgrade KubeVirt to 1.6.1 or later.", "KubeVirt %s does not know a field that this Kubernetes adds to pods, and now and then a VM stays Pending.", release)
	}
	if from(kubeVirt, "1.9.0") && !slices.Contains(c.kubeVirt.DeveloperConfiguration.DisabledFeatureGates, "ImageVolume") &&
		(!from(server, "1.35.0") || strings.Contains(kubernetes, "k3s") && !from(server, "1.36.2")) {
		c.add(check, Warning, "If VMs do not start, add ImageVolume to developerConfiguration.disabledFeatureGates in the KubeVirt resource.",
			"KubeVirt %s mounts containerDisks as image volumes, which Kubernetes %s may lack.", release, kubernetes)
	}
	if len(c.findings) == before {
		c.add(check, OK, "", "These versions have no known problem together.")
	}
}

func (c *checker) emulates() bool {
	return c.kubeVirt != nil && c.kubeVirt.DeveloperConfiguration.UseEmulation
}

func hasKVM(node corev1.Node) bool { return !node.Status.Allocatable.Name(kvm, "").IsZero() }

func (c *checker) checkVirtualization() {
	const check, getKVM = "KVM", "nodes that have /dev/kvm: bare metal, or cloud VMs with nested virtualization."
	// With this setting no launcher asks for the device, so none gets it.
	if c.emulates() {
		c.add(check, Problem, "Turn off developerConfiguration.useEmulation in the KubeVirt resource, and use "+getKVM,
			"KubeVirt emulates all VMs in software, even on nodes that have KVM. Runs will finish, but their timings say nothing about real VMs.")
		return
	}
	if c.nodes == nil {
		return
	}
	var schedulable, withKVM int
	for _, node := range c.nodes {
		if node.Labels[kubevirtv1.NodeSchedulable] == "true" {
			schedulable++
			if hasKVM(node) {
				withKVM++
			}
		}
	}
	switch {
	case schedulable == 0:
		c.add(check, Problem, "See whether virt-handler runs on the nodes.", "KubeVirt has marked no node as able to run VMs.")
	case withKVM == 0:
		c.add(check, Problem, "Use "+getKVM, "No node has KVM, so no VM can be scheduled.")
	default:
		c.add(check, OK, "", "KVM is on %d of the %d nodes that run VMs.", withKVM, schedulable)
	}
}

// checkDevices applies KubeVirt's list of the devices that VMs may have, which only holds once there is one.
func (c *checker) checkDevices(need Need, template vmtemplate.Template) {
	if c.kubeVirt == nil || c.kubeVirt.PermittedHostDevices == nil {
		return
	}
	permitted := c.kubeVirt.PermittedHostDevices
	var devices []string
	for _, gpu := range template.Spec.Domain.Devices.GPUs {
		devices = append(devices, gpu.DeviceName)
	}
	for _, device := range template.Spec.Domain.Devices.HostDevices {
		devices = append(devices, device.DeviceName)
	}
	for _, name := range devices {
		if !slices.ContainsFunc(permitted.PciHostDevices, func(d kubevirtv1.PciHostDevice) bool { return d.ResourceName == name }) &&
			!slices.ContainsFunc(permitted.MediatedDevices, func(d kubevirtv1.MediatedHostDevice) bool { return d.ResourceName == name }) &&
			!slices.ContainsFunc(permitted.USB, func(d kubevirtv1.USBHostDevice) bool { return d.ResourceName == name }) {
			c.add("Workers", Problem, "Have an administrator add it to permittedHostDevices in the KubeVirt resource.", "%sKubeVirt does not permit the device %s.", prefix(need), name)
		}
	}
}

func listed(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most:most], "and more")
	}
	return strings.Join(names, ", ")
}
