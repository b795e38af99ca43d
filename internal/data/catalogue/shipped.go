package catalogue

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
)

//go:embed tables/*.csv
var tableFiles embed.FS

// A table has the columns of a Type, and then the prices of each region, the usual one first.
const shapeColumns, spotSuffix = 13, " spot"

// table is what hack/prices/build.py wrote for one cloud.
type table struct {
	date  string
	types []Type
	// prices is by the heading of a column, and then by type.
	headings []string
	prices   map[string][]float64
}

var clouds = []v1alpha1.Cloud{v1alpha1.CloudAWS, v1alpha1.CloudGCP, v1alpha1.CloudAzure, v1alpha1.CloudKubeVirt}

var tables = sync.OnceValue(func() map[v1alpha1.Cloud]table {
	all := map[v1alpha1.Cloud]table{}
	for _, cloud := range clouds {
		all[cloud] = parseTable(cloud)
	}
	return all
})

// parseTable panics where a test would have failed.
func parseTable(cloud v1alpha1.Cloud) table {
	data, _ := tableFiles.ReadFile("tables/" + string(cloud) + ".csv")
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}
	number := func(cell string) float64 {
		value, err := strconv.ParseFloat(cmp.Or(cell, "0"), 64)
		if err != nil {
			panic(err)
		}
		return value
	}
	t := table{date: string(regexp.MustCompile(`\d{4}-\d\d-\d\d`).Find(data)), headings: rows[0][shapeColumns:], prices: map[string][]float64{}}
	for _, row := range rows[1:] {
		t.types = append(t.types, Type{
			Name: row[0], Family: row[1], VCPUs: int32(number(row[2])), Cores: int32(number(row[3])), MemoryMiB: int64(number(row[4])),
			Architecture: v1alpha1.Architecture(row[5]), GPUs: int32(number(row[6])), Caveat: row[7], Processor: row[8], Speed: number(row[9]),
			AllocatableMilliCPU: int64(number(row[10])), AllocatableMiB: int64(number(row[11])), MaxPods: int32(number(row[12])),
			Own: cloud == v1alpha1.CloudKubeVirt,
		})
		for i, heading := range t.headings {
			t.prices[heading] = append(t.prices[heading], number(row[shapeColumns+i]))
		}
	}
	return t
}

// Benchmarked returns the types whose Speed is known. The caller must not change them.
func Benchmarked() []Type {
	return slices.DeleteFunc(slices.Clone(tables()[v1alpha1.CloudAWS].types), func(t Type) bool { return t.Speed == 0 })
}

// Known returns what emusim knows of a type of any cloud, without its prices.
func Known(name v1alpha1.Name) (Type, bool) {
	return (&List{Types: tables()[CloudOf(name)].types}).Find(name)
}

// CloudOf returns the one that has a type, or none.
func CloudOf(name v1alpha1.Name) v1alpha1.Cloud {
	for _, cloud := range clouds {
		if _, ok := (&List{Types: tables()[cloud].types}).Find(name); ok {
			return cloud
		}
	}
	return ""
}

// UsualRegion returns the one that a cloud's list is for unless the spec says otherwise, or "".
func UsualRegion(cloud v1alpha1.Cloud) string {
	return cmp.Or(tables()[cloud].headings...)
}

func shipped(cloud v1alpha1.Cloud, region string) (*List, error) {
	t := tables()[cloud]
	list := &List{Name: Shipped, Cloud: cloud, Date: t.date, Types: slices.Clone(t.types)}
	if len(t.headings) == 0 {
		return list, nil
	}
	list.Region, list.Currency = cmp.Or(region, UsualRegion(cloud)), "USD"
	if t.prices[list.Region] == nil {
		return nil, unknownRegion(Shipped, region, slices.DeleteFunc(slices.Clone(t.headings), func(h string) bool { return strings.HasSuffix(h, spotSuffix) }))
	}
	for i := range list.Types {
		list.Types[i].Price = t.prices[list.Region][i]
		if spot := t.prices[list.Region+spotSuffix]; spot != nil {
			list.Types[i].SpotPrice = spot[i]
		}
	}
	return list, nil
}
