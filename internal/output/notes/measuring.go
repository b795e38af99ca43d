package notes

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// Measuring says what a sampled profile cost beside its bag, and why no more was measured. It is empty for any other.
func Measuring(status v1alpha1.ExperimentStatus) string {
	if status.WorkerSeconds == 0 || len(status.Bags) == 0 {
		return ""
	}
	bag := status.Bags[0]
	words := fmt.Sprintf("Measuring took %s of a worker's time, beside the %s of work in the bag", text.Span(status.WorkerSeconds), text.Span(bag.WorkSeconds))
	if r := status.Recommendation; r != nil && r.Fleet != nil && r.CostPerBag != nil && status.Tasks != nil && status.Tasks.Worker != nil {
		vm := r.Fleet.Types[0]
		share := min(1000*float64(status.Tasks.Worker.Cores)/float64(vm.UsableMilliCPU), 1)
		if vm.PricePerHour != nil {
			cost := status.WorkerSeconds / 3600 * share * float64(*vm.PricePerHour)
			words += fmt.Sprintf(". At this fleet's price that is %s, beside %s a bag", text.Amount(cost, r.Currency), text.Amount(*r.CostPerBag, r.Currency))
		}
	}
	if status.Settled != nil {
		words += ". No more was measured, since " + status.Settled.Message
	}
	return words + "."
}
