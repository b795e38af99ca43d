package metrics

import (
	"cmp"

	"emusim.io/emusim/api/v1alpha1"
)

// maxSplitScenarios is the most scenarios, besides the recommended one, that get series for each source.
const maxSplitScenarios = 8

var (
	bagItems       = gauge("bag_items", "Items of a sampled bag: all of them, and those that were measured.", "vm_type", "which")
	bagWork        = gauge("bag_work_seconds", "The work of all its items, and the ends of its 90% interval.", "vm_type", "estimate")
	bagStartup     = gauge("bag_startup_seconds", "What each task adds to its items.", "vm_type")
	taskSeconds    = gauge("scenario_task_seconds", "The time alone of a simulated task that is pulled or has a length of its own.", "scenario", "statistic")
	deadlines      = gauge("scenario_deadline_ratio", "Share of the requests with a deadline that met it.", "scenario")
	sourceServed   = gauge("source_acceptance_ratio", "Share of one source's requests that a fleet served.", "scenario", "source")
	sourceResponse = gauge("source_response_seconds", "Their response time, which for a pulled bag lasts until its last task ends.", "scenario", "source", "statistic")
	sourceOnTime   = gauge("source_deadline_ratio", "Share of them that met their deadline.", "scenario", "source")
	itemsPerTask   = gauge("recommended_items_per_task", "The best size of a task, where that was left open.")
	tasksPerVM     = gauge("recommended_tasks_per_vm", "The best number of tasks on a VM, where that was left open.")
)

func (s series) bags(result v1alpha1.SimulationResult) {
	for _, bag := range result.Bags {
		vmType := string(bag.VMType)
		s.add(bagItems, float64(bag.Items), vmType, "all")
		s.add(bagItems, float64(bag.SampledItems), vmType, "sampled")
		s.add(bagStartup, bag.StartupSeconds, vmType)
		for estimate, seconds := range map[string]float64{"low": bag.LowWorkSeconds, "expected": bag.WorkSeconds, "high": bag.HighWorkSeconds} {
			s.add(bagWork, seconds, vmType, estimate)
		}
	}
	answer := cmp.Or(result.Recommendation, &v1alpha1.Recommendation{})
	if answer.ItemsPerTask > 0 {
		s.add(itemsPerTask, float64(answer.ItemsPerTask))
	}
	if answer.TasksPerVM > 0 {
		s.add(tasksPerVM, float64(answer.TasksPerVM))
	}
	for i, scenario := range result.Scenarios {
		if i < maxScenarios {
			s.estimate(deadlines, scenario.DeadlineRatio, scenario.Name)
		}
		if i >= maxSplitScenarios && scenario.Name != answer.Scenario {
			continue
		}
		if scenario.TaskSeconds != nil {
			s.percentiles(taskSeconds, *scenario.TaskSeconds, scenario.Name)
		}
		for _, source := range scenario.BySource {
			name := string(source.Name)
			s.estimate(sourceServed, source.AcceptanceRatio, scenario.Name, name)
			s.estimate(sourceOnTime, source.DeadlineRatio, scenario.Name, name)
			s.estimate(sourceResponse, source.MeanResponseSeconds, scenario.Name, name, "mean")
			s.estimate(sourceResponse, source.P95ResponseSeconds, scenario.Name, name, "p95")
		}
	}
}
