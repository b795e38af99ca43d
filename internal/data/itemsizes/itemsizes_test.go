package itemsizes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
)

func readText(content, column string, paths ...string) ([]float64, error) {
	return Read(fstest.MapFS{"s": {Data: []byte(content)}}, v1alpha1.ItemSizes{Path: "s", Column: v1alpha1.ColumnName(column)}, 3, paths)
}

func TestSizesAreReadAsUsersHaveThem(t *testing.T) {
	for content, want := range map[string][]float64{
		"3\n0\n1.5\n":                               {3, 0, 1.5},
		"name;Pages\r\na;1,5\r\nb;2\r\nc;3\r\n":     {1.5, 2, 3},
		"size\n512\n4.0K\n2 MB\n":                   {512, 4096, 2e6},
		"size (MB)\n3\n1GB\n500kB\n":                {3, 1000, 0.5},
		"duration\n00:01:30\n2m\n1h 1s\n":           {90, 120, 3601},
		"duration_min\n2\n30s\n1:00:00\n":           {2, 0.5, 60},
		"Seq\tJobRuntime\n2\t20\n3\t30\n1\t10\n":    {10, 20, 30},
		"id,bytes\n907,1\n15,2\n33,3\n":             {1, 2, 3},
		`[{"size": 7}, {"size": 8}, {"size": 9e1}]`: {7, 8, 90},
	} {
		if got, err := readText(content, ""); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gave %v, %v", content, got, err)
		}
	}
}

func TestRowsFindTheirFilesByName(t *testing.T) {
	for _, content := range []string{
		"file,words\nf10,10\nf9,9\nold,1\ndeep/f9,99\n",
		"words\tpath\n10\t/home/me/in/f10\n99\t./in/deep/f9\n9\tin\\f9\n",
	} {
		if got, err := readText(content, "words", "in/deep/f9", "in/f9", "in/f10"); err != nil || !slices.Equal(got, []float64{99, 9, 10}) {
			t.Errorf("%q gave %v, %v", content, got, err)
		}
	}
}

func TestSizesThatMayBeWrongAreRefused(t *testing.T) {
	files := []string{"a/x", "b/x", "b/y"}
	for content, want := range map[string]string{
		"size\n1\n2\n":                     "has 2 sizes, but the bag has 3 items",
		"size\n1\n-2\n3\n":                 "is negative",
		"size\n1\n2 cats\n3\n":             "is not a number",
		"item,size\n1,1\n2,\n3,3\n":        "gives no size",
		"pages,bytes\n1,2\n3,4\n5,6\n":     "set column",
		"1,2\n3,4\n5,6\n":                  "two columns",
		"12\ta/x\n13\tb/x\n14\tb/y\n":      "no header",
		"file,size\na/x,1\nb/x,2\nz,3\n":   "no row for the item file b/y",
		"file,size\nx,1\ny,2\n":            "may be for a/x or for b/x",
		"file,size\na/x,1\na/x,2\nb/y,3\n": "may both be for a/x",
	} {
		if _, err := readText(content, "", files...); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", content, err, want)
		}
	}
}

// Users keep profiles, so this text must open in every release. Never edit it.
func TestVersion1StillOpens(t *testing.T) {
	if got, err := Unpack("1:YmEAAfsDDAyOAgwMztMYGJgYmJkYAQEAAP//", 5); err != nil || !slices.Equal(got, []float64{9, 0, 300, 9, 1.5}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func logNormalSizes(count int) []float64 {
	rng, sizes := rand.New(rand.NewPCG(1, 2)), make([]float64, count)
	for i := range sizes {
		sizes[i] = 1e4 * math.Exp(rng.NormFloat64()) * float64(1+i*2/count)
	}
	return sizes
}

// 255 classes over eight standard deviations are 3% wide.
func TestPackedSizesKeepTheirPlacesAndTheirSum(t *testing.T) {
	sizes := logNormalSizes(20_000)
	got, err := Unpack(Pack(sizes), len(sizes))
	testkit.Must(t, err)
	for i := range sizes {
		testkit.Near(t, fmt.Sprint("size ", i), got[i]/sizes[i], 1, 0.03)
	}
	testkit.Near(t, "the sum", floats.Sum(got)/floats.Sum(sizes), 1, 1e-6)
}

func TestALargeBagKeepsItsCourseAndThePlacesOfItsLargestItems(t *testing.T) {
	sizes := logNormalSizes(400_000)
	packed := Pack(sizes)
	got, err := Unpack(packed, len(sizes))
	if testkit.Must(t, err); len(packed) > MaxPacked {
		t.Errorf("the text has %d characters", len(packed))
	}
	large := slices.Sorted(slices.Values(sizes))[len(sizes)-1000]
	for i, size := range sizes {
		if size >= large {
			testkit.Near(t, fmt.Sprint("size ", i), got[i]/size, 1, 0.04)
		}
	}
	half := len(sizes) / 2
	testkit.Near(t, "the first half", floats.Sum(got[:half])/floats.Sum(sizes[:half]), 1, 0.002)
	if slices.IsSorted(got[:100]) {
		t.Errorf("the bag begins %v", got[:100])
	}
}

func TestDamagedSizesAreRefused(t *testing.T) {
	packed := Pack([]float64{1, 2, 3})
	for _, damaged := range []string{"2" + packed[1:], packed[:len(packed)-8], "1:!", "1:", Pack([]float64{1, 2})} {
		if _, err := Unpack(damaged, 3); err == nil {
			t.Errorf("%q was taken", damaged)
		}
	}
}
