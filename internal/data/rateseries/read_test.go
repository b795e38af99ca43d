package rateseries

import (
	"cmp"
	"fmt"
	"math"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
)

func TestRead(t *testing.T) {
	total := "time,n\n"
	for i := range 20 {
		total += fmt.Sprintln(60*i, ",", i*i)
	}
	for _, c := range []struct{ text, unit, column, want string }{
		{"timestamp,requests\n2025-03-03 08:01:00,300\n2025-03-03 08:00:00,120\n2025-03-03 08:02:00,240\n", "Count", "", "[{60 120} {60 300} {60 240}] []"},
		{"Time,web\n1740988800000,2\n1740988830000,0.5\n", "PerSecond", "", "[{30 60} {30 15}] []"},
		{"time;a;b\n0;1;1,5\n120;1;3\n", "PerMinute", "b", "[{120 3} {120 6}] []"},
		{"time,n\n0,5\n60,6\n120,\n240,7\n", "Count", "", "[{60 5} {60 6} {60 0} {60 0} {60 7}] [f has rows 60 s apart, and lacks values in 1 place (from line 4), where no request"},
		{"time,n\n0,60\n60,120\n240,60\n", "PerHour", "", "[{60 1} {180 6} {60 1}] [f has rows"},
		{total, "Count", "", "a running total"},
		{"time,a,b\n0,1,2\n60,1,2\n", "Count", "", "name the column"},
		{"time,n\n0,1\n0,2\n", "Count", "", "line 3: line 2 has the same time"},
		{"time,n\n0,-1\n60,2\n", "Count", "", "is negative"},
		{"time,n\n23:59:00,1\n00:00:00,2\n", "Count", "", "add dates"},
		{"time,n\n45730.25,1\n45730.5,2\n", "Count", "", "count of days"},
		{`{"Label": "a", "Datapoints": [{"Timestamp": "2025-03-03T08:05:00+00:00", "Sum": 7.0, "Unit": "Count"}, {"Timestamp": "2025-03-03T08:00:00+00:00", "Sum": 5.0}]}`,
			"Count", "Sum", "[{300 5} {300 7}] []"},
		{"time,n\n0,5\n60,6\n420,7\n1020,8\n", "Count", "", "[{60 5} {60 6} {300 0} {60 7} {540 0} {60 8}] [f has rows 60 s apart"},
		{"Id,m1\nStatusCode,Complete\nMessages,\nFull label,AWS/ApplicationELB RequestCount\nLabel,RequestCount\n2025/03/03 08:00:00,120\n2025/03/03 08:01:00,3\n", "Count", "", "[{60 120} {60 3}] []"},
		{"Time,sum(rate(a_total[5m]))\n0,2\n60,2\n", "Count", "", "says that the values are PerSecond"},
		{"Time,a\n0,1.20 K\n60,2\n", "Count", "", "Formatted data"},
		{`[{"Timestamp": 0, "Average": 5, "Unit": "Percent"}]`, "Count", "Average", "are not requests"},
		{`{"MetricDataResults": [{"Timestamps": [0, 60], "Values": [1, 2]}]}`, "Count", "", "jq"},
		{"series,time,n\na,0,60\nb,30,120\na,60,60\nb,90,0\n", "Count", "", "[{30 30} {30 90} {30 90} {30 30} {30 0}] [f has 2 series"},
		{"series,time,n\ntotal,0,9\nerrors,0,1\ntotal,60,8\n", "Count", "", `[{60 9} {60 8}] [f has 2 series, and only "series=total"`},
		{"series,time,n\na,0,1\na,60,1\na,120,1\nb,0,5\nb,120,5\n", "PerSecond", "", "[{60 360} {60 60} {60 360}]"},
		{"time;n\n0;900\n60;1.500\n", "Count", "", "[{60 900} {60 1500}]"},
		{"time,n\n0,900\n60,1.500\n", "Count", "", "[{60 900} {60 1.5}]"},
		{"time;n\n1740988800;2,400\n1740988860;1,500\n", "Count", "", "set decimalMark"},
		{"time,n\n0,1\n", "Count", "", "too few rows"},
	} {
		series, err := Read(fstest.MapFS{"f": {Data: []byte(c.text)}}, v1alpha1.RateSeries{Path: "f", Unit: c.unit, Column: v1alpha1.ColumnName(c.column)})
		series = cmp.Or(series, &Series{})
		testkit.Contains(t, fmt.Sprint(series.Steps, series.Notes, err), c.want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("series;time;n\na;0;1,500\nb;30;2\na;60;3\n", true)
	f.Add("time,n\n0,5\n60,6\n120,\n240,7\n", true)
	f.Add(`[{"time": 1740988800000, "n": 2}, {"time": 1740988830000, "n": 0.5}]`, false)
	f.Fuzz(func(t *testing.T, text string, counts bool) {
		series, err := Read(fstest.MapFS{"f": {Data: []byte(text)}}, v1alpha1.RateSeries{Path: "f", Unit: map[bool]string{true: "Count", false: "PerSecond"}[counts]})
		if fault.IsInvalid(err) {
			return
		}
		testkit.Must(t, err)
		for _, step := range series.Steps {
			if !(step.Seconds > 0 && step.Requests >= 0) || math.IsInf(step.Requests, 0) {
				t.Fatalf("got %v", series.Steps)
			}
		}
	})
}
