package metrics

import (
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus/testutil"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

func TestADamagedStatusLeavesTheScrapeWhole(t *testing.T) {
	x := &v1alpha1.Experiment{}
	x.Name = "x"
	x.Status.Samples = []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 2}, {Parallelism: 1, Concurrency: 1, MeanSeconds: 3}}
	source := v1alpha1.SourceResult{Name: "shots", Service: v1alpha1.Service{AcceptanceRatio: &v1alpha1.Estimate{Mean: 0.5}}}
	x.Status.Scenarios = []v1alpha1.Scenario{{Name: "a", BySource: []v1alpha1.SourceResult{source, source}}, {Name: "a"}}
	testkit.Must(t, testutil.CollectAndCompare(Collector(func() ([]kinds.Object, error) { return []kinds.Object{x}, nil }), strings.NewReader(`
# HELP emusim_profile_response_seconds Mean measured response time of a cell.
# TYPE emusim_profile_response_seconds gauge
emusim_profile_response_seconds{concurrency="1",kind="Experiment",name="x",namespace="",parallelism="1"} 2
# HELP emusim_source_acceptance_ratio Share of one source's requests that a fleet served.
# TYPE emusim_source_acceptance_ratio gauge
emusim_source_acceptance_ratio{kind="Experiment",name="x",namespace="",scenario="a",source="shots"} 0.5
`), "emusim_profile_response_seconds", "emusim_source_acceptance_ratio"))
}

func TestAChanceIsExportedWhereTheStatusHasOne(t *testing.T) {
	met, missed, older := &v1alpha1.Experiment{}, &v1alpha1.Experiment{}, &v1alpha1.Experiment{}
	met.Name, missed.Name, older.Name = "met", "missed", "older"
	met.Status.Scenarios = []v1alpha1.Scenario{{Name: "a", Chance: new(0.0)}, {Name: "b", Chance: new(0.93)}}
	met.Status.Recommendation = &v1alpha1.Recommendation{Scenario: "b", VMs: 7, Chance: new(0.93)}
	missed.Status.Scenarios = []v1alpha1.Scenario{{Name: "a", Chance: new(0.4)}}
	missed.Status.Recommendation = &v1alpha1.Recommendation{Closest: "a", Chance: new(0.4)}
	older.Status.Scenarios = []v1alpha1.Scenario{{Name: "a"}}
	older.Status.Recommendation = &v1alpha1.Recommendation{Scenario: "a", VMs: 7}
	collector := Collector(func() ([]kinds.Object, error) { return []kinds.Object{met, missed, older}, nil })
	testkit.Must(t, testutil.CollectAndCompare(collector, strings.NewReader(`
# HELP emusim_recommended_chance_ratio Its chance of meeting all objectives.
# TYPE emusim_recommended_chance_ratio gauge
emusim_recommended_chance_ratio{kind="Experiment",name="met",namespace=""} 0.93
# HELP emusim_scenario_chance_ratio Its chance of meeting all objectives.
# TYPE emusim_scenario_chance_ratio gauge
emusim_scenario_chance_ratio{kind="Experiment",name="met",namespace="",scenario="a"} 0
emusim_scenario_chance_ratio{kind="Experiment",name="met",namespace="",scenario="b"} 0.93
emusim_scenario_chance_ratio{kind="Experiment",name="missed",namespace="",scenario="a"} 0.4
`), "emusim_recommended_chance_ratio", "emusim_scenario_chance_ratio"))
}
