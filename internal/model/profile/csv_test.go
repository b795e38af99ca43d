package profile

import (
	"bytes"
	"io"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

func readCSVText(text string) ([]v1alpha1.Sample, error) {
	table, err := ReadFile(fstest.MapFS{"p.csv": {Data: []byte(text)}}, "p.csv", nil)
	return table.Samples, err
}

func checkCSVRoundTrip(t rapid.TB, samples []v1alpha1.Sample) {
	var text bytes.Buffer
	if err := WriteCSV(&text, samples); err != nil {
		t.Fatal(err)
	}
	if got, err := readCSVText(text.String()); err != nil || !slices.Equal(got, samples) {
		t.Fatalf("%s came back as %v, %v", text.String(), got, err)
	}
}

// Users keep exported profiles, so this file must open in every release. Never edit it.
func TestCSVVersion1StillOpens(t *testing.T) {
	want := []v1alpha1.Sample{
		{
			Parallelism: 1, Concurrency: 1, MeanSeconds: 102.125, TransferSeconds: 2, ComputeSeconds: 100.125,
			StdDevSeconds: 0.5, CI95Seconds: 0.25, Repetitions: 5,
		},
		{Parallelism: 4, Concurrency: 2, MeanSeconds: 53.5},
	}
	if got, err := ReadFile(os.DirFS("testdata"), "profile-v1.csv", nil); err != nil || got.Sampled || !slices.Equal(got.Samples, want) {
		t.Errorf("got %v, %v", got, err)
	}
	checkWrites(t, "profile-v1.csv", func(w io.Writer) error { return WriteCSV(w, want) })
}

// This file too must open in every release. Never edit it.
func TestSampledCSVVersion2StillOpens(t *testing.T) {
	want := []v1alpha1.Sample{
		{
			Parallelism: 1, Concurrency: 1, MeanSeconds: 12.125, TransferSeconds: 0.125, ComputeSeconds: 12,
			StdDevSeconds: 0.5, CI95Seconds: 0.25, Repetitions: 3,
		},
		{Parallelism: 4, Concurrency: 2, MeanSeconds: 25},
	}
	if got, err := ReadFile(os.DirFS("testdata"), "profile-v2.csv", nil); err != nil || !got.Sampled || !slices.Equal(got.Samples, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := Load(v1alpha1.Profile{Path: "profile-v2.csv"}, os.DirFS("testdata")); !fault.IsInvalid(err) || !strings.Contains(err.Error(), "tasksPath") {
		t.Errorf("ReadCSV gave %v", err)
	}
	checkWrites(t, "profile-v2.csv", func(w io.Writer) error { return WriteSampledCSV(w, want) })
}

func checkWrites(t *testing.T, name string, write func(io.Writer) error) {
	t.Helper()
	want, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	var got bytes.Buffer
	if err := write(&got); err != nil || got.String() != string(want) {
		t.Errorf("wrote %s, %v; want %s", got.String(), err, want)
	}
}

func TestCSVVersion1MayUseTheHeadingSampled(t *testing.T) {
	got, err := readCSVText("parallelism,concurrency,seconds,sampled\n1,1,5,2024-01-31\n")
	if want := []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 5}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestCSVCoversEveryFieldOfSample(t *testing.T) {
	if fields := reflect.TypeFor[v1alpha1.Sample]().NumField(); fields != len(csvFields) {
		t.Errorf("Sample has %d fields, and the CSV %d", fields, len(csvFields))
	}
}

func TestCSVRoundTrip(t *testing.T) {
	sample := rapid.Custom(func(t *rapid.T) v1alpha1.Sample {
		amount := func(limit float64) v1alpha1.Amount {
			return v1alpha1.Amount(rapid.Float64Range(0, limit).Draw(t, "amount"))
		}
		mean := rapid.Float64Range(math.SmallestNonzeroFloat64, 1e9).Draw(t, "mean")
		return v1alpha1.Sample{
			Parallelism: rapid.Int32Range(1, 1e6).Draw(t, "p"), Concurrency: rapid.Int32Range(1, 1e6).Draw(t, "c"),
			MeanSeconds: v1alpha1.Positive(mean), TransferSeconds: amount(math.Nextafter(mean, 0)), ComputeSeconds: amount(1e9),
			StdDevSeconds: amount(1e9), CI95Seconds: amount(1e9), Repetitions: rapid.Int32Range(0, 1e9).Draw(t, "repetitions"),
		}
	})
	rapid.Check(t, func(t *rapid.T) { checkCSVRoundTrip(t, rapid.SliceOfN(sample, 1, 8).Draw(t, "samples")) })
}

func TestCSVFromASpreadsheet(t *testing.T) {
	got, err := readCSVText("\ufeffRender farm;;;\r\nMean seconds;CONCURRENCY;Parallelism;Note\r\n1.002,5;1;2;\r\n;;;\r\n998;1;2;again\r\n")
	want := []v1alpha1.Sample{{Parallelism: 2, Concurrency: 1, MeanSeconds: 1002.5}, {Parallelism: 2, Concurrency: 1, MeanSeconds: 998}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestCSVRefusals(t *testing.T) {
	const header = "parallelism,concurrency,seconds"
	for _, c := range []struct{ text, want string }{
		{"1,1,5\n", "line 1: found no header"},
		{header, "line 1: no rows"},
		{"concurrency,seconds\n1,5\n", "line 1: found no column parallelism"},
		{header + ",meanSeconds\n1,1,5,6\n", "line 1: columns 3"},
		{"workers,formatVersion\n1,3\n", `line 2: formatVersion "3" is newer than this release`},
		{header + ",formatVersion\n1,1,5,2\n", "line 1: found no column sampled"},
		{header + ",sampled,formatVersion\n1,1,5,,2\n", `line 2: sampled "" is neither true nor false`},
		{header + ",sampled,formatVersion\n1,1,5,true,2\n2,1,5,,1\n", "line 3: the table mixes sampled rows"},
		{header + "\n1,1,0\n", `line 2: seconds "0" must be above 0`},
		{header + "\n1,1,\n", "line 2: seconds has no value"},
		{header + "\n1.5,1,1\n", `line 2: parallelism "1.5" is not a whole number`},
		{header + "\n1,1000001,1\n", `line 2: concurrency "1000001" is above the limit`},
		{header + ",stdDevSeconds\n1,1,1,-1\n", `line 2: stdDevSeconds "-1" must not be negative`},
		{header + ",transferSeconds\n1,1,5,5\n", "line 2: transferSeconds is a part of seconds"},
		{header + strings.Repeat("\n1,1,5", 1025), "line 1026: a profile may have at most 1024 rows"},
	} {
		if _, err := readCSVText(c.text); !fault.IsInvalid(err) || !strings.HasPrefix(err.Error(), "p.csv: "+c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func FuzzReadCSV(f *testing.F) {
	f.Add("parallelism,concurrency,seconds,formatVersion\n1,1,102,1\n")
	f.Add("Title\nmeanSeconds;parallelism;concurrency;repetitions\n\"1.002,5\";1;2;3\n")
	f.Add(hyperfineHeader + "parameter_j\na,2,1,2,1,1,1,3,4\n")
	f.Add(strings.Replace(hyperfineJSON, "%s", "0", 1))
	f.Fuzz(func(t *testing.T, text string) {
		if samples, err := readCSVText(text); err == nil {
			checkCSVRoundTrip(t, samples)
		} else if !fault.IsInvalid(err) {
			t.Fatalf("unmarked error: %v", err)
		}
	})
}
