package main

var churn = []panel{
	{words, 6, "State", "The stage, and the reason of the Ready condition.", `max by (stage, reason) (emusim_status{@})`, "{{stage}}: {{reason}}", count},
	{figure, 3, "Created", "Instances whose VMs all came up.", `max(emusim_churn_instances{@, outcome="created"})`, "", count},
	{figure, 3, "Destroyed", "Created instances that are gone again.", `max(emusim_churn_instances{@, outcome="destroyed"})`, "", count},
	{figure, 3, "Dropped", "Arrivals that an admission limit turned away.", `max(emusim_churn_instances{@, outcome="dropped"})`, "", count},
	{figure, 3, "Failed", "Instances that were refused, did not start or broke.", `max(emusim_churn_instances{@, outcome="failed"})`, "", count},
	{figure, 3, "Peak VMs", "The most that were active at once.", `max(emusim_churn_peak_vms{@})`, "", count},
	{figure, 3, "Warnings", "Reasons to doubt the results. Read them in status.warnings.", `max(emusim_warnings{@})`, "", count},
	{lines, 12, "Active VMs", "Asked for and not yet gone.", `max(emusim_churn_active_vms{@})`, "active", count},
	{lines, 12, "VMs so far", "By what became of their instances.", `max by (outcome) (emusim_churn_vms{@})`, "{{outcome}}", count},
	{bars, 8, "Phases, median", "Schedule, Launch and Agent add up to a VM's Boot. The others are of whole instances.",
		`max by (phase) (emusim_churn_phase_seconds{@, statistic="p50"})`, "{{phase}}", seconds},
	{bars, 8, "Phases, p95", "The time that 95% stayed within.", `max by (phase) (emusim_churn_phase_seconds{@, statistic="p95"})`, "{{phase}}", seconds},
	{bars, 8, "Dispatch lateness", "From an event's planned time to its dispatch.", `max by (statistic) (emusim_churn_lateness_seconds{@})`, "{{statistic}}", seconds},
	{bars, 12, "Performance against active VMs", "The mean time of each role's command, by the number of VMs that were active meanwhile.",
		`max by (application, role, active_vms) (emusim_churn_run_seconds{@})`, "{{application}}/{{role}} at {{active_vms}}", seconds},
	{lines, 12, "Boot time so far", "From the request for a VM until its agent answered, over the run up to each moment.",
		`max by (statistic) (emusim_churn_phase_seconds{@, phase="Boot"})`, "{{statistic}}", seconds},
}

func writeChurnDashboard() error {
	return writeDashboard("emusim-churn", "emusim: one churn run", `kind="EmulationRun", namespace="$namespace", name="$name"`, churn,
		variable("namespace", `label_values(emusim_churn_active_vms, namespace)`),
		variable("name", `label_values(emusim_churn_active_vms{namespace="$namespace"}, name)`))
}
