package promimport

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	v1 "github.com/prometheus/client_golang/api/prometheus/v1"
	"github.com/prometheus/common/model"

	"emusim.io/emusim/internal/base/fault"
)

const (
	cpuMetric    = "kubevirt_vmi_cpu_usage_seconds_total"
	vcpuMetric   = "kubevirt_vmi_vcpu_seconds_total"
	memoryMetric = "kubevirt_vmi_memory_domain_bytes"
	// nodeMetric comes from kube-state-metrics.
	nodeMetric = "kube_node_status_capacity"
	vmLabels   = "namespace, exported_namespace, name"

	// A query covers longestWindow, and half as much each time that it is too large for the server.
	longestWindow, shortestWindow = 6 * time.Hour, time.Minute
)

type identity struct{ namespace, name string }

// identityOf allows for a scrape without honorLabels, whose namespace is that of KubeVirt itself.
func identityOf(labels model.Metric) identity {
	return identity{string(cmp.Or(labels["exported_namespace"], labels["namespace"])), string(labels["name"])}
}

func (a identity) compare(b identity) int {
	return cmp.Or(cmp.Compare(a.namespace, b.namespace), cmp.Compare(a.name, b.name))
}

// counter is the latest sample of one series.
type counter struct{ at, value float64 }

type reader struct {
	api v1.API
	Query
	vms             map[identity]*vm
	counters        map[string]*counter
	nodes           map[string]*Node
	resets, bridged int
	warnings        []string
}

// readAll reaches beyond both ends of the range, for the samples between which those ends lie.
func (r *reader) readAll(ctx context.Context) error {
	window, end := longestWindow, r.To.Add(r.MaxGap)
	for at := r.From.Add(-r.MaxGap); at.Before(end); {
		length := min(window, end.Sub(at))
		switch err := r.readWindow(ctx, at.Add(length), length); {
		case err == nil:
			at = at.Add(length)
		case strings.Contains(err.Error(), "too many samples") && length > shortestWindow:
			window = (length / 2).Truncate(time.Second)
		default:
			return err
		}
	}
	return nil
}

// ask runs one instant query.
func ask[T model.Value](ctx context.Context, r *reader, at time.Time, format string, args ...any) (result T, err error) {
	query := fmt.Sprintf(format, args...)
	value, warnings, _, err := r.api.Query(ctx, query, at)
	if err != nil {
		return result, queryError(query, err)
	}
	for _, warning := range warnings {
		if !slices.Contains(r.warnings, warning) {
			r.warnings = append(r.warnings, warning)
		}
	}
	result, ok := value.(T)
	if !ok {
		return result, fmt.Errorf("the answer to %s is a %T", query, value)
	}
	return result, nil
}

func queryError(query string, err error) error {
	if refusal, ok := errors.AsType[*v1.Error](err); ok && refusal.Type == v1.ErrBadData {
		return fault.Invalidf("Prometheus refuses %s: %w", query, err)
	}
	return fmt.Errorf("asking Prometheus for %s: %w", query, err)
}

// readWindow changes nothing unless all its queries succeed, so it can be tried again.
func (r *reader) readWindow(ctx context.Context, end time.Time, length time.Duration) error {
	// A millisecond more covers the start, which Prometheus 3 leaves out.
	span := fmt.Sprintf("[%dms]", length.Milliseconds()+1)
	cpu, err := ask[model.Matrix](ctx, r, end, "%s{%s}%s", cpuMetric, r.Selector, span)
	if err != nil || len(cpu) == 0 {
		return err
	}
	cores, err := ask[model.Vector](ctx, r, end, "count by (%s) (count by (%[1]s, id) (count_over_time(%s{%s}%s)))", vmLabels, vcpuMetric, r.Selector, span)
	if err != nil {
		return err
	}
	memory, err := ask[model.Vector](ctx, r, end, "max by (%s) (max_over_time(%s{%s}%s))", vmLabels, memoryMetric, r.Selector, span)
	if err != nil {
		return err
	}
	nodes, err := ask[model.Vector](ctx, r, end, `max by (node, resource) (max_over_time(%s{resource=~"cpu|memory"}%s))`, nodeMetric, span)
	if err != nil {
		return err
	}
	for _, series := range cpu {
		if err := r.addSeries(series); err != nil {
			return err
		}
	}
	until := end.Sub(r.From).Seconds()
	r.addSizes(cores, until-length.Seconds(), until, func(v *vm) *[]reading { return &v.cores })
	r.addSizes(memory, until-length.Seconds(), until, func(v *vm) *[]reading { return &v.bytes })
	for _, sample := range nodes {
		if node := r.nodes[string(sample.Metric["node"])]; node != nil && sample.Metric["resource"] == "cpu" {
			node.Cores = int32(sample.Value)
		} else if node != nil {
			node.Bytes = float64(sample.Value)
		}
	}
	return nil
}

func (r *reader) addSizes(samples model.Vector, from, until float64, of func(*vm) *[]reading) {
	for _, sample := range samples {
		if v := r.vms[identityOf(sample.Metric)]; v != nil && sample.Value > 0 {
			*of(v) = append(*of(v), reading{from, until, float64(sample.Value)})
		}
	}
}

func (r *reader) addSeries(series *model.SampleStream) error {
	id, key := identityOf(series.Metric), series.Metric.String()
	if r.vms[id] == nil {
		steps := int(r.To.Sub(r.From)/r.Step) + 1
		if steps*(len(r.vms)+1) > maxCells {
			return fault.Invalidf("%d VMs of %d steps each are too many; lengthen the step, shorten the range or select fewer VMs", len(r.vms)+1, steps)
		}
		r.vms[id] = &vm{cells: make([]cell, steps)}
	}
	if node := string(series.Metric["node"]); r.nodes[node] == nil {
		r.nodes[node] = &Node{Name: node}
	}
	last := r.counters[key]
	for _, sample := range series.Values {
		now := counter{sample.Timestamp.Time().Sub(r.From).Seconds(), float64(sample.Value)}
		switch {
		case math.IsNaN(now.value) || math.IsInf(now.value, 0) || now.value < 0:
		case last == nil:
			last = new(now)
			r.counters[key] = last
		case now.at > last.at:
			r.addInterval(r.vms[id], *last, now)
			*last = now
		}
	}
	return nil
}

func (r *reader) addInterval(v *vm, before, after counter) {
	used, long := after.value-before.value, after.at-before.at > r.MaxGap.Seconds()
	switch {
	case used < 0 && long:
		return // it was not running here
	case used < 0:
		used = after.value
		r.resets++
	case long:
		r.bridged++
	}
	v.spread(before.at, after.at, used/(after.at-before.at), r.Query)
}
