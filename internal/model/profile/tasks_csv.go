package profile

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	tasksCSVVersion    = 3
	sizesHeading       = "itemSizes"
	purposeHeading     = "purpose"
	processorHeading   = "workerProcessor"
	referencesHeading  = "referenceItems"
	csvMaxItem         = 2_000_000_000
	csvMaxReferences   = 8
	referenceSeparator = "+" // a spreadsheet would make one number of 1 250
)

var taskFieldsV1 = csvColumns[v1alpha1.TaskTime]{
	{headings: []string{"firstItem"}, required: true, maximum: csvMaxItem,
		count: func(t *v1alpha1.TaskTime) *int32 { return &t.FirstItem }},
	{headings: []string{"items"}, required: true, maximum: csvMaxItem,
		count: func(t *v1alpha1.TaskTime) *int32 { return &t.Items }},
	{headings: []string{"slices"}, maximum: 1280,
		count: func(t *v1alpha1.TaskTime) *int32 { return &t.Slices }},
	{headings: []string{"seconds"}, required: true, maximum: 1e9,
		amount: func(t *v1alpha1.TaskTime) *float64 { return (*float64)(&t.Seconds) }},
	{headings: []string{"transferSeconds"}, maximum: 1e9,
		amount: func(t *v1alpha1.TaskTime) *float64 { return (*float64)(&t.TransferSeconds) }},
	{headings: []string{"cpuSeconds"}, maximum: 1e9,
		amount: func(t *v1alpha1.TaskTime) *float64 { return (*float64)(&t.CPUSeconds) }},
	{headings: []string{"peakMemoryMiB"}, maximum: 1e9,
		amount: func(t *v1alpha1.TaskTime) *float64 { return (*float64)(&t.PeakMemoryMiB) }},
}

var taskFieldsV2 = slices.Concat(taskFieldsV1, csvColumns[v1alpha1.TaskTime]{
	{headings: []string{"fileMegabytes"}, maximum: 1e9,
		amount: func(t *v1alpha1.TaskTime) *float64 { return (*float64)(&t.FileMegabytes) }},
})

var taskFields = slices.Concat(taskFieldsV2, csvColumns[v1alpha1.TaskTime]{
	{headings: []string{"size"}, maximum: 1e18,
		amount: func(t *v1alpha1.TaskTime) *float64 { return &t.Size }},
	{headings: []string{"threads"}, maximum: 1e9,
		amount: func(t *v1alpha1.TaskTime) *float64 { return (*float64)(&t.Threads) }},
})

// csvBag is what holds for the whole profile. Every row repeats it, so the file stays one plain table.
type csvBag struct {
	items, maxTaskItems int32
	worker              v1alpha1.WorkerShape
	references          string
}

var csvBagFieldsV1 = csvColumns[csvBag]{
	{headings: []string{"bagItems"}, maximum: csvMaxItem,
		count: func(b *csvBag) *int32 { return &b.items }},
	{headings: []string{"workerCores"}, maximum: 1e9,
		amount: func(b *csvBag) *float64 { return (*float64)(&b.worker.Cores) }},
	{headings: []string{"workerMemoryMiB"}, maximum: 1e9,
		amount: func(b *csvBag) *float64 { return (*float64)(&b.worker.MemoryMiB) }},
}

var csvBagFieldsV2 = slices.Concat(csvBagFieldsV1, csvColumns[csvBag]{
	{headings: []string{"workerGPUs"}, maximum: 1000,
		count: func(b *csvBag) *int32 { return &b.worker.GPUs }},
})

var csvBagFields = slices.Concat(csvBagFieldsV2, csvColumns[csvBag]{
	{headings: []string{"maxTaskItems"}, maximum: csvMaxItem,
		count: func(b *csvBag) *int32 { return &b.maxTaskItems }},
})

var tasksFormat = csvFormat{
	name: "a table of tasks", headings: append(taskFields.headings(), purposeHeading),
	mainHeadings: "purpose, firstItem, items and seconds", newestVersion: tasksCSVVersion, maxRows: 1280,
}

// ReadTasksCSV returns the measured tasks of a profile, in the order of the file.
func ReadTasksCSV(files fs.FS, path string) (*v1alpha1.TaskProfile, error) {
	var reader tasksReader
	if err := tasksFormat.read(files, path, reader.readAll); err != nil {
		return nil, err
	}
	return &reader.tasks, nil
}

type tasksReader struct {
	*csvFile
	purpose, references, processor, sizes delimited.Column
	readTask                              func() (v1alpha1.TaskTime, error)
	readBag                               func() (csvBag, error)

	bag   csvBag
	tasks v1alpha1.TaskProfile
}

func (r *tasksReader) readAll(file *csvFile) (err error) {
	r.csvFile = file
	if r.readTask, err = taskFields.find(file); err != nil {
		return err
	}
	if r.readBag, err = csvBagFields.find(file); err != nil {
		return err
	}
	if r.purpose, err = r.rows.Column(purposeHeading); err != nil {
		return err
	}
	if r.references, err = r.rows.Column(referencesHeading); err != nil {
		return err
	}
	if r.processor, err = r.rows.Column(processorHeading); err != nil {
		return err
	}
	if r.sizes, err = r.rows.Column(sizesHeading); err != nil {
		return err
	}
	r.rows.HoldsNames(r.sizes)
	return r.eachRow(r.readRow)
}

func (r *tasksReader) readRow(int64) error {
	task, err := r.readTask()
	if err != nil {
		return err
	}
	if task.Purpose, err = r.readPurpose(); err != nil {
		return err
	}
	bag, err := r.readBag()
	if err != nil {
		return err
	}
	bag.references, bag.worker.Processor = string(r.rows.Cell(r.references)), fmt.Sprintf("%.40s", r.rows.Cell(r.processor))
	r.tasks.Times, r.tasks.Sizes = append(r.tasks.Times, task), cmp.Or(r.tasks.Sizes, string(r.rows.Cell(r.sizes)))
	if len(r.tasks.Times) == 1 {
		return r.setBag(bag)
	}
	if bag != r.bag {
		return r.rows.Errorf("bagItems, referenceItems or a column of the worker differs from the first row; a file holds one profile")
	}
	return nil
}

func (r *tasksReader) readPurpose() (v1alpha1.TaskPurpose, error) {
	if r.purpose == delimited.Absent {
		return "", r.missing(purposeHeading)
	}
	known := []v1alpha1.TaskPurpose{v1alpha1.PurposeSlice, v1alpha1.PurposeSample, v1alpha1.PurposeStartup, v1alpha1.PurposeLarge}
	if i := slices.IndexFunc(known, func(p v1alpha1.TaskPurpose) bool { return r.rows.Is(r.purpose, string(p)) }); i >= 0 {
		return known[i], nil
	}
	return "", r.rows.CellErrorf(r.purpose, "is not Slice, Sample, Startup or Large")
}

func (r *tasksReader) setBag(bag csvBag) error {
	r.bag, r.tasks.Items, r.tasks.MaxTaskItems = bag, bag.items, bag.maxTaskItems
	if bag.worker.Cores > 0 {
		r.tasks.Worker = &bag.worker
	} else if bag.worker.MemoryMiB > 0 {
		return r.rows.Errorf("workerMemoryMiB needs workerCores")
	}
	if bag.references == "" {
		return nil
	}
	for text := range strings.SplitSeq(bag.references, referenceSeparator) {
		item, err := strconv.ParseInt(text, 10, 32)
		if err != nil || item < 1 || item > csvMaxItem || len(r.tasks.ReferenceItems) == csvMaxReferences {
			return r.rows.CellErrorf(r.references, "is not a list of up to %d items from 1 to %d, such as 3+250", csvMaxReferences, csvMaxItem)
		}
		r.tasks.ReferenceItems = append(r.tasks.ReferenceItems, int32(item))
	}
	return nil
}

// tasksLayout returns the oldest version that holds the tasks, so that earlier releases open what they can.
func tasksLayout(tasks v1alpha1.TaskProfile, worker v1alpha1.WorkerShape) (version int64, _ csvColumns[v1alpha1.TaskTime], _ csvColumns[csvBag]) {
	anyTask := func(has func(v1alpha1.TaskTime) bool) bool { return slices.ContainsFunc(tasks.Times, has) }
	if tasks.Sizes != "" || tasks.MaxTaskItems > 0 || anyTask(func(t v1alpha1.TaskTime) bool { return t.Size > 0 || t.Threads > 0 }) {
		return tasksCSVVersion, taskFields, csvBagFields
	}
	if worker.GPUs > 0 || worker.Processor != "" || anyTask(func(t v1alpha1.TaskTime) bool { return t.FileMegabytes > 0 }) {
		return 2, taskFieldsV2, csvBagFieldsV2
	}
	return 1, taskFieldsV1, csvBagFieldsV1
}

// WriteTasksCSV writes measured tasks that ReadTasksCSV gives back exactly.
func WriteTasksCSV(w io.Writer, tasks v1alpha1.TaskProfile) error {
	var references []string
	for _, item := range tasks.ReferenceItems {
		references = append(references, strconv.Itoa(int(item)))
	}
	bag := csvBag{items: tasks.Items, maxTaskItems: tasks.MaxTaskItems, references: strings.Join(references, referenceSeparator)}
	if tasks.Worker != nil {
		bag.worker = *tasks.Worker
	}
	version, fields, bagFields := tasksLayout(tasks, bag.worker)
	out := delimited.NewWriter(w)
	out.Text(purposeHeading)
	fields.writeHeadings(out)
	bagFields.writeHeadings(out)
	if version > 1 {
		out.Text(processorHeading)
	}
	out.Text(referencesHeading, csvVersionHeading)
	if version > 2 {
		out.Text(sizesHeading)
	}
	if err := out.EndRow(); err != nil {
		return err
	}
	for i := range tasks.Times {
		out.Text(string(tasks.Times[i].Purpose))
		fields.write(out, &tasks.Times[i])
		bagFields.write(out, &bag)
		if version > 1 {
			out.Text(bag.worker.Processor)
		}
		out.Text(bag.references)
		out.Int(version)
		if version > 2 {
			out.Text(tasks.Sizes)
			tasks.Sizes = "" // it is too long to repeat
		}
		if err := out.EndRow(); err != nil {
			return err
		}
	}
	return out.Flush()
}
