package trace

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
)

const byBag = "columns: {bag: bag}"

func TestBags(t *testing.T) {
	check(t, v1alpha1.TraceFormatCSV, []example{
		{
			name: "interleaved and unsorted", options: byBag,
			text: "arrival,bag,runtime\n20,b,4\n12,a,1\n20,b,3\n10,a,5\n12,a,2\n",
			want: "0/3/5[5 1 2] 10/2/4[4 3]",
		},
		{name: "not mapped", text: "arrival,bag,cores,memory,runtime\n0,a,2,1Gi,1\n0,a,2,1Gi,2\n", want: "0/0/1 0/0/2"},
		{
			name: "rows of several tasks", options: byBag,
			text: "arrival,bag,tasks,runtime\n0,a,2,7\n0,a,,1\n1,b,2,3\n1,b,3,3\n",
			want: "0/3/7[7 7 1] 1/5/3",
		},
		{
			name: "blank bags", options: byBag,
			text: "arrival,bag,tasks,runtime\n0,,2,1\n0,a,,2\n0,,,3\n0,NA,,4\n0,A,,5\n",
			want: "0/2/1 0/1/2 0/0/3 0/0/4 0/1/5",
		},
		{name: "only a count", text: "arrival,bag\n0,a\n0,a\n3,b\n", options: byBag, want: "0/2/-1 3/1/-1"},
		{
			name: "data adds up, and the earliest deadline holds", options: byBag,
			text: "arrival,bag,runtime,deadline,input,output\n0,a,1,100,10,1\n30,a,1,50,20,\n40,a,1,,,2\n",
			want: "0/3/1/80/{30 false}/{3 false}",
		},
		{
			name: "the largest needs", options: "columns: {bag: bag, cores: cores, gpus: gpus}",
			text: "arrival,bag,cores,gpus\n0,a,4,\n0,a,2,1\n1,,3,\n",
			want: "0/2/-1{4 1 0} 1/0/-1{3 0 0}",
		},
		{
			name: "a window takes whole bags", options: byBag + ", window: {start: 10s, duration: 10s}, timeScale: 0.5",
			text: "arrival,bag,runtime\n15,early,1\n0,early,2\n12,in,3\n50,in,4\n18,,5\n20,late,6\n",
			want: "0/2/4[3 4] 3/0/5", skipped: "OutsideWindow:3@2",
		},
		{
			name: "what a filter keeps is one bag", options: byBag + ", filter: {column: state, values: [done]}",
			text: "arrival,bag,runtime,state\n0,a,1,done\n0,a,2,failed\n0,a,3,done\n",
			want: "0/2/3[1 3]", skipped: "FilteredOut:1@3",
		},
		{name: "a name is no decimal mark", text: "arrival;bag;runtime\n0;1.5;1,250\n", options: byBag, want: "0/1/1.25"},
	})
}

func TestBagSummary(t *testing.T) {
	const text = `arrival,bag,runtime,cores,deadline
9,b,1,1,60
0,a,1,2,60
5,a,1,4,30
9,b,-1,1,60
12,b,1,1,60
20,,1,,
30,gone,-1,1,
`
	trace, err := Load(fileOf(text), specOf(t, "columns: {bag: bag, cores: cores}"))
	if err != nil {
		t.Fatal(err)
	}
	notes := []string{
		"in 2 bags (the first on line 2), the rows' arrival times differ by up to 5 s, so the whole bag arrives at the earliest",
		"in 1 bag (line 3), the rows ask for different resources, so every task asks for the largest",
		"in 1 bag (line 3), the rows' deadlines differ, so the earliest applies to all",
		"in 1 bag (line 5), some rows were skipped, and their tasks are missing",
	}
	want := v1alpha1.TraceSummary{
		Format: v1alpha1.TraceFormatCSV, Requests: 3, RowsInBags: 4, Reordered: 1, WithoutTasks: 1,
		Skipped: []v1alpha1.SkippedRows{{Reason: "NoRuntime", Rows: 2, FirstLine: 5}},
		Columns: "arrival=arrival, runtime=runtime, deadline=deadline, bag=bag, cores=cores",
	}
	if got := trace.Summary(); !reflect.DeepEqual(got, want) || !slices.Equal(trace.Notes(), notes) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if trace.Span() != 20 || !trace.HasNeeds() || !trace.HasTasks() || !trace.HasRuntimes() {
		t.Errorf("got span %v, needs %v, tasks %v, runtimes %v", trace.Span(), trace.HasNeeds(), trace.HasTasks(), trace.HasRuntimes())
	}
	if trace, err = Load(fileOf(text), specOf(t, "")); err != nil || trace.HasNeeds() || trace.HasTasks() || len(trace.Notes()) != 1 {
		t.Errorf("without the mapping, got %+v, %v", trace, err)
	}
}

func TestBagRefusals(t *testing.T) {
	for _, c := range []struct {
		text, options string
		room          capacity
		want          string
	}{
		{"arrival,bag,runtime\n0,a,1\n0,a,\n", "", noRoom, "line 3: only one of this row and line 2 has a runtime"},
		{"arrival,bag,tasks\n0,a,1000000\n0,a,1\n", "", noRoom, "line 3: this row takes its bag above the limit"},
		{"arrival,bag,input\n0,a,IC_1\n0,a,OC_1\n", "", noRoom, "line 3: the data of this row's bag is partly inside"},
		{"arrival,bag,input\n0,a,1e18\n0,a,1e18\n", "", noRoom, "line 3: the data of this row's bag adds up to more"},
		{"arrival,bag\n0,1.23457E+11\n", "", noRoom, `line 2: bag "1.23457E+11" has lost its last digits`},
		{"arrival,bag\n0,a\n2000000000,b\n", "", noRoom, "line 3: this request arrives 2e+09 seconds after the first"},
		{"arrival,bag\n0,a\n", ", window: {start: 1s}", noRoom, "every row was skipped: 1 OutsideWindow from line 2"},
		{"arrival,job\n0,a\n", "", noRoom, `line 1: columns.bag is "bag"`},
		{"arrival,bag\n0,a\n0,a\n0,a\n", "", capacity{joinedRows: 2, nameBytes: 100}, "line 4: a trace with bags may have at most 2"},
		{"arrival,bag\n0,a\n0,b\n0,c\n", "", capacity{joinedRows: 9, nameBytes: 100}, "line 4: the names of 2 bags fill"},
		{"arrival,bag,tasks,runtime\n0,a,9,1\n0,a,1,2\n", "", capacity{joinedRows: 9, nameBytes: 100}, "line 2: the bags of unequal tasks may have at most 9"},
	} {
		_, err := load(fileOf(c.text), specOf(t, byBag+c.options), Options{}, c.room)
		wantRefusal(t, err, c.want)
	}
}

func TestBagsMatchAPlainGrouping(t *testing.T) {
	type row struct{ arrival, bag, runtime int }
	rapid.Check(t, func(t *rapid.T) {
		text, bags := "arrival,bag,runtime\n", [][]row{}
		for i := range rapid.IntRange(1, 40).Draw(t, "rows") {
			r := row{rapid.IntRange(0, 20).Draw(t, "arrival"), rapid.IntRange(0, 9).Draw(t, "bag"), i}
			text += fmt.Sprintf("%d,%d,%d\n", r.arrival, r.bag, r.runtime)
			if at := slices.IndexFunc(bags, func(rows []row) bool { return rows[0].bag == r.bag }); at >= 0 {
				bags[at] = append(bags[at], r)
			} else {
				bags = append(bags, []row{r})
			}
		}
		for _, rows := range bags {
			slices.SortStableFunc(rows, func(a, b row) int { return a.arrival - b.arrival })
		}
		slices.SortStableFunc(bags, func(a, b []row) int { return a[0].arrival - b[0].arrival })
		origin, from := bags[0][0].arrival, rapid.IntRange(0, bags[len(bags)-1][0].arrival-bags[0][0].arrival).Draw(t, "from")
		bags = slices.DeleteFunc(bags, func(rows []row) bool { return rows[0].arrival-origin < from })
		var want []Request
		for _, rows := range bags {
			r := Request{Arrival: float64(rows[0].arrival - bags[0][0].arrival), Tasks: int32(len(rows)), Deadline: none}
			for _, row := range rows {
				if r.Runtime = max(r.Runtime, float64(row.runtime)); len(rows) > 1 {
					r.TaskSeconds = append(r.TaskSeconds, float64(row.runtime))
				}
			}
			want = append(want, r)
		}
		trace, err := Load(fileOf(text), v1alpha1.Trace{
			Path: "t", Columns: &v1alpha1.TraceColumns{Bag: "bag"}, Window: &v1alpha1.TraceWindow{Start: v1alpha1.Duration(fmt.Sprint(from, "s"))},
		})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := replay(trace); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %s, %v; want %s", describe(got), err, describe(want))
		}
	})
}
