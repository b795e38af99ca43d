package catalogue

import (
	"errors"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

type role int

const (
	nameColumn role = iota
	vcpusColumn
	coresColumn
	memoryColumn
	gpusColumn
	architectureColumn
	regionColumn
	priceColumn
	spotColumn
	currencyColumn
	sharedColumn
	allocatableCPUColumn
	allocatableMemoryColumn
	maxPodsColumn
	dedicatedColumn
	hugePagesColumn
	overcommitColumn
	// Azure tells its markets and systems apart by these two.
	skuColumn
	productColumn
	roles
)

// headings has those of each role. Of several in one file, the first here counts.
var headings = [roles][]string{
	nameColumn:         {"armSkuName", "API Name", "InstanceType", "vm_type", "machine_type", "api_reference", "name", "type"},
	vcpusColumn:        {"vCPUs", "vCPU", "CPUs", "CPU", "numberOfCores"},
	coresColumn:        {"cpu_cores", "cores"},
	memoryColumn:       {"MemoryGiB", "memoryGB", "memoryMiB", "memoryMB", "memoryInMB", "memory_amount", "Instance Memory", "memory", "RAM", "RAM GB", "RAM GiB"},
	gpusColumn:         {"gpus", "GPU", "gpu_count", "AcceleratorCount"},
	architectureColumn: {"architecture", "arch", "cpu_architecture"},
	regionColumn:       {"Region Code", "armRegionName", "region"},
	priceColumn: {
		"pricePerHour", "usd_per_hour", "eur_per_hour", "retailPrice", "PricePerUnit", "On Demand", "Linux On Demand cost", "hour", "price",
		"price USD", "price EUR", "hourly price",
	},
	spotColumn:              {"SpotPrice", "spotPricePerHour", "spot_usd_per_hour", "spot_eur_per_hour", "hourSpot", "Linux Spot Average cost", "spot"},
	currencyColumn:          {"currency", "currencyCode"},
	sharedColumn:            {"burstable", "shared_cpu", "cpu_allocation"},
	allocatableCPUColumn:    {"allocatable_cpu"},
	allocatableMemoryColumn: {"allocatable_memory"},
	maxPodsColumn:           {"max_pods"},
	dedicatedColumn:         {"dedicated_cpus"},
	hugePagesColumn:         {"hugepages"},
	overcommitColumn:        {"overcommit_percent"},
	skuColumn:               {"skuName"},
	productColumn:           {"productName"},
}

// plainLinux has the only value that some columns of the clouds' own lists may have, for a row to be the price of a plain Linux VM.
var plainLinux = map[string]string{
	"TermType": "OnDemand", "Operating System": "Linux", "Tenancy": "Shared", "Pre Installed S/W": "NA", "CapacityStatus": "Used",
	"MarketOption": "OnDemand", "Unit": "Hrs", "unitOfMeasure": "1 Hour",
}

var publicationDate = regexp.MustCompile(`"Publication Date","(\d{4}-\d\d-\d\d)`)

// tableReader reads a table, or JSON that is one.
type tableReader struct {
	rows    *delimited.Reader
	columns [roles]delimited.Column
	filters map[delimited.Column]string
	file
	// bySkyPilot is set for its lists, which are in dollars.
	bySkyPilot bool
	err        error
}

func readTable(files fs.FS, path string) (_ file, err error) {
	text, err := delimited.Inspect(files, path)
	if err != nil {
		return file{}, err
	}
	layout, found := text.FindHeader(func(heading string) bool { return delimited.Matches(heading, slices.Concat(headings[:]...)...) })
	if !found || !layout.Has(headings[nameColumn]...) {
		return file{}, text.Unrecognized("no list of instance types was found; a table needs the columns type, vcpus, memoryGiB and pricePerHour")
	}
	r := tableReader{filters: map[delimited.Column]string{}, bySkyPilot: layout.Has("AcceleratorName")}
	if r.rows, err = text.Open(layout, delimited.Notation{}); err != nil {
		return file{}, err
	}
	defer func() { err = errors.Join(err, r.rows.Close()) }()
	r.findColumns(layout)
	for more := true; more && r.err == nil; {
		if more, err = r.rows.Next(); err != nil {
			return file{}, err
		} else if more && r.isPlainLinux() {
			r.readRow()
		}
	}
	head, err := headOf(files, path)
	if date := publicationDate.FindSubmatch(head); date != nil {
		r.date = string(date[1])
	}
	return r.file, errors.Join(r.err, err)
}

func (r *tableReader) find(layout delimited.Layout, names ...string) delimited.Column {
	i := slices.IndexFunc(names, func(name string) bool { return layout.Has(name) })
	if i < 0 {
		return delimited.Absent
	}
	column, err := r.rows.Column(names[i])
	r.err = errors.Join(r.err, err)
	return column
}

func (r *tableReader) findColumns(layout delimited.Layout) {
	for part := range roles {
		r.columns[part] = r.find(layout, headings[part]...)
	}
	r.rows.HoldsNames(r.columns[nameColumn])
	// A list with no other count means vCPUs by its cores.
	if r.columns[vcpusColumn] == delimited.Absent {
		r.columns[vcpusColumn], r.columns[coresColumn] = r.columns[coresColumn], delimited.Absent
	}
	for heading, value := range plainLinux {
		if column := r.find(layout, heading); column != delimited.Absent {
			r.filters[column] = value
		}
	}
	if layout.Has("armSkuName") && layout.Has("type") {
		r.filters[r.find(layout, "type")] = "Consumption"
	}
	if column := r.columns[priceColumn]; column != delimited.Absent {
		r.currency = v1alpha1.Currency(regexp.MustCompile(`USD|EUR`).FindString(strings.ToUpper(r.rows.Heading(column))))
	}
	if r.bySkyPilot {
		r.currency = "USD"
	}
}

func (r *tableReader) text(part role) string {
	if r.rows.Blank(r.columns[part]) {
		return ""
	}
	return string(r.rows.Cell(r.columns[part]))
}

func (r *tableReader) isPlainLinux() bool {
	for column, value := range r.filters {
		if len(r.rows.Cell(column)) > 0 && !r.rows.Is(column, value) {
			return false
		}
	}
	product := r.text(productColumn)
	otherProduct := strings.Contains(product, "Windows") || strings.Contains(strings.ReplaceAll(product, " ", ""), "CloudServices")
	return r.text(nameColumn) != "" && !otherProduct && !strings.Contains(r.text(skuColumn), "Low Priority")
}

func (r *tableReader) readRow() {
	vcpus := r.count(vcpusColumn)
	e := entry{region: r.text(regionColumn), Type: Type{
		Name: r.text(nameColumn), VCPUs: vcpus, Cores: min(r.count(coresColumn), vcpus), GPUs: r.count(gpusColumn), MaxPods: r.count(maxPodsColumn),
		MemoryMiB: r.mebibytes(memoryColumn), Architecture: architectureOf(r.text(architectureColumn)), Caveat: r.caveat(),
		AllocatableMiB: r.mebibytes(allocatableMemoryColumn), Price: r.price(priceColumn), SpotPrice: r.price(spotColumn),
	}}
	if cpu, unit := r.amount(allocatableCPUColumn); unit == "m" {
		e.AllocatableMilliCPU = int64(cpu)
	} else {
		e.AllocatableMilliCPU = int64(1000 * cpu)
	}
	if strings.HasSuffix(r.text(skuColumn), " Spot") {
		e.Price, e.SpotPrice = 0, e.Price
	}
	// No VM has so much, unless its memory is in another unit than it seems.
	const mostMiBEach, leastMiBEach = 256 << 10, 64
	if each := e.MemoryMiB / int64(max(vcpus, 1)); vcpus > 0 && e.MemoryMiB > 0 && (each > mostMiBEach || each < leastMiBEach) {
		r.fail(memoryColumn, "is not the memory of %d vCPUs in the unit that it seems to have; head the column memoryGiB or memoryMiB", vcpus)
	}
	r.noteCurrency(currencyColumn, v1alpha1.Currency(strings.ToUpper(r.text(currencyColumn))))
	e.gpusApart = r.bySkyPilot && e.GPUs == 0
	r.entries = append(r.entries, e)
}

func (r *tableReader) caveat() string {
	yes := func(part role) bool { return r.rows.Is(r.columns[part], "true", "yes", "1", "burstable", "shared") }
	switch architecture := r.text(architectureColumn); {
	case !r.rows.Blank(r.columns[architectureColumn]) && architectureOf(architecture) == "":
		return "of another architecture"
	case yes(sharedColumn):
		return "burstable"
	case yes(dedicatedColumn):
		return "dedicated"
	case r.text(hugePagesColumn) != "":
		return "hugepages"
	case r.count(overcommitColumn) > 0:
		return "overcommitted"
	}
	return ""
}

func (r *tableReader) fail(part role, format string, args ...any) {
	if r.err == nil {
		r.err = r.rows.CellErrorf(r.columns[part], format, args...)
	}
}

func (r *tableReader) noteCurrency(part role, currency v1alpha1.Currency) {
	switch {
	case currency == "" || currency == r.currency:
	case len(currency) != 3 || strings.Trim(string(currency), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "":
		r.fail(part, "is not the code of a currency, such as USD")
	case r.currency != "":
		r.fail(part, "is in %s, but other prices are in %s", currency, r.currency)
	default:
		r.currency = currency
	}
}

var (
	// worded is a number as a web page shows it, such as $0.1020 hourly or 1,952 GiB.
	worded     = regexp.MustCompile(`^([$€£]?) ?((?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]+)?) ?([A-Za-z/](?:[^0-9+-].*)?)?$`)
	currencies = map[string]v1alpha1.Currency{"$": "USD", "€": "EUR", "£": "GBP"}
)

// amount returns a number from zero up, and the words after it.
func (r *tableReader) amount(part role) (value float64, words string) {
	column := r.columns[part]
	if r.rows.Blank(column) || r.rows.Is(column, "unavailable") {
		return 0, ""
	}
	value, _, err := r.rows.Float(column)
	if parts := worded.FindStringSubmatch(r.text(part)); parts != nil && parts[1]+parts[3] != "" {
		value, err = strconv.ParseFloat(strings.ReplaceAll(parts[2], ",", ""), 64)
		words = parts[3]
		r.noteCurrency(part, currencies[parts[1]])
	}
	const most = 1e9
	if err != nil && r.err == nil {
		r.err = err
	} else if value < 0 || value > most {
		r.fail(part, "is not from 0 to %.0f", most)
	}
	return value, words
}

// count rounds down, since a part of a vCPU or of a GPU is none to count on.
func (r *tableReader) count(part role) int32 {
	const most = 10_000
	value, _ := r.amount(part)
	if value > most {
		r.fail(part, "is over %d", most)
	}
	return int32(value)
}

func (r *tableReader) mebibytes(part role) int64 {
	value, unit := r.amount(part)
	if value == 0 {
		return 0
	}
	if heading := delimited.Key(r.rows.Heading(r.columns[part])); unit == "" && regexp.MustCompile(`mi?b$|amount$`).MatchString(heading) {
		unit = "M"
	}
	// The clouds write GB for GiB.
	each, known := map[string]float64{"": 1024, "M": 1, "G": 1024, "T": 1 << 20}[strings.ToUpper(unit[:min(len(unit), 1)])]
	if !known {
		r.fail(part, "is not a size such as 8 GiB")
	}
	return int64(math.Round(value * each))
}

func (r *tableReader) price(part role) float64 {
	value, period := r.amount(part)
	if !slices.Contains([]string{"", "hourly", "perhour", "hour", "hr", "h"}, delimited.Key(period)) {
		r.fail(part, "is not the price of an hour")
	}
	return value
}
