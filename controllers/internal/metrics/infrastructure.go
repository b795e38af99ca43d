package metrics

import "emusim.io/emusim/api/v1alpha1"

var (
	energy     = gauge("scenario_energy_joules", "What its hosts drew.", "scenario")
	energyCost = gauge("scenario_energy_cost", "The cost of that energy, in the currency of its price.", "scenario")
	carbon     = gauge("scenario_carbon_grams", "The carbon of that energy.", "scenario")
	unmetCPU   = gauge("scenario_unmet_cpu_ratio", "Share of the CPU time that its VMs wanted and did not get.", "scenario")
	bottleneck = gauge("scenario_bottleneck_utilization_ratio", "Utilization of its busiest resource, where work had to wait.", "scenario", "resource")
)

func (s series) infrastructure(scenario v1alpha1.Scenario) {
	const joulesPerKWh, gramsPerKg = 3.6e6, 1000
	result := scenario.Infrastructure
	if result == nil {
		return
	}
	s.estimate(unmetCPU, result.UnmetCPURatio, scenario.Name)
	if busiest := result.Bottleneck; busiest != nil {
		s.add(bottleneck, busiest.Utilization.Mean, scenario.Name, busiest.Name)
	}
	if scenario.EnergyKWh == nil || result.Energy == nil {
		return
	}
	s.add(energy, joulesPerKWh*scenario.EnergyKWh.Mean, scenario.Name)
	s.estimate(energyCost, result.Energy.Cost, scenario.Name)
	if kg := result.Energy.CarbonKg; kg != nil {
		s.add(carbon, gramsPerKg*kg.Mean, scenario.Name)
	}
}
