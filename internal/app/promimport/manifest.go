package promimport

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	// ManifestName is the file of the SimulationRun. The load series lie beside it.
	ManifestName = "simulation.yaml"
	maxEvents    = 4096
	// longestName leaves room for an event's prefix, and a number.
	longestName = 50
)

// Hosts is what the user says of the hosts. What is left out comes from the history.
type Hosts struct {
	Count, Cores int32
	Memory       v1alpha1.MemorySize
	Power        *v1alpha1.Power
}

// Files returns a SimulationRun that replays the history, and its load series, by file name.
func (h *History) Files(name string, hosts Hosts) (map[string][]byte, error) {
	groups, err := h.hostsOf(hosts)
	if err != nil {
		return nil, err
	}
	length := h.To.Sub(h.From).Seconds()
	spec := v1alpha1.Simulation{Infrastructure: &v1alpha1.Infrastructure{Hosts: groups}, Duration: v1alpha1.Duration(offset(length))}
	files := map[string][]byte{}
	for _, life := range h.Lives {
		vm := freeName(life, files)
		if files[vm+".csv"], err = seriesOf(life); err != nil {
			return nil, err
		}
		start := v1alpha1.TimelineEvent{Name: v1alpha1.Name("start-" + vm), At: offset(life.Start), StartVM: &v1alpha1.TimelineVM{
			Component: v1alpha1.Component{Name: v1alpha1.Name(vm)}, Cores: life.Cores, Memory: memorySize(life.Bytes),
			CPULoad: v1alpha1.CPULoad{Series: &v1alpha1.LoadSeries{Path: v1alpha1.Path(vm + ".csv"), DecimalMark: v1alpha1.DecimalMarkPoint}},
		}}
		if spec.Timeline = append(spec.Timeline, start); life.End < length {
			spec.Timeline = append(spec.Timeline, v1alpha1.TimelineEvent{
				Name: v1alpha1.Name("stop-" + vm), After: &v1alpha1.AfterEvent{Event: start.Name, Delay: offset(life.End - life.Start)},
				StopVM: &v1alpha1.Target{Name: start.StartVM.Name},
			})
		}
	}
	if len(spec.Timeline) > maxEvents {
		return nil, fault.Invalidf("the history needs %d events, but a timeline holds at most %d; shorten the range or select fewer VMs", len(spec.Timeline), maxEvents)
	}
	body, err := yaml.Marshal(map[string]any{"apiVersion": v1alpha1.GroupVersion.String(), "kind": "SimulationRun", "metadata": map[string]string{"name": name}, "spec": spec})
	if err != nil {
		return nil, err
	}
	head := fmt.Sprintf("# KubeVirt's VMs from %s to %s, as Prometheus recorded them.\n", h.From.UTC().Format(time.RFC3339), h.To.UTC().Format(time.RFC3339))
	for _, note := range h.Notes {
		head += "# Note: " + strings.Join(strings.Fields(note), " ") + "\n"
	}
	files[ManifestName] = append([]byte(head), body...)
	_, err = manifest.Parse(ManifestName, files[ManifestName])
	return files, err
}

// hostsOf gives nodes of one size one entry.
func (h *History) hostsOf(given Hosts) (groups []v1alpha1.Host, err error) {
	for _, node := range h.Nodes {
		host := v1alpha1.Host{Cores: cmp.Or(given.Cores, node.Cores), Memory: given.Memory, Power: given.Power}
		if host.Memory == "" && node.Bytes > 0 {
			host.Memory = memorySize(node.Bytes)
		}
		if host.Cores == 0 || host.Memory == "" {
			return nil, fault.Invalidf("Prometheus has no %s for node %q; give the hosts' size with --host-cores and --host-memory", nodeMetric, node.Name)
		}
		i := slices.IndexFunc(groups, func(g v1alpha1.Host) bool { return g.Cores == host.Cores && g.Memory == host.Memory })
		if i < 0 {
			host.Name = v1alpha1.Name(fmt.Sprintf("node-%dc-%s", host.Cores, host.Memory))
			i, groups = len(groups), append(groups, host)
		}
		groups[i].Count++
	}
	if len(groups) > 1 && given.Count > 0 {
		return nil, fault.Invalidf("the nodes differ in size, so --hosts needs --host-cores and --host-memory")
	} else if len(groups) == 1 {
		groups[0].Name, groups[0].Count = "node", cmp.Or(given.Count, groups[0].Count)
	}
	return groups, nil
}

var notInName = regexp.MustCompile(`[^-a-z0-9_.]+`)

// freeName is fit for a VM, a file and a key of a ConfigMap.
func freeName(life Life, files map[string][]byte) string {
	base := notInName.ReplaceAllString(strings.ToLower(life.Namespace+"."+life.Name), "-")
	base = cmp.Or(strings.Trim(base[:min(len(base), longestName)], "-_."), "vm")
	name := base
	for n := 2; files[name+".csv"] != nil; n++ {
		name = fmt.Sprintf("%s.%d", base, n)
	}
	return name
}

// seriesOf ends with a row of no load, so that the last step has its true length.
func seriesOf(life Life) ([]byte, error) {
	var text bytes.Buffer
	w := delimited.NewWriter(&text)
	w.Text("seconds", "load")
	for _, s := range append(life.Samples, Sample{life.End - life.Start, 0}) {
		if err := w.EndRow(); err != nil {
			return nil, err
		}
		w.Float(math.Round(s.At*1e3) / 1e3)
		w.Float(math.Round(s.Load*1e6) / 1e6)
	}
	err := cmp.Or(w.EndRow(), w.Flush())
	return text.Bytes(), err
}

func offset(seconds float64) v1alpha1.Offset {
	return v1alpha1.Offset(strconv.FormatFloat(math.Round(seconds*1e3)/1e3, 'f', -1, 64) + "s")
}

func memorySize(bytes float64) v1alpha1.MemorySize {
	mebibytes := int64(math.Ceil(bytes / (1 << 20)))
	if mebibytes%1024 == 0 || mebibytes > 999_999 {
		return v1alpha1.MemorySize(fmt.Sprintf("%dGi", (mebibytes+1023)/1024))
	}
	return v1alpha1.MemorySize(fmt.Sprintf("%dMi", mebibytes))
}
