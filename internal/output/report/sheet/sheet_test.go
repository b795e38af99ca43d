package sheet_test

import (
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/report/sheet"
	"emusim.io/emusim/internal/testkit"
)

func results(t *testing.T, names ...string) (all []kinds.Object) {
	for _, name := range names {
		text, err := os.ReadFile("../testdata/" + name + ".yaml")
		testkit.Must(t, err)
		objects, err := manifest.Parse(name, text)
		testkit.Must(t, err)
		all = append(all, objects...)
	}
	return all
}

// columns reads a sheet back, and returns some of its columns with a semicolon between rows.
func columns(t *testing.T, name string, objects []kinds.Object, wanted ...string) string {
	t.Helper()
	var text strings.Builder
	testkit.Must(t, sheet.Write(&text, name, objects))
	records, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	testkit.Must(t, err)
	if len(slices.Compact(slices.Sorted(slices.Values(records[0])))) != len(records[0]) {
		t.Errorf("%s repeats a column: %v", name, records[0])
	}
	var rows []string
	for _, record := range records[1:] {
		var cells []string
		for _, column := range wanted {
			if !slices.Contains(records[0], column) {
				t.Fatalf("%s has no %s among %v", name, column, records[0])
			}
			cells = append(cells, record[slices.Index(records[0], column)])
		}
		rows = append(rows, strings.Join(cells, ","))
	}
	return strings.Join(rows, ";")
}

func TestEverySheetHoldsItsFigures(t *testing.T) {
	objects := results(t, "experiment", "variants", "churn", "datacentre")
	x, _ := objects[0].(*v1alpha1.Experiment)
	x.Status.Load = &v1alpha1.LoadResult{Submitted: 9}
	x.Status.Scenarios[0].ByType = []v1alpha1.TypeUsage{{VMType: "spot", VMHours: v1alpha1.Estimate{Mean: 7}}}
	x.Status.Scenarios[1].BySource = []v1alpha1.SourceResult{{Name: "previews", Submitted: v1alpha1.Estimate{Mean: 12}}}
	x.Status.Periods = []v1alpha1.Period{{StartSeconds: 86400, VMsNeeded: 5}}
	x.Status.Recommendation.MissedObjectives = []string{"a", "b"}
	kinds.StatusOf(objects[3]).Scenarios[1].Infrastructure.Energy.ByVM = []v1alpha1.EnergyShare{{Name: "db"}}
	tests := map[string]struct{ columns, want string }{
		"recommendation": {"object vms cost.mean headroom validated missedObjectives", "render,20,2400,0.18,true,a b;plans,12,,,false,"},
		"scenarios": {"name acceptanceRatio.ci95 ifSlower.p95ResponseSeconds.mean meetsObjectives",
			"10-small,0.01,,false;20-small,0.00002,115,true;static/8-base,,,true;hpa/12-base,,,true;1-clients,,,;16-clients,,,"},
		"sources":  {"scenario name submitted.mean", "20-small,previews,12"},
		"periods":  {"startSeconds vmsNeeded meetsObjectives", "86400,5,false"},
		"vm-types": {"scenario vmType vmHours.mean", "10-small,spot,7"},
		"time-series": {"scenario seconds cost.mean", "static/8-base,0,0;static/8-base,3600,8;static/8-base,7200,16;" +
			"hpa/12-base,0,0;hpa/12-base,3600,4;hpa/12-base,7200,9.5;16-clients,0,;16-clients,3600,"},
		"load-sweep":        {"factor vmsNeeded", "1,20;1.5,27"},
		"sensitivity":       {"factor vmsNeeded", "0.9,18;1.1,23;1.2,"},
		"validation":        {"check measured predicted error", "Replay,100,100,0;HoldOutParallelism,28,29.4,0.05"},
		"live-load":         {"submitted rejected utilization", "9,0,"},
		"churn":             {"object created vms.dropped lateness.maxSeconds", "tide,7,4,0.5"},
		"churn-phases":      {"name p95Seconds", "Boot,44"},
		"churn-timeline":    {"scenarioSeconds meanVMs", "0,2;600,5"},
		"churn-performance": {"role meanSeconds", "web,1.5;web,2.5"},
		"resources":         {"scenario name utilization.mean", "16-clients,store/disks,0.97;16-clients,node/cpu,0.2"},
		"workflows":         {"scenario throughputPerSecond.mean", "1-clients,0.1;16-clients,0.4"},
		"events":            {"name startSeconds.mean endSeconds.mean", "drain,600,"},
		"energy-by-host":    {"name kWh.mean", "node-0,0.125;node-1,0.375"},
		"energy-by-vm":      {"name kWh.mean", "db,0"},
	}
	for _, name := range sheet.Names() {
		if got := columns(t, name, objects, strings.Fields(tests[name].columns)...); got != tests[name].want || got == "" {
			t.Errorf("%s: got %q, want %q", name, got, tests[name].want)
		}
	}
}

func TestTextCannotBecomeAFormula(t *testing.T) {
	objects := results(t, "experiment")
	kinds.StatusOf(objects[0]).Recommendation.Message = `=SUM(1,"2")`
	if got := columns(t, "recommendation", objects, "message"); got != `'=SUM(1,"2")` {
		t.Errorf("got %s", got)
	}
}

func TestAnEmptySheetNamesTheOthers(t *testing.T) {
	var text strings.Builder
	err := sheet.Write(&text, "scenarios", results(t, "churn"))
	if !fault.IsInvalid(err) || text.Len() > 0 {
		t.Fatalf("got %v and %q", err, &text)
	}
	testkit.Contains(t, err.Error(), "it has churn, churn-phases, churn-timeline, churn-performance")
}
