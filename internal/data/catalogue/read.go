package catalogue

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/textfile"
)

// entry is what one row of a file says. A type may have several, for its regions, zones and markets.
type entry struct {
	Type
	region string
	// gpusApart is set where the list prices GPUs apart from their hosts.
	gpusApart bool
}

// file is what a reader makes of one.
type file struct {
	entries  []entry
	date     string
	currency v1alpha1.Currency
}

var (
	kubeVirtObjects = regexp.MustCompile(`instancetype\.kubevirt\.io/v1|kind"?: *"?VirtualMachine(Cluster)?Instancetype`)
	// validName is the API's rule for a name.
	validName = regexp.MustCompile(`^[A-Za-z0-9]([-A-Za-z0-9_.]{0,50}[A-Za-z0-9])?$`)
)

func read(files fs.FS, spec v1alpha1.Catalogue) (*List, error) {
	path := string(spec.Path)
	head, err := headOf(files, path)
	if err != nil {
		return nil, err
	}
	reader := readTable
	if kubeVirtObjects.Match(head) {
		reader = readKubeVirt
	} else if bytes.Contains(head, []byte(`"pricing"`)) && bytes.HasPrefix(bytes.TrimSpace(head), []byte("[")) {
		reader = readVantage
	}
	f, err := reader(files, path)
	if err != nil {
		return nil, err
	}
	list := &List{Name: path, Cloud: cmp.Or(spec.Cloud, cloudOf(f.entries)), Date: cmp.Or(spec.Date, f.date), Currency: f.currency}
	if list.Region, err = pickRegion(path, string(spec.Region), f.entries); err != nil {
		return nil, err
	}
	list.gather(slices.DeleteFunc(f.entries, func(e entry) bool { return e.region != "" && e.region != list.Region }))
	if len(list.Types) == 0 {
		return nil, fault.Invalidf("%s", strings.Join(append([]string{path + " has no type that can be used"}, list.Notes...), "; "))
	}
	return list, nil
}

func headOf(files fs.FS, path string) (_ []byte, err error) {
	const headBytes = 64 << 10
	stream, err := textfile.OpenStream(files, path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, stream.Close()) }()
	return io.ReadAll(io.LimitReader(stream, headBytes))
}

// cloudOf returns the cloud that most of the names are from, or none.
func cloudOf(entries []entry) (best v1alpha1.Cloud) {
	names, most := map[string]bool{}, 0
	for _, e := range entries {
		if e.Own {
			return v1alpha1.CloudKubeVirt
		}
		names[e.Name] = true
	}
	for _, cloud := range clouds {
		known := len(slices.DeleteFunc(slices.Clone(tables()[cloud].types), func(t Type) bool { return !names[t.Name] }))
		if known > most {
			best, most = cloud, known
		}
	}
	return best
}

func pickRegion(path, asked string, entries []entry) (string, error) {
	seen := map[string]bool{}
	for _, e := range entries {
		if e.region != "" {
			seen[e.region] = true
		}
	}
	regions := slices.Sorted(maps.Keys(seen))
	switch {
	case len(regions) == 0 || seen[asked]:
		return asked, nil
	case len(regions) == 1 && asked == "":
		return regions[0], nil
	}
	return "", unknownRegion(path, asked, regions)
}

// gather makes one type of all entries of a name, and fills in what emusim knows of it.
func (l *List) gather(entries []entry) {
	byName, known := map[string][]entry{}, indexOf(l.Cloud)
	for _, e := range entries {
		byName[e.Name] = append(byName[e.Name], e)
	}
	var shapeless, oddNames, severalPrices []string
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		t, pricesDiffer := merge(byName[name])
		t.Own = t.Own || l.Cloud == v1alpha1.CloudKubeVirt
		known.complete(&t)
		switch {
		case !validName.MatchString(name):
			oddNames = append(oddNames, name)
		case t.VCPUs == 0 || t.MemoryMiB == 0:
			shapeless = append(shapeless, name)
		case t.GPUs > 0 && byName[name][0].gpusApart:
		default:
			l.Types = append(l.Types, t)
			if pricesDiffer {
				severalPrices = append(severalPrices, name)
			}
		}
	}
	l.note(shapeless, "left out for want of vCPUs or memory, which need a column each")
	l.note(oddNames, "left out for a name with more than letters, digits, dots, dashes and underscores")
	l.note(severalPrices, "listed at several on-demand prices, of which the highest is used")
}

func (l *List) note(names []string, what string) {
	if len(names) > 0 {
		l.Notes = append(l.Notes, fmt.Sprintf("%s has %s, such as %.70q, %s", l.Name, text.Several(len(names), "type"), names[0], what))
	}
}

// merge takes the median of the spot prices, which differ by zone.
func merge(entries []entry) (t Type, pricesDiffer bool) {
	const rounding = 1.01
	var prices, spotPrices []float64
	t = entries[0].Type
	for _, e := range entries {
		if e.Price > 0 {
			prices = append(prices, e.Price)
		}
		if e.SpotPrice > 0 {
			spotPrices = append(spotPrices, e.SpotPrice)
		}
	}
	if spotPrices != nil {
		t.SpotPrice = slices.Sorted(slices.Values(spotPrices))[len(spotPrices)/2]
	}
	if prices == nil {
		return t, false
	}
	t.Price = slices.Max(prices)
	return t, t.Price > rounding*slices.Min(prices)
}

// index holds a cloud's types by name, and its largest of each family.
type index struct {
	cloud          v1alpha1.Cloud
	byName, family map[string]Type
}

func indexOf(cloud v1alpha1.Cloud) index {
	x := index{cloud, map[string]Type{}, map[string]Type{}}
	for _, t := range tables()[cloud].types {
		x.byName[t.Name], x.family[t.Family] = t, t
	}
	return x
}

// armName matches the families with Arm processors, by the clouds' rules for names.
var armName = regexp.MustCompile(`^(a1\.|[a-z]+[0-9]+g[a-z]*[.-]|(t2|c4|n4)a-|Standard_[A-Z]+[0-9-]+p)`)

// complete leaves what the file says, unless the type is one that emusim knows better.
func (x index) complete(t *Type) {
	t.Family = cmp.Or(t.Family, familyOf(t.Name))
	if same, ok := x.byName[t.Name]; ok && cmp.Or(t.VCPUs, same.VCPUs) == same.VCPUs && !t.Own {
		same.Price, same.SpotPrice, same.MemoryMiB = t.Price, t.SpotPrice, cmp.Or(t.MemoryMiB, same.MemoryMiB)
		same.AllocatableMilliCPU, same.AllocatableMiB = cmp.Or(t.AllocatableMilliCPU, same.AllocatableMilliCPU), cmp.Or(t.AllocatableMiB, same.AllocatableMiB)
		same.Cores = cmp.Or(t.Cores, same.Cores)
		*t = same
		return
	}
	if like, ok := x.family[t.Family]; ok && !t.Own {
		t.Processor, t.Speed, t.Architecture = like.Processor, like.Speed, like.Architecture
		t.Cores = cmp.Or(t.Cores, max(t.VCPUs*like.Cores/like.VCPUs, 1))
	}
	if x.cloud == "" || t.Own {
		return
	}
	if burstable.MatchString(t.Name) {
		t.Caveat = "burstable"
	}
	if armName.MatchString(t.Name) {
		t.Architecture = cmp.Or(t.Architecture, v1alpha1.ArchitectureARM64)
	}
	t.Architecture = cmp.Or(t.Architecture, v1alpha1.ArchitectureAMD64)
	// In the clouds a vCPU is half a core, but for Arm and a few families that the tables name.
	if t.Architecture == v1alpha1.ArchitectureARM64 {
		t.Cores = cmp.Or(t.Cores, t.VCPUs)
	}
	t.Cores = cmp.Or(t.Cores, (t.VCPUs+1)/2)
}

func architectureOf(word string) v1alpha1.Architecture {
	switch word = strings.ToLower(word); {
	case strings.Contains(word, "arm") || word == "aarch64":
		return v1alpha1.ArchitectureARM64
	case strings.Contains(word, "86") || word == "amd64" || word == "x64":
		return v1alpha1.ArchitectureAMD64
	}
	return ""
}
