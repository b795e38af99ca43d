package scenario

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/topology"
)

func (h hardware) energy(d *Design) *v1alpha1.EnergyUsage {
	e := &v1alpha1.EnergyUsage{
		IdleKWh:      h.amount(func(x *hostTally) float64 { return x.IdleJoules / joulesPerKWh }),
		VMsKWh:       h.amount(func(x *hostTally) float64 { return x.VMJoules / joulesPerKWh }),
		WorkflowsKWh: h.amount(func(x *hostTally) float64 { return x.WorkflowJoules / joulesPerKWh }),
	}
	if rates := d.Site.Spec.Energy; rates != nil {
		at := func(rate *v1alpha1.Amount, unit float64) *v1alpha1.Estimate {
			if rate == nil {
				return nil
			}
			return h.brief(func(x *hostTally) float64 { return x.Joules / joulesPerKWh * max(rates.PUE, 1) * float64(*rate) / unit })
		}
		e.Cost, e.CarbonKg = at(rates.PricePerKWh, 1), at(rates.CarbonGramsPerKWh, 1000)
	}
	var hosts, vms []string
	for _, g := range h.HostGroups {
		hosts = appendNames(hosts, g.Copies)
	}
	for _, vm := range h.VMs {
		vms = appendNames(vms, vm.Copies)
	}
	for i := 0; d.HasFleet() && i < len(d.Types); i++ {
		vms = append(vms, "fleet/"+string(cmp.Or(d.Types[i].Name, "vms")))
	}
	e.ByHost = h.shares(hosts, func(x *hostTally) []float64 { return x.ByHost })
	e.ByVM = h.shares(vms, func(x *hostTally) []float64 { return x.ByVM })
	slices.SortStableFunc(e.ByVM, func(a, b v1alpha1.EnergyShare) int { return cmp.Compare(b.KWh.Mean, a.KWh.Mean) })
	return e
}

func appendNames(names []string, c topology.Copies) []string {
	if c.Detail == v1alpha1.DetailSummary {
		return append(names, c.Name)
	}
	for i := range c.Rows() {
		names = append(names, c.NameOf(i))
	}
	return names
}

func (h hardware) shares(names []string, joules func(*hostTally) []float64) (all []v1alpha1.EnergyShare) {
	for i, name := range names {
		all = append(all, v1alpha1.EnergyShare{Name: name, KWh: *h.brief(func(x *hostTally) float64 { return joules(x)[i] / joulesPerKWh })})
	}
	return all
}
