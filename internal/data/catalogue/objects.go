package catalogue

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"strconv"
	"strings"

	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/apimachinery/pkg/util/yaml"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/textfile"
)

// These readers are for the lists whose JSON or YAML is no table.

// kubeVirtObject is an instance type, or a list of them.
type kubeVirtObject struct {
	Kind     string
	Items    []kubeVirtObject
	Metadata struct{ Name string }
	Spec     struct {
		CPU struct {
			Guest                 int32
			DedicatedCPUPlacement bool
		}
		Memory struct {
			Guest             resource.Quantity
			Hugepages         *struct{}
			OvercommitPercent int
		}
		GPUs []struct{}
	}
}

func readKubeVirt(files fs.FS, path string) (f file, err error) {
	stream, err := textfile.OpenStream(files, path)
	if err != nil {
		return f, err
	}
	defer func() { err = errors.Join(err, stream.Close()) }()
	const lookAhead = 4096
	for decoder := yaml.NewYAMLOrJSONDecoder(stream, lookAhead); ; {
		var document kubeVirtObject
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return f, nil
		} else if err != nil {
			return f, fault.Invalidf("%s: %w", path, err)
		}
		for _, object := range append(document.Items, document) {
			if strings.HasSuffix(object.Kind, "Instancetype") {
				f.entries = append(f.entries, entry{Type: object.asType()})
			}
		}
	}
}

func (o kubeVirtObject) asType() Type {
	cpu, memory := o.Spec.CPU, o.Spec.Memory
	t := Type{Name: o.Metadata.Name, VCPUs: max(cpu.Guest, 0), MemoryMiB: max(memory.Guest.Value()>>20, 0), GPUs: int32(len(o.Spec.GPUs)), Own: true}
	switch {
	case cpu.DedicatedCPUPlacement:
		t.Caveat = "dedicated"
	case memory.Hugepages != nil:
		t.Caveat = "hugepages"
	case memory.OvercommitPercent > 0:
		t.Caveat = "overcommitted"
	}
	return t
}

// lenient is a number that may be in quotes. Anything else, such as N/A, is zero.
type lenient float64

func (n *lenient) UnmarshalJSON(data []byte) error {
	const most = 1e9
	if value, err := strconv.ParseFloat(strings.Trim(string(data), `"`), 64); err == nil && value > 0 && value < most {
		*n = lenient(value)
	}
	return nil
}

// vantageType is an element of instances.json.
type vantageType struct {
	Name              string `json:"instance_type"`
	VCPU, Memory, GPU lenient
	Arch              []string
	// Pricing is by region, and then by system.
	Pricing map[string]struct {
		Linux struct {
			OnDemand lenient
			Spot     lenient `json:"spot_avg"`
		}
	}
}

// readVantage takes one type at a time, since the file has hundreds of megabytes.
func readVantage(files fs.FS, path string) (f file, err error) {
	stream, err := textfile.OpenStream(files, path)
	if err != nil {
		return f, err
	}
	defer func() { err = errors.Join(err, stream.Close()) }()
	decoder := json.NewDecoder(stream)
	_, err = decoder.Token()
	for f.currency = "USD"; err == nil && decoder.More(); {
		var v vantageType
		err = decoder.Decode(&v)
		t := Type{Name: v.Name, VCPUs: int32(v.VCPU), MemoryMiB: int64(1024 * v.Memory), GPUs: int32(v.GPU), Architecture: architectureOf(cmp.Or(v.Arch...))}
		for region, prices := range v.Pricing {
			t.Price, t.SpotPrice = float64(prices.Linux.OnDemand), float64(prices.Linux.Spot)
			f.entries = append(f.entries, entry{Type: t, region: region})
		}
	}
	if err == nil {
		_, err = decoder.Token()
	}
	if err != nil {
		return f, fault.Invalidf("%s is not all of a list like Vantage's instances.json: %w", path, err)
	}
	return f, nil
}
