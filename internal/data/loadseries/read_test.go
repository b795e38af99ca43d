package loadseries_test

import (
	"fmt"
	"os"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/loadseries"
	"emusim.io/emusim/internal/testkit"
)

func TestRead(t *testing.T) {
	for _, c := range []struct {
		text string
		spec v1alpha1.LoadSeries
		want string
	}{
		{text: "time,load\n100,0.5\n160,0.5\n220,1\n", want: "[{120 0.5} {180 1}] []"},
		{text: "\ufeffTime (min);CPU %\r\n0;12,5\r\n2;110\r\n", want: "[{120 0.125} {240 1}] []"},
		{text: "timestamp,cpu\n2025-03-01T23:59:30Z,0\n2025-03-02T00:00:00Z,0.25\n", want: "[{30 0} {60 0.25}]"},
		{text: "50\n25\n", want: "[{300 0.5} {600 0.25}] []"},
		{text: "web,db\n0.5,0.25\n", spec: v1alpha1.LoadSeries{Column: "db", Interval: "10s"}, want: "[{10 0.25}]"},
		{text: "time,load\n0,1\n10,\n20,0\n", want: "[{20 1} {40 0}] [f has 1 row without a load (from line 3)"},
		{text: "0.5\n0.25\n", want: "read as percentages"},
		{text: "time,load\n0,50\n10,60\n", want: "is not from 0 to 1"},
		{text: "time,load\n0,50\n10,90\n", spec: v1alpha1.LoadSeries{Unit: "Percent"}, want: "[{10 0.5} {20 0.9}] []"},
		{text: "time,Percentage CPU (Avg)\n0,0.5\n10,1\n", spec: v1alpha1.LoadSeries{Column: "Percentage CPU (Avg)"}, want: "[{10 0.005} {20 0.01}] []"},
		{text: "time,CPUUtilization\n0,0.5\n10,1\n", want: "[{10 0.005} {20 0.01}] []"},
		{text: "time,cpu\n0,50.0%\n10,0.5 %\n", want: "[{10 0.5} {20 0.005}] []"},
		{text: "time,cpu\n0,0.5\n10,1\n", want: "[{10 0.5} {20 1}] [f does not give the unit"},
		{text: "time,load\n0,0.5\n10,1%\n", want: "among loads that are shares"},
		{text: "0.5\n0.25\n", spec: v1alpha1.LoadSeries{Unit: "Share"}, want: "[{300 0.5} {600 0.25}] []"},
		{text: "time,load\n10,1\n10,1\n", want: "is not after the row before"},
		{text: "time,load\n45730.25,1\n45730.5,0\n", want: "count of days"},
		{text: "time,load\n1376314846000,1\n1376315146000,0\n", want: "[{300 1} {600 0}]"},
		{text: "time,load\n1376314846000000,1\n1376315146000000,0\n", want: "is too large for seconds or milliseconds"},
		{
			text: `{"Datapoints": [{"Timestamp": 60, "Average": 0.5, "Unit": "Percent"}, {"Timestamp": 0, "Average": 1}]}`,
			spec: v1alpha1.LoadSeries{Column: "Average"}, want: "[{60 0.01} {120 0.005}] []",
		},
		{text: "Timestamp [ms];CPU capacity provisioned [MHZ];CPU usage [%]\n1376314846000;1;50\n1376315146000;1;50\n", want: "[{600 0.5}]"},
		{text: "load\n1\n", want: "set an interval"},
		{text: "time,watts\n0,1\n", want: `no column is named "load"`},
		{text: "time,load\n0,1\n", want: "too few samples"},
		{text: "0,50\n10,60\n20,70,1\n", want: "expected 1 cells"},
	} {
		c.spec.Path = "f"
		series, err := loadseries.Read(fstest.MapFS{"f": {Data: []byte(c.text)}}, c.spec)
		if err != nil {
			testkit.Contains(t, err.Error(), c.want)
		} else {
			testkit.Contains(t, fmt.Sprint(series.Steps, series.Warnings), c.want)
		}
	}
}

// The expected figures were worked out with awk.
func TestPublicSeries(t *testing.T) {
	folder := os.Getenv("EMUSIM_TEST_DATA")
	if folder == "" {
		t.Skip("EMUSIM_TEST_DATA names no folder of public traces")
	}
	for name, want := range map[v1alpha1.Path]struct{ seconds, coreSeconds float64 }{
		"planetlab-vm.txt": {86400, 17049.0000},
		"bitbrains-vm.csv": {179715, 572.168667},
	} {
		series, err := loadseries.Read(os.DirFS(folder), v1alpha1.LoadSeries{Path: name})
		testkit.Must(t, err)
		var from, coreSeconds float64
		for _, step := range series.Steps {
			from, coreSeconds = step.Until, coreSeconds+step.Load*(step.Until-from)
		}
		testkit.Near(t, string(name)+" length", series.Seconds(), want.seconds, 0)
		testkit.Near(t, string(name)+" CPU time", coreSeconds, want.coreSeconds, 1e-7)
	}
}
