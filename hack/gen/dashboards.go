package main

import (
	"encoding/json"
	"errors"
	"os"
	"strings"

	"github.com/grafana/grafana-foundation-sdk/go/dashboard"
)

// In an expression, {@} stands for the dashboard's selection of objects, and {@, for that and more.
// Every query aggregates, so that a change of leader does not split a series in two.
var overview = []panel{
	{figure, 6, "Ready", "Finished, with nothing missed.", `count(emusim_status{@, condition="Ready"}) or vector(0)`, "", count},
	{figure, 6, "In progress", "Running, waiting or suspended.", `count(emusim_status{@, condition=~"Reconciling|Suspended"}) or vector(0)`, "", count},
	{figure, 6, "Missed", "Finished, but missed a validation, an objective or the regression gate.",
		`count(emusim_status{@, reason=~"ValidationFailed|ObjectiveMissed|Regressed"}) or vector(0)`, "", count},
	{figure, 6, "Could not run", "Failed, or waiting for someone to act.",
		`count(emusim_status{@, condition="Stalled", reason!~"ValidationFailed|ObjectiveMissed|Regressed"}) or vector(0)`, "", count},
	{labels, 24, "Objects", "Experiments, and the runs that belong to none.", `max by (namespace, name, kind, stage, condition, reason) (emusim_status{@})`, "", count},
	{bars, 8, "Recommended VMs", "The fleet that meets the objectives with confidence.",
		`max by (namespace, name) (emusim_recommended_vms{@})`, "{{namespace}}/{{name}}", count},
	{bars, 8, "Validation error", "The largest relative error of any check.",
		`max by (namespace, name) (emusim_validation_error_ratio{@})`, "{{namespace}}/{{name}}", ratio},
	{bars, 8, "Worker boot time", "The median time until a worker's agent answered.",
		`max by (namespace, name) (emusim_worker_boot_seconds{@, statistic="p50"})`, "{{namespace}}/{{name}}", seconds},
	{lines, 12, "Objects by reason", "The reason of the Ready condition.", `count by (reason) (emusim_status{@})`, "{{reason}}", count},
	{lines, 12, "Progress", "Of each object's current stage.", `max by (namespace, name) (emusim_progress_ratio{@})`, "{{namespace}}/{{name}}", ratio},
}

var experiment = []panel{
	{words, 5, "State", "The stage, and the reason of the Ready condition.",
		`max by (stage, reason) (emusim_status{@})`, "{{stage}}: {{reason}}", count},
	{figure, 3, "Progress", "Of the current stage.", `max(emusim_progress_ratio{@})`, "", ratio},
	{figure, 4, "Recommended VMs", "The fleet that meets the objectives with confidence.", `max(emusim_recommended_vms{@})`, "", count},
	{figure, 3, "Chance", "That this fleet meets all objectives.", `max(emusim_recommended_chance_ratio{@})`, "", ratio},
	{figure, 3, "Headroom", "How much more load that fleet can take.", `max(emusim_recommended_headroom_ratio{@})`, "", ratio},
	{figure, 3, "Slowdown", "Of the worst cell, against the baseline.", `max(emusim_profile_slowdown_ratio{@})`, "", ratio},
	{figure, 3, "Warnings", "Reasons to doubt the results. Read them in status.warnings.", `max(emusim_warnings{@})`, "", count},
	{bars, 8, "Profile", "Measured response time by parallelism (p) and concurrency (c).",
		`max by (parallelism, concurrency) (emusim_profile_response_seconds{@})`, "p {{parallelism}}, c {{concurrency}}", seconds},
	{bars, 8, "Validation error", "The largest relative error of each check.", `max by (check) (emusim_validation_error_ratio{@})`, "{{check}}", ratio},
	{bars, 8, "Worker boot time", "Until the agent answered.", `max by (statistic) (emusim_worker_boot_seconds{@})`, "{{statistic}}", seconds},
	{bars, 8, "Requests served", "By each simulated fleet.", `max by (scenario) (emusim_scenario_acceptance_ratio{@})`, "{{scenario}}", ratio},
	{bars, 8, "p95 response", "Of each simulated fleet.", `max by (scenario) (emusim_scenario_response_seconds{@, statistic="p95"})`, "{{scenario}}", seconds},
	{bars, 8, "Cost", "Of each simulated fleet, in the currency of its prices.", `max by (scenario) (emusim_scenario_cost{@})`, "{{scenario}}", count},
	{bars, 8, "Utilisation", "Of each simulated fleet.", `max by (scenario) (emusim_scenario_utilization_ratio{@})`, "{{scenario}}", ratio},
	{bars, 8, "Work outside the measured range", "The share of each scenario that rests on extrapolation.",
		`max by (scenario) (emusim_scenario_extrapolated_ratio{@})`, "{{scenario}}", ratio},
	{lines, 8, "Profile over time", "A request alone on its workers, from one profile to the next.",
		`max by (parallelism) (emusim_profile_response_seconds{@, concurrency="1"})`, "p {{parallelism}}", seconds},
	{lines, 12, "Recommended VMs over time", "From one execution to the next.", `max(emusim_recommended_vms{@})`, "VMs", count},
	{lines, 12, "Recommended cost over time", "In the currency of the prices.", `max(emusim_recommended_cost{@})`, "cost", count},
}

var bags = []panel{
	{bars, 8, "Items", "All those of the bag, and those that were measured.", `max by (which) (emusim_bag_items{@})`, "{{which}}", count},
	{bars, 8, "Work of the bag", "Its estimate, and the ends of its 90% interval. With several VM types, that of the slowest.",
		`max by (estimate) (emusim_bag_work_seconds{@})`, "{{estimate}}", seconds},
	{figure, 8, "Start-up", "What each task adds to its items.", `max(emusim_bag_startup_seconds{@})`, "", seconds},
	{bars, 12, "Task times", "Of the simulated tasks, alone on a VM.", `max by (statistic) (emusim_scenario_task_seconds{@})`, "{{statistic}}", seconds},
	{lines, 12, "Work over time", "From one execution to the next.", `max by (estimate) (emusim_bag_work_seconds{@})`, "{{estimate}}", seconds},
	{bars, 8, "Mean response by source", "For a pulled bag, until its last task ends.",
		`max by (scenario, source) (emusim_source_response_seconds{@, statistic="mean"})`, "{{source}} on {{scenario}}", seconds},
	{bars, 8, "Requests served by source", "By each simulated fleet.", `max by (scenario, source) (emusim_source_acceptance_ratio{@})`, "{{source}} on {{scenario}}", ratio},
	{bars, 8, "Deadlines met by source", "Of the requests that have one.", `max by (scenario, source) (emusim_source_deadline_ratio{@})`, "{{source}} on {{scenario}}", ratio},
}

func writeDashboards() error {
	namespaces := func() *dashboard.QueryVariableBuilder {
		return variable("namespace", `label_values(emusim_status, namespace)`)
	}
	err := writeDashboard("emusim-overview", "emusim: all runs", `namespace=~"$namespace"`, overview, namespaces().Multi(true).IncludeAll(true).AllValue(".+"))
	if err != nil {
		return err
	}
	const one = `namespace="$namespace", name="$name"`
	names := variable("name", `label_values(emusim_status{namespace="$namespace"}, name)`)
	return errors.Join(
		writeDashboard("emusim-experiment", "emusim: one experiment", one, experiment, namespaces(), names),
		writeDashboard("emusim-bags", "emusim: bags and sources", one, bags, namespaces(), names))
}

func variable(name, query string) *dashboard.QueryVariableBuilder {
	return dashboard.NewQueryVariableBuilder(name).Datasource(datasource).Query(dashboard.StringOrMap{String: &query}).
		Refresh(dashboard.VariableRefreshOnTimeRangeChanged).Sort(dashboard.VariableSortAlphabeticalAsc)
}

func writeDashboard(uid, title, selection string, panels []panel, variables ...*dashboard.QueryVariableBuilder) error {
	//nolint:staticcheck // The classic model is the one that older Grafanas and the provisioning sidecar read.
	builder := dashboard.NewDashboardBuilder(title).Uid(uid).Tags([]string{"emusim"}).Time("now-6h", "now").Refresh("30s").
		WithVariable(dashboard.NewDatasourceVariableBuilder("datasource").Type("prometheus")).
		Link(dashboard.NewDashboardLinkBuilder("emusim").Type(dashboard.DashboardLinkTypeDashboards).Tags([]string{"emusim"}).KeepTime(true))
	for _, v := range variables {
		builder.WithVariable(v)
	}
	for i, p := range panels {
		p.expression = strings.ReplaceAll(p.expression, "{@", "{"+selection)
		builder.WithPanel(p.draw(p, uint32(i+1)))
	}
	built, err := builder.Build()
	if err != nil {
		return err
	}
	content, err := json.MarshalIndent(built, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile("config/grafana/"+uid+".json", append(content, '\n'), 0o644)
}
