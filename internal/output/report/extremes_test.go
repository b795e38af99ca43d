package report_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

// largest has as many scenarios and cells as the API admits, under the longest names.
func largest(t *testing.T) *v1alpha1.Experiment {
	x := experiment(t)
	x.Name, x.Status.Samples = strings.Repeat("n", 253), nil
	for i := range int32(512) {
		p, c := 1+i/16, 1+i%16
		x.Status.Samples = append(x.Status.Samples, v1alpha1.Sample{Parallelism: p, Concurrency: c, MeanSeconds: v1alpha1.Positive(float64(c) * (4 + 96/float64(p)))})
	}
	model := x.Status.Scenarios[1]
	x.Status.Scenarios = nil
	for i := range int32(128) {
		c := *model.DeepCopy()
		c.VMType, c.VMs = v1alpha1.Name(strings.Repeat(string('a'+i/16), 63)), 62500*(1+i%16)
		c.Name, c.Cost.Mean = fmt.Sprintf("%d-%s", c.VMs, c.VMType), float64(c.VMs)*float64(100+i/16*10)
		x.Status.Scenarios = append(x.Status.Scenarios, c)
	}
	x.Status.Recommendation.Scenario = x.Status.Scenarios[127].Name
	return x
}

func TestTheLargestResult(t *testing.T) {
	page := render(t, largest(t))
	fleets, cells := sectionOf(t, page, "Service and cost by fleet size"), sectionOf(t, page, "Measurements and the model")
	if got := strings.Count(part(t, fleets, "<tbody>", "tbody"), "<tr"); got != 128 {
		t.Errorf("%d fleets are listed", got)
	}
	if got := strings.Count(part(t, cells, "<tbody>", "tbody"), "<tr"); got != 512 {
		t.Errorf("%d cells are listed", got)
	}
	testkit.Contains(t, words(fleets), "The plots show 6 of the 8 kinds of fleet", "170,000,000 ±12")
	plotted(t, fleets, "Cost for 24h of load", strings.Repeat("h", 63), "Recommended")
	if len(page) > 1<<20 {
		t.Errorf("%d bytes are too many to send", len(page))
	}
}

func TestTheSmallestResult(t *testing.T) {
	x := experiment(t)
	x.Status.Samples = x.Status.Samples[:1]
	x.Status.SimulationResult = v1alpha1.SimulationResult{Scenarios: []v1alpha1.Scenario{{Name: "1-vms", VMs: 1}}}
	page := render(t, x)
	plotted(t, page, "VM hours for 24h of load")
	plotted(t, page, "Spreading a request over more VMs", "1 task on each VM")
	testkit.Contains(t, words(page), "1 fleet simulated", "is 0 requests", "Fleet | VM hours | 1-vms | 0 |")
	lacks(t, page, "NaN", "Inf", "p95 response")
}

// visit calls change with every part of a value that can be set, outer ones first.
func visit(value reflect.Value, change func(reflect.Value)) {
	if !value.CanSet() {
		return
	}
	change(value)
	switch value.Kind() {
	case reflect.Pointer:
		visit(value.Elem(), change)
	case reflect.Slice:
		for _, item := range value.Seq2() {
			visit(item, change)
		}
	case reflect.Struct:
		for _, field := range value.Fields() {
			visit(field, change)
		}
	}
}

func everyKind(t *testing.T) []kinds.Object {
	return []kinds.Object{experiment(t), variants(t), churn(t), datacentre(t), load[*v1alpha1.Experiment](t, "bag"), odds(t)}
}

func statusOf(object kinds.Object) reflect.Value {
	return reflect.ValueOf(object).Elem().FieldByName("Status")
}

func TestAnyFigureMayBeAbsentZeroOrHuge(t *testing.T) {
	originals := everyKind(t)
	rapid.Check(t, func(r *rapid.T) {
		object, _ := originals[rapid.IntRange(0, len(originals)-1).Draw(r, "kind")].DeepCopyObject().(kinds.Object)
		kept := *kinds.RunStatusOf(object).DeepCopy()
		visit(statusOf(object), func(value reflect.Value) {
			switch {
			case value.CanFloat() && rapid.IntRange(0, 3).Draw(r, "odd") == 3:
				value.SetFloat(rapid.SampledFrom([]float64{0, 1, 1e-30, 1 + 1e-15, 1e30}).Draw(r, "value"))
			case rapid.IntRange(0, 40).Draw(r, "absent") == 17:
				value.SetZero()
			}
		})
		*kinds.RunStatusOf(object) = kept
		// The schema keeps these from being zero.
		status := kinds.StatusOf(object)
		for _, shape := range append(status.Shapes, v1alpha1.ShapeResult{Samples: status.Samples}) {
			for i, cell := range shape.Samples {
				shape.Samples[i].Parallelism, shape.Samples[i].Concurrency = max(cell.Parallelism, 1), max(cell.Concurrency, 1)
			}
			for i := 0; shape.Tasks != nil && i < len(shape.Tasks.Times); i++ {
				shape.Tasks.Times[i].Seconds = max(shape.Tasks.Times[i].Seconds, 1e-6)
			}
		}
		page := render(t, object)
		for _, garbage := range []string{"NaN", "Inf", "%!", "ZgotmplZ", "&lt;nil"} {
			if at := strings.Index(page, garbage); at >= 0 {
				r.Fatalf("%s", page[at-200:at+20])
			}
		}
	})
}
