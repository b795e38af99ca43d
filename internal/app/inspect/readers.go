package inspect

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/loadseries"
	"emusim.io/emusim/internal/data/rateseries"
	"emusim.io/emusim/internal/data/tasktimes"
	"emusim.io/emusim/internal/data/trace"
	"emusim.io/emusim/internal/model/profile"
)

type reader func(fs.FS, *settings) (result, error)

func readerOf[Spec any](read func(fs.FS, Spec) (result, error)) reader {
	return func(files fs.FS, s *settings) (result, error) {
		spec, err := decode[Spec](s)
		if err != nil {
			return result{}, err
		}
		return read(files, spec)
	}
}

var readers = map[Use]reader{
	Trace:  readerOf(func(files fs.FS, spec v1alpha1.Trace) (result, error) { return readTrace(files, spec, trace.Options{}) }),
	Series: readerOf(readSeries), TaskTimes: readerOf(readTaskTimes), Profile: readerOf(readProfile), Load: readerOf(readLoad),
}

func readSeries(files fs.FS, spec v1alpha1.RateSeries) (result, error) {
	series, err := rateseries.Read(files, spec)
	if err != nil {
		return result{}, err
	}
	r := newReading(spec.Path, "a series of requests by interval", series.Notes)
	var length, requests, peak float64
	hours := hours{start: series.Start}
	for _, step := range series.Steps {
		hours.spread(length, length+step.Seconds, step.Requests)
		length, requests, peak = length+step.Seconds, requests+step.Requests, max(peak, step.Requests/step.Seconds)
	}
	r.Add("Columns", "%s, with the unit %s", series.Columns, spec.Unit)
	r.Add("Rows", "%d, mostly %s apart", series.Rows, text.Span(series.Interval))
	r.Add("Span", "%s%s", text.Span(length), from(series.Start))
	r.Add("Requests", "%.0f in all, %.4g a second on average and %.4g at the peak", requests, requests/length, peak)
	busiest := hours.busiest()
	r.Add("Busiest hour", "%s: %.0f requests", hours.name(busiest), busiest.weight)
	return r, nil
}

func readTaskTimes(files fs.FS, spec v1alpha1.TaskTimes) (result, error) {
	times, err := tasktimes.Read(files, spec)
	if err != nil {
		return result{}, err
	}
	r := newReading(spec.Path, "the times of one bag's tasks", times.Notes)
	sorted := slices.Sorted(slices.Values(times.Seconds))
	if times.Bare {
		times.Column += ", in a list without a header; if these are CPU percentages, use --as load"
	}
	r.Add("Column", "%s", times.Column)
	r.Add("Tasks", "%d, taking %s to %s, with a median of %s", len(sorted), text.Span(sorted[0]), text.Span(sorted[len(sorted)-1]),
		text.Span((sorted[(len(sorted)-1)/2]+sorted[len(sorted)/2])/2))
	r.Add("Total work", "%s", work(floats.Sum(sorted)))
	return r, nil
}

func readProfile(files fs.FS, spec v1alpha1.Profile) (result, error) {
	table, err := profile.ReadFile(files, string(spec.Path), spec.Columns)
	if err != nil {
		return result{}, err
	}
	r := newReading(spec.Path, "a profile", table.Notes)
	if table.Sampled {
		r.Title = "a sampled profile, which also needs its file of tasks in tasksPath"
	}
	var seconds []float64
	for _, sample := range table.Samples {
		seconds = append(seconds, float64(sample.MeanSeconds))
	}
	parallelism, concurrency := profile.Levels(table.Samples)
	levels := func(all []int32) string { return strings.ReplaceAll(strings.Trim(fmt.Sprint(all), "[]"), " ", ", ") }
	r.Add("Columns", "%s", table.Columns)
	r.Add("Rows", "%d, with times of %s to %s", len(seconds), text.Span(slices.Min(seconds)), text.Span(slices.Max(seconds)))
	r.Add("Parallelism", "%s", levels(parallelism))
	r.Add("Concurrency", "%s", levels(concurrency))
	return r, nil
}

func readLoad(files fs.FS, spec v1alpha1.LoadSeries) (result, error) {
	series, err := loadseries.Read(files, spec)
	if err != nil {
		return result{}, err
	}
	r := newReading(spec.Path, "the CPU load of a VM", series.Warnings)
	r.namesLoad = series.Column != "" && spec.Column == ""
	var at, busy, peak float64
	var hours hours
	for _, step := range series.Steps {
		hours.spread(at, step.Until, step.Load*(step.Until-at))
		at, busy, peak = step.Until, busy+step.Load*(step.Until-at), max(peak, step.Load)
	}
	unit := map[bool]string{true: "percentages", false: "shares from 0 to 1"}[series.InPercent]
	r.Add("Column", "%s, as %s", cmp.Or(series.Column, "the only one"), unit)
	r.Add("Rows", "%d", series.Rows)
	r.Add("Span", "%s", text.Span(at))
	r.Add("Load", "%s on average, and %s at the peak", text.Percent(busy/at, 3), text.Percent(peak, 3))
	busiest := hours.busiest()
	r.Add("Busiest hour", "%s: %s", hours.name(busiest), text.Percent(busiest.weight/min(hour, at-busiest.index*hour), 3))
	return r, nil
}
