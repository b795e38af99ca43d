package profile

import (
	"fmt"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const (
	hyperfineHeader = "command,mean,stddev,median,user,system,min,max,"
	hyperfineJSON   = `{"results": [
  {"command": "a -j 1", "mean": 1.25, "stddev": 0.5, "times": [1, 1.5, 1.25], "exit_codes": [0, 0, 0], "parameters": {"jobs": "1", "copies": "2"}},
  {"command": "a -j 4", "mean": 0.5, "stddev": null, "times": [0.5], "exit_codes": [%s], "parameters": {"jobs": "4", "copies": "1"}}]}`
)

func TestTablesOfOtherPrograms(t *testing.T) {
	for _, c := range []struct {
		text    string
		columns *v1alpha1.ProfileColumns
		want    string
	}{
		{"parallelism,seconds\n1,5\n2,1m 3s\n", nil, "1x1:5±0/0 2x1:63±0/0 [] <nil>"},
		{"nodes,wall_ms,load\n2,1500,3\n", &v1alpha1.ProfileColumns{Parallelism: "nodes", Seconds: "wall_ms", Concurrency: "load"}, "2x3:1.5±0/0 [] <nil>"},
		{`[{"run": {"vms": 2}, "wall": 3}]`, &v1alpha1.ProfileColumns{Parallelism: "run.vms", Seconds: "wall", Unit: "m"}, "2x1:180±0/0 [] <nil>"},
		{fmt.Sprintf(hyperfineJSON, "0"), nil, "1x2:1.25±0.5/3 4x1:0.5±0/1 [parameters.jobs is taken as the number of tasks"},
		{hyperfineHeader + "parameter_level\na,2,1,2,1,1,1,3,4\n", &v1alpha1.ProfileColumns{Parallelism: "parameter_level"}, "4x1:2±1/0 [] <nil>"},
		{"parallelism,seconds,type\n1,5,small\n1,2,large\n", nil, "averaged, whatever they have in type"},

		{fmt.Sprintf(hyperfineJSON, "1"), nil, `line 3: command "a -j 4" failed in some of its runs`},
		{fmt.Sprintf(hyperfineJSON, "null"), nil, `line 3: command "a -j 4" failed in some of its runs`},
		{hyperfineHeader + "parameter_level\na,2,1,2,1,1,1,3,4\n", nil, "set columns.parallelism to the parameter"},
		{hyperfineHeader + "parameter_j\na,2,1,2,1,1,1,3,4\nb,9,1,2,1,1,1,3,4\n", nil, "a profile is of one command"},
		{"command,mean,stddev\na,2,1\n", nil, "hyperfine ran with no parameter"},
		{"parallelism,seconds,tasks per VM\n1,5,2\n", nil, "set columns.concurrency"},
		{"nodes,wall_ms\n2,1500\n", &v1alpha1.ProfileColumns{Parallelism: "nodes", Seconds: "wall_ms", Unit: "s"}, "change one"},
		{"nodes,wall\n2,1500\n", nil, "name others under columns"},
	} {
		table, err := ReadFile(fstest.MapFS{"p": {Data: []byte(c.text)}}, "p", c.columns)
		got := ""
		for _, s := range table.Samples {
			got += fmt.Sprintf("%dx%d:%v±%v/%d ", s.Parallelism, s.Concurrency, s.MeanSeconds, s.StdDevSeconds, s.Repetitions)
		}
		testkit.Contains(t, got+fmt.Sprint(table.Notes, err), c.want)
	}
}
