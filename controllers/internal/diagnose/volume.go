package diagnose

import (
	"cmp"
	"slices"
	"strings"

	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"
)

// DataVolume says how far CDI is with a copy. warning is the latest that it gave, which alone tells of a source in use.
func DataVolume(volume *cdiv1.DataVolume, warning string) string {
	facts := []string{"DataVolume " + volume.Name + " is in phase " + cmp.Or(string(volume.Status.Phase), "Pending")}
	if progress := string(volume.Status.Progress); strings.HasSuffix(progress, "%") {
		facts[0] += ", at " + progress
	}
	for _, condition := range volume.Status.Conditions {
		if condition.Status != "True" && condition.Message != "" && !slices.Contains(facts, condition.Message) {
			facts = append(facts, condition.Message)
		}
	}
	if warning != "" {
		facts = append(facts, warning)
	}
	if strings.Contains(warning, "InUse") {
		facts = append(facts, "CDI copies no volume that a running VM can write to, so stop that VM, or set vm.bootVolume to a snapshot's DataSource")
	}
	return strings.Join(facts, "; ")
}
