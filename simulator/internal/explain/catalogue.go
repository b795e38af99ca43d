package explain

import (
	"cmp"
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/model/machine"
	"emusim.io/emusim/simulator/internal/judge"
)

// AboutPrices says which list they are from, and what they leave out.
func AboutPrices(list *catalogue.List, f v1alpha1.Fleet) (all Findings) {
	all.addEach(input, list.Notes...)
	source := "those of " + list.Place()
	if f.Catalogue.PricePerCoreHour+f.Catalogue.PricePerGiBHour > 0 {
		source = "yours for each core and GiB, on the types of " + list.Place()
	} else if list.Date == "" {
		source += ", whose date is not known (set fleet.catalogue.date)"
	}
	if list.Date != "" {
		source += " on " + list.Date
	}
	if f.Catalogue.Discount > 0 {
		source += ", less " + text.Percent(float64(f.Catalogue.Discount), 3) + " on demand"
	}
	var missing []string
	billing := cmp.Or(f.Billing, &v1alpha1.Billing{})
	if billing.StoragePerGBMonth == 0 {
		missing = append(missing, "storage")
	}
	if billing.OutboundPerGB == 0 {
		missing = append(missing, "egress")
	}
	all.add(true, prices, "the prices are %s; they leave out %s and taxes", source, strings.Join(append(missing, "licences"), ", "))
	return all
}

// AboutGivenRuntimes says which machine the runtimes of sources are taken to be from.
func AboutGivenRuntimes(source machine.Source) (all Findings) {
	how := "a task that computes alone on"
	if source.Full {
		how = "tasks that compute on every vCPU of"
	}
	all.add(true, aboutTheLoad, "the sources' runtimes are those of %s %s", how, cmp.Or(source.On.Name, "an ordinary server"))
	return all
}

// AboutHardware warns of what the estimate for a type leaves out.
func AboutHardware(name v1alpha1.Name, t catalogue.Type, otherGPU bool) (all Findings) {
	all.add(t.Caveat == "burstable" || t.Caveat == "overcommitted", unmeasuredType, "%s is %s, so its price covers only a part of what it seems to have, "+
		"and a busy one is far slower or dearer than this answer says; leave it out of fleet.catalogue.families", name, t.Caveat)
	all.add(otherGPU && t.GPUs > 0, unmeasuredType, "the GPU of %s is taken to be about as fast as the one that the tasks were timed on; "+
		"if it is another model, the answer can be many times off", name)
	return all
}

// AboutOffers says how far the chosen type may be from its estimate, and what the other plan would save.
func AboutOffers(spec v1alpha1.Simulation, chosen judge.Candidate, list *v1alpha1.CatalogueResult, asides []judge.Candidate) (all Findings) {
	for _, o := range list.Offers {
		if o.Scenario == chosen.Name && o.TaskTime != nil {
			all.add(true, typeNotMeasured, "%s was not measured, so the odds allow for its tasks taking from %s less to %s more time than expected; %s",
				o.Name, text.Percent(1-o.TaskTime.Low/o.TaskTime.Expected, 2), text.Percent(o.TaskTime.High/o.TaskTime.Expected-1, 2), howToMeasure(spec, list))
		}
	}
	for _, t := range chosen.Design.Types {
		all.add(t.Plan == v1alpha1.PlanSpot && spec.Fleet.Catalogue.MeanTimeToInterruption == "" && len(spec.Fleet.VMTypes) == 0, prices,
			"a spot VM runs for %s on average, and its tasks then start again elsewhere; set fleet.catalogue.meanTimeToInterruption if you know better",
			text.Span(t.MeanTimeToInterruption.Value().Seconds()))
	}
	const worthwhile = 0.1
	for _, c := range asides {
		saved, t := 1-judge.Expense(c.Outcome)/judge.Expense(chosen.Outcome), c.Design.Types[0]
		all.add(c.Verdict.Met() && chosen.Verdict.Met() && saved >= worthwhile && t.Plan == v1alpha1.PlanSpot, saving,
			"spot VMs would save %s, if each runs for %s on average: %s; set fleet.catalogue.market to Spot",
			text.Percent(saved, 2), text.Span(t.MeanTimeToInterruption.Value().Seconds()), Saving{Fleet: &c}.outcome(chosen))
	}
	return all
}

func howToMeasure(spec v1alpha1.Simulation, list *v1alpha1.CatalogueResult) string {
	var names []string
	for _, vm := range list.WorthMeasuring {
		names = append(names, string(vm.Name))
	}
	switch {
	case spec.Profile == nil && spec.Fleet.Catalogue.MeasuredOn == "":
		return "if you know the type that the runtimes are from, name it in fleet.catalogue.measuredOn"
	case len(names) == 0 || spec.Profile == nil:
		return "to settle that, measure it"
	case len(names) == 1:
		return "to settle that, measure " + names[0]
	}
	return fmt.Sprintf("to settle that and find the cheapest, measure %s and %s", strings.Join(names[:len(names)-1], ", "), names[len(names)-1])
}
