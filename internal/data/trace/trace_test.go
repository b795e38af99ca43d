package trace

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
)

func TestReplayIsTheStableSortOfTheWindow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		arrivals := rapid.SliceOfN(rapid.IntRange(0, 40), 1, 60).Draw(t, "arrivals")
		if rapid.Bool().Draw(t, "sorted") {
			slices.Sort(arrivals)
		}
		from, length := rapid.IntRange(0, 20).Draw(t, "from"), rapid.IntRange(1, 50).Draw(t, "length")
		spec := v1alpha1.Trace{Path: "t", Window: &v1alpha1.TraceWindow{
			Start: v1alpha1.Duration(fmt.Sprint(from, "s")), Duration: v1alpha1.Duration(fmt.Sprint(length, "s")),
		}}
		text := "arrival,tasks,deadline\n"
		var want []Request
		for i, at := range arrivals {
			text += fmt.Sprintf("%d.1,%d,%d\n", at, i+1, i)
			if offset := at - slices.Min(arrivals); offset >= from && offset < from+length {
				want = append(want, Request{Arrival: float64(at), Tasks: int32(i + 1), Runtime: none, Deadline: float64(i)})
			}
		}
		slices.SortStableFunc(want, func(a, b Request) int { return int(a.Arrival - b.Arrival) })
		for i := range slices.Backward(want) {
			want[i].Arrival -= want[0].Arrival
		}
		trace, err := load(fileOf(text), spec, Options{}, rapid.SampledFrom(rooms).Draw(t, "room"))
		if (err != nil) != (want == nil) {
			t.Fatalf("got %v for %d requests", err, len(want))
		}
		if err != nil {
			return
		}
		if got, err := replay(trace); err != nil || !reflect.DeepEqual(got, want) || trace.Span() != want[len(want)-1].Arrival {
			t.Fatalf("got %s, %v; want %s", describe(got), err, describe(want))
		}
		counted := trace.Summary().Requests
		for _, skipped := range trace.Summary().Skipped {
			counted += skipped.Rows
		}
		if counted != int64(len(arrivals)) {
			t.Fatalf("%d of %d rows are counted", counted, len(arrivals))
		}
	})
}

func TestSortingSpansBlocks(t *testing.T) {
	const rows = 2*blockRows + 5
	text := []byte("arrival,tasks,deadline\n" + fmt.Sprint(rows, ",1,7\n"))
	for i := rows - 1; i >= 0; i-- {
		text = fmt.Appendf(text, "%d,%d,\n", i, i+1)
	}
	trace, err := Load(fileOf(string(text)), specOf(t, ""))
	if err != nil {
		t.Fatal(err)
	}
	requests, err := replay(trace)
	if err != nil || len(requests) != rows+1 || requests[rows].Deadline != 7 {
		t.Fatalf("got %d requests, %v", len(requests), err)
	}
	for i, r := range requests[:rows] {
		if !reflect.DeepEqual(r, Request{Arrival: float64(i), Tasks: int32(i + 1), Runtime: none, Deadline: none}) {
			t.Fatalf("request %d is %+v", i, r)
		}
	}
	_, err = load(fileOf(string(text)), specOf(t, ""), Options{}, capacity{heldBack: 10, unsortedRows: 100})
	wantRefusal(t, err, "over 100 requests arrive long before the rows above them")
}

func TestReadersAreIndependent(t *testing.T) {
	for _, room := range rooms {
		trace, err := load(fileOf(csvExamples[0].text), specOf(t, ""), Options{}, room)
		if err != nil {
			t.Fatal(err)
		}
		var readers sync.WaitGroup
		for range 4 {
			readers.Go(func() {
				if got, err := replay(trace); err != nil || describe(got) != clean {
					t.Errorf("got %s, %v", describe(got), err)
				}
			})
		}
		readers.Wait()
	}
}

func TestStreamNoticesAChangedFile(t *testing.T) {
	for _, changed := range []string{"arrival\n0\n1\n2\n3\n", "arrival\n0\n2\n1\n", "arrival\n0\n1\n\n\n"} {
		files := fileOf("arrival\n0\n1\n2\n")
		trace, err := load(files, specOf(t, ""), Options{}, noRoom)
		if err != nil {
			t.Fatal(err)
		}
		files["t"].Data = []byte(changed)
		_, err = replay(trace)
		wantRefusal(t, err, "the file changed")
	}
}

func TestNextDoesNotAllocate(t *testing.T) {
	for header, row := range map[string]string{
		"arrival,tasks,runtime\n":            "12.000001,2,0.30000000000000004\n",
		"timestamp;runtime;input;note\n":     "2024-03-01 08:00:00.1234567+01:00;\"1.234,5\";1 000;\"a\nb\"\n",
		"; SWF\n":                            " 1 10 -1 30 -1 -1 -1 8 -1 -1 -1 1 1 -1 -1 -1 -1 -1\n",
		"JobID|Submit|Elapsed|NCPUS|State\n": "1|2024-03-01T08:00:00|1-00:00:01|4|FAILED\n1.0|Unknown|00:00:01|4|FAILED\n",
		"# PICS\n":                           "1,2,3,IC_1,NONE_0\n",
	} {
		for _, room := range rooms {
			trace, err := load(fileOf(header+strings.Repeat(row, 200)), specOf(t, ""), Options{}, room)
			if err != nil {
				t.Fatal(err)
			}
			reader, err := trace.Open()
			if err != nil {
				t.Fatal(err)
			}
			var request Request
			allocations := testing.AllocsPerRun(100, func() {
				if ok, err := reader.Next(&request); !ok {
					t.Fatal(err)
				}
			})
			if err := reader.Close(); err != nil || allocations > 0 {
				t.Errorf("%q: %v allocations for each row, %v", row, allocations, err)
			}
		}
	}
}

func FuzzLoad(f *testing.F) {
	for _, e := range slices.Concat(csvExamples, swfExamples, sacctExamples, picsExamples) {
		f.Add(e.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		replays := make([][]Request, len(rooms))
		for i, room := range rooms {
			trace, err := load(fileOf(text), v1alpha1.Trace{Path: "t"}, Options{}, room)
			if err != nil {
				wantRefusal(t, err, "")
				return
			}
			if replays[i], err = replay(trace); err != nil || int64(len(replays[i])) != trace.Summary().Requests {
				t.Fatalf("replayed %d of %+v: %v", len(replays[i]), trace.Summary(), err)
			}
		}
		latest := 0.0
		for _, r := range replays[0] {
			sum := r.Arrival + r.Runtime + r.Deadline + r.Input.Bytes + r.Output.Bytes
			if r.Arrival < latest || r.Tasks < 0 || r.Tasks > MaxTasks || math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Fatalf("bad request %+v", r)
			}
			latest = r.Arrival
		}
		if replays[0][0].Arrival != 0 || !reflect.DeepEqual(replays[0], replays[1]) || !reflect.DeepEqual(replays[0], replays[2]) {
			t.Fatalf("held %s, streamed %s", describe(replays[0]), describe(replays[1]))
		}
	})
}
