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
