package table

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/output/format"
)

var plansInWords = map[v1alpha1.PricePlan]string{v1alpha1.PlanOnDemand: "on demand", v1alpha1.PlanSpot: "spot", v1alpha1.PlanReserved: "reserved"}

// Offers has the best fleet of each type on a catalogue's shortlist.
func (s Simulation) Offers() *Table {
	t := New("", "Type", "Plan", "vCPUs", "GiB", "An hour", "VMs", "Cost", "Chance")
	t.Essential = []string{"VMs", "Cost"}
	list := s.result.Catalogue
	if list == nil {
		return t
	}
	t.Title = "The best of " + format.Several(list.Types, "type") + " in " + list.Name
	if list.Region != "" {
		t.Title += " for " + list.Region
	}
	if list.Date != "" {
		t.Title += ", with prices of " + list.Date
	}
	for _, o := range list.Offers {
		i := slices.IndexFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return c.Name == o.Scenario })
		if i < 0 || s.result.Scenarios[i].Cost == nil || o.PricePerHour == nil {
			continue
		}
		c, plan, memory := s.result.Scenarios[i], plansInWords[o.Plan], ""
		name := string(cmp.Or(o.InstanceType, o.Name))
		if c.Variant != "" {
			name = string(c.Variant) + "/" + name
		}
		if o.InstanceType == "" && o.Plan != v1alpha1.PlanSpot {
			plan = "your own"
		}
		if o.MemoryMiB > 0 {
			memory = format.Plain.Exactly(float64(o.MemoryMiB*10/1024) / 10)
		}
		cells := []string{format.Whole(c.VMs), text.Amount(c.Cost.Mean, s.result.Currency), s.Chance(c.Chance)}
		if c.MeetsObjectives != nil && !*c.MeetsObjectives {
			cells = []string{noSize, "", ""}
		}
		price := text.InCurrency(text.Money(float64(*o.PricePerHour)), s.result.Currency)
		t.Add(append([]string{name, plan, format.Whole(o.VCPUs), memory, price}, cells...)...).Mark = s.MarkOf(c.Name)
	}
	return t
}
