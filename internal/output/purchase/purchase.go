// Package purchase says what to buy, in the same words for the terminal and the report.
package purchase

import (
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
)

// Advice is a sentence on a fleet of up to so many VMs, for which a count was chosen. A result does not name the
// type that the count is of, so the advice is empty without the spec's mix, as it is without a count.
func Advice(spec v1alpha1.Simulation, variant v1alpha1.Name, vms int32, chosen *int32) string {
	if chosen == nil {
		return ""
	}
	var kept, added []string
	found := false
	for _, entry := range mixOf(spec, variant) {
		count := entry.Count
		if entry.ChooseCount {
			count, found = *chosen, true
		} else if count == 0 {
			added = append(added, string(entry.VMType))
			continue
		}
		kept, vms = append(kept, fmt.Sprintf("%s of type %s", inWords(count), entry.VMType)), vms-count
	}
	if !found {
		return ""
	}
	keep := "Keep " + strings.Join(kept, " and ") + " all the time"
	if vms <= 0 {
		return keep + ", and add no others."
	}
	return fmt.Sprintf("%s, and add up to %d of type %s when needed.", keep, vms, strings.Join(added, " or "))
}

func mixOf(spec v1alpha1.Simulation, variant v1alpha1.Name) []v1alpha1.MixEntry {
	for _, v := range spec.Variants {
		if v.Name == variant && len(v.Mix) > 0 {
			return v.Mix
		}
	}
	if spec.Fleet == nil {
		return nil
	}
	return spec.Fleet.Mix
}

func inWords(vms int32) string {
	switch vms {
	case 0:
		return "no VMs"
	case 1:
		return "1 VM"
	}
	return fmt.Sprintf("%d VMs", vms)
}
