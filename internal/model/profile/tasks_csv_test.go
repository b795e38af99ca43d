package profile

import (
	"bytes"
	"io"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

func readTasksText(text string) (*v1alpha1.TaskProfile, error) {
	return ReadTasksCSV(fstest.MapFS{"t.csv": {Data: []byte(text)}}, "t.csv")
}

// Users keep exported profiles, so this file must open in every release. Never edit it.
func TestTasksCSVVersion1StillOpens(t *testing.T) {
	want := v1alpha1.TaskProfile{
		Items: 1000, Worker: &v1alpha1.WorkerShape{Cores: 0.5, MemoryMiB: 2048}, ReferenceItems: []int32{3, 250},
		Times: []v1alpha1.TaskTime{
			{Purpose: "Sample", FirstItem: 3, Items: 1, Seconds: 12.125, TransferSeconds: 0.25, CPUSeconds: 11.5, PeakMemoryMiB: 310.5},
			{Purpose: "Startup", FirstItem: 250, Items: 2, Seconds: 20},
			{Purpose: "Slice", FirstItem: 501, Items: 500, Slices: 2, Seconds: 6000.5, TransferSeconds: 1, CPUSeconds: 5990, PeakMemoryMiB: 400},
		},
	}
	if got, err := ReadTasksCSV(os.DirFS("testdata"), "tasks-v1.csv"); err != nil || !reflect.DeepEqual(got, &want) {
		t.Errorf("got %+v, %v", got, err)
	}
	checkWrites(t, "tasks-v1.csv", func(w io.Writer) error { return WriteTasksCSV(w, want) })
}

// Never edit this file.
func TestTasksCSVVersion3StillOpens(t *testing.T) {
	want := v1alpha1.TaskProfile{
		Items: 5, Worker: &v1alpha1.WorkerShape{Cores: 0.5, MemoryMiB: 2048}, ReferenceItems: []int32{1},
		Sizes: "1:YmEAAfsDDAyOAgwMztMYGJgYmJkYAQEAAP//", MaxTaskItems: 40000,
		Times: []v1alpha1.TaskTime{
			{Purpose: "Sample", FirstItem: 1, Items: 1, Seconds: 1.25, CPUSeconds: 1, PeakMemoryMiB: 30, FileMegabytes: 0.5, Size: 9, Threads: 3.5},
			{Purpose: "Sample", FirstItem: 3, Items: 1, Seconds: 30, CPUSeconds: 29, PeakMemoryMiB: 300, FileMegabytes: 16, Size: 300},
		},
	}
	if got, err := ReadTasksCSV(os.DirFS("testdata"), "tasks-v3.csv"); err != nil || !reflect.DeepEqual(got, &want) {
		t.Errorf("got %+v, %v", got, err)
	}
	checkWrites(t, "tasks-v3.csv", func(w io.Writer) error { return WriteTasksCSV(w, want) })
}

// Never edit this file either.
func TestTasksCSVVersion2StillOpens(t *testing.T) {
	want := v1alpha1.TaskProfile{
		Items: 1000, Worker: &v1alpha1.WorkerShape{Cores: 0.5, MemoryMiB: 2048, GPUs: 1, Processor: "AMD Genoa"}, ReferenceItems: []int32{3, 250},
		Times: []v1alpha1.TaskTime{
			{
				Purpose: "Sample", FirstItem: 3, Items: 1, Seconds: 12.125, TransferSeconds: 0.25,
				CPUSeconds: 11.5, PeakMemoryMiB: 310.5, FileMegabytes: 1.234567,
			},
			{Purpose: "Startup", FirstItem: 250, Items: 2, Seconds: 20},
			{Purpose: "Sample", FirstItem: 250, Items: 1, Seconds: 9.5, CPUSeconds: 9, PeakMemoryMiB: 300, FileMegabytes: 0.000001},
			{
				Purpose: "Large", FirstItem: 501, Items: 1, Seconds: 6000.5, TransferSeconds: 1,
				CPUSeconds: 5990, PeakMemoryMiB: 400, FileMegabytes: 2500.25,
			},
		},
	}
	if got, err := ReadTasksCSV(os.DirFS("testdata"), "tasks-v2.csv"); err != nil || !reflect.DeepEqual(got, &want) {
		t.Errorf("got %+v, %v", got, err)
	}
	checkWrites(t, "tasks-v2.csv", func(w io.Writer) error { return WriteTasksCSV(w, want) })
}

func TestTasksCSVCoversEveryField(t *testing.T) {
	for kind, stored := range map[reflect.Type]int{
		reflect.TypeFor[v1alpha1.TaskTime]():    len(taskFields) + 1, // and the purpose
		reflect.TypeFor[v1alpha1.TaskProfile](): 6,
		reflect.TypeFor[v1alpha1.WorkerShape](): 4,
	} {
		if kind.NumField() != stored {
			t.Errorf("%s has %d fields, and the CSV %d", kind, kind.NumField(), stored)
		}
	}
}

func TestTasksCSVRoundTrip(t *testing.T) {
	item, amount, positive := rapid.Int32Range(1, 2e9), rapid.Float64Range(0, 1e9), rapid.Float64Range(math.SmallestNonzeroFloat64, 1e9)
	task := rapid.Custom(func(t *rapid.T) v1alpha1.TaskTime {
		return v1alpha1.TaskTime{
			Purpose:   rapid.SampledFrom([]v1alpha1.TaskPurpose{"Slice", "Sample", "Startup"}).Draw(t, "purpose"),
			FirstItem: item.Draw(t, "first"), Items: item.Draw(t, "items"), Slices: rapid.Int32Range(0, 1280).Draw(t, "slices"),
			Seconds: v1alpha1.Positive(positive.Draw(t, "seconds")), TransferSeconds: v1alpha1.Amount(amount.Draw(t, "transfer")),
			CPUSeconds: v1alpha1.Amount(amount.Draw(t, "cpu")), PeakMemoryMiB: v1alpha1.Amount(amount.Draw(t, "peak")),
			FileMegabytes: v1alpha1.Amount(rapid.OneOf(rapid.Just(0.0), amount).Draw(t, "files")),
			Size:          rapid.OneOf(rapid.Just(0.0), amount).Draw(t, "size"),
			Threads:       v1alpha1.Amount(rapid.OneOf(rapid.Just(0.0), amount).Draw(t, "threads")),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		tasks := v1alpha1.TaskProfile{Items: rapid.Int32Range(0, 2e9).Draw(t, "bag"), Times: rapid.SliceOfN(task, 1, 8).Draw(t, "times")}
		if rapid.Bool().Draw(t, "sampled") {
			tasks.ReferenceItems = rapid.SliceOfN(item, 1, 8).Draw(t, "references")
		}
		if rapid.Bool().Draw(t, "shaped") {
			tasks.Worker = &v1alpha1.WorkerShape{
				Cores: v1alpha1.Positive(positive.Draw(t, "cores")), MemoryMiB: v1alpha1.Amount(amount.Draw(t, "memory")),
			}
		}
		var text bytes.Buffer
		if err := WriteTasksCSV(&text, tasks); err != nil {
			t.Fatal(err)
		}
		if got, err := readTasksText(text.String()); err != nil || !reflect.DeepEqual(got, &tasks) {
			t.Fatalf("%s came back as %+v, %v", text.String(), got, err)
		}
	})
}

func TestTasksCSVRefusals(t *testing.T) {
	const header = "purpose,firstItem,items,seconds"
	for _, c := range []struct{ text, want string }{
		{"Slice,1,1,5\n", "line 1: found no header"},
		{header, "line 1: no rows"},
		{"parallelism,concurrency,seconds\n1,1,5\n", "line 1: found no column firstItem"},
		{"firstItem,items,seconds\n1,1,5\n", "line 1: found no column purpose"},
		{header + ",formatVersion\nSlice,1,1,5,4\n", `line 2: formatVersion "4" is newer than this release`},
		{header + ",fileMegabytes\nSlice,1,1,5,-1\n", `line 2: fileMegabytes "-1" must not be negative`},
		{header + "\nWarmup,1,1,5\n", `line 2: purpose "Warmup" is not Slice`},
		{header + "\nSlice,0,1,5\n", `line 2: firstItem "0" must be above 0`},
		{header + "\nSlice,1,2000000001,5\n", `line 2: items "2000000001" is above the limit`},
		{header + "\nSlice,1,1,0\n", `line 2: seconds "0" must be above 0`},
		{header + ",slices\nSlice,1,1,5,1281\n", `line 2: slices "1281" is above the limit`},
		{header + ",workerMemoryMiB\nSlice,1,1,5,512\n", "line 2: workerMemoryMiB needs workerCores"},
		{header + ",bagItems\nSlice,1,1,5,10\nSlice,2,1,5,11\n", "line 3: bagItems, referenceItems or a column of the worker"},
		{header + ",referenceItems\nSample,1,1,5,0\n", `line 2: referenceItems "0" is not a list`},
		{header + ",referenceItems\nSample,1,1,5,1+2+3+4+5+6+7+8+9\n", `line 2: referenceItems "1+2+3+4+5+6+7+8+9" is not a list`},
		{header + strings.Repeat("\nSlice,1,1,5", 1281), "line 1282: a table of tasks may have at most 1280 rows"},
	} {
		if _, err := readTasksText(c.text); !fault.IsInvalid(err) || !strings.HasPrefix(err.Error(), "t.csv: "+c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
