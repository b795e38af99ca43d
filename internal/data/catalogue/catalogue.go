// Package catalogue reads lists of instance types and their prices, and holds those that come with emusim.
package catalogue

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
)

// List is the types of one region.
type List struct {
	// Name is a file's path, or Shipped.
	Name         string
	Cloud        v1alpha1.Cloud
	Region, Date string
	Currency     v1alpha1.Currency
	Types        []Type
	// Notes say what was left out of a file, or had to be assumed.
	Notes []string
}

// Shipped is the name of the lists that come with emusim.
const Shipped = "emusim's own list"

// Load returns the list that a spec names, with its prices in place. The currency is the user's, and may be empty.
func Load(files fs.FS, spec v1alpha1.Catalogue, currency v1alpha1.Currency) (list *List, err error) {
	if spec.Path == "" {
		list, err = shipped(spec.Cloud, string(spec.Region))
	} else {
		list, err = read(files, spec)
	}
	if err != nil {
		return nil, err
	}
	if currency != "" && list.Currency != "" && currency != list.Currency {
		return nil, fault.Invalidf("the prices of %s are in %s, and emusim does not convert them to %s; leave fleet.currency out", list.Name, list.Currency, currency)
	}
	list.Currency = cmp.Or(list.Currency, currency)
	return list, list.price(spec)
}

// price gives the user's prices to a list that has none, and otherwise leaves out the types that lack one.
func (l *List) price(spec v1alpha1.Catalogue) error {
	own := spec.PricePerCoreHour+spec.PricePerGiBHour > 0
	switch listed := slices.ContainsFunc(l.Types, Type.hasPrice); {
	case listed && own:
		return fault.Invalidf("%s has prices of its own; leave pricePerCoreHour and pricePerGiBHour out, or use discount", l.Name)
	case !listed && !own:
		return fault.Invalidf("%s has no prices for these types; set fleet.catalogue.pricePerCoreHour, and pricePerGiBHour", l.Name)
	case own:
		l.Date = spec.Date // that of the shapes says nothing of the prices
	}
	for i := range l.Types {
		t := &l.Types[i]
		if own {
			t.Price = float64(t.VCPUs)*float64(spec.PricePerCoreHour) + float64(t.MemoryMiB)/1024*float64(spec.PricePerGiBHour)
		}
		t.Price *= 1 - float64(spec.Discount)
	}
	var unpriced []string
	for _, t := range l.Types {
		if !t.hasPrice() && l.Name != Shipped {
			unpriced = append(unpriced, t.Name)
		}
	}
	l.note(unpriced, "left out for want of a price")
	l.Types = slices.DeleteFunc(l.Types, func(t Type) bool { return !t.hasPrice() })
	return nil
}

// Find returns the type of a name, in any case.
func (l *List) Find(name v1alpha1.Name) (Type, bool) {
	i := slices.IndexFunc(l.Types, func(t Type) bool { return strings.EqualFold(t.Name, string(name)) })
	if i < 0 {
		return Type{}, false
	}
	return l.Types[i], true
}

// HasFamilyOf reports whether a name begins as those of some types do.
func (l *List) HasFamilyOf(name v1alpha1.Name) bool {
	family := familyOf(string(name))
	return family != string(name) && slices.ContainsFunc(l.Types, func(t Type) bool { return t.isOf(v1alpha1.Name(family)) })
}

// Place names the list in a message.
func (l *List) Place() string {
	if l.Region == "" {
		return l.Name
	}
	return l.Name + " for " + l.Region
}

// Narrow returns the types that a spec allows. The architecture is the one to take where it names neither that nor families.
func (l *List) Narrow(spec v1alpha1.Catalogue, usual v1alpha1.Architecture) ([]Type, error) {
	for _, family := range spec.Families {
		if !slices.ContainsFunc(l.Types, func(t Type) bool { return t.isOf(family) }) {
			return nil, fault.Invalidf("fleet.catalogue.families: %s has no family or type %s; it has %s", l.Place(), family, l.familiesLike(family))
		}
	}
	architecture := cmp.Or(spec.Architecture, usual)
	if spec.Families != nil {
		architecture = cmp.Or(spec.Architecture, v1alpha1.ArchitectureAny)
	}
	types := slices.Clone(l.Types)
	for _, rule := range []struct {
		lack   string
		allows func(Type) bool
	}{
		{"that is among the families", func(t Type) bool { return spec.Families == nil || slices.ContainsFunc(spec.Families, t.isOf) }},
		{"but those that count only when families names them", func(t Type) bool { return spec.Families != nil || t.Caveat == "" }},
		{"for the architecture " + string(architecture), func(t Type) bool {
			return architecture == v1alpha1.ArchitectureAny || cmp.Or(t.Architecture, architecture) == architecture
		}},
		{"between minVCPUs and maxVCPUs", func(t Type) bool { return t.VCPUs >= spec.MinVCPUs && (spec.MaxVCPUs == 0 || t.VCPUs <= spec.MaxVCPUs) }},
		{fmt.Sprintf("with a price for the market %s; name a list that has such prices in path", cmp.Or(spec.Market, v1alpha1.PlanOnDemand)),
			func(t Type) bool { return t.PriceOn(spec.Market) > 0 }},
	} {
		before := len(types)
		types = slices.DeleteFunc(types, func(t Type) bool { return !rule.allows(t) })
		if len(types) == 0 {
			return nil, fault.Invalidf("fleet.catalogue: of %s in %s, there is none %s", text.Several(before, "type"), l.Place(), rule.lack)
		}
	}
	return types, nil
}

// familiesLike lists a few families, those first that begin as a name does.
func (l *List) familiesLike(name v1alpha1.Name) string {
	const shown = 8
	var families []string
	for _, t := range l.Types {
		families = append(families, t.Family)
	}
	shared := func(family string) (letters int) {
		for letters < min(len(family), len(name)) && strings.EqualFold(family[letters:letters+1], string(name[letters])) {
			letters++
		}
		return letters
	}
	slices.SortFunc(families, func(a, b string) int { return cmp.Or(cmp.Compare(shared(b), shared(a)), cmp.Compare(a, b)) })
	families = slices.Compact(families)
	if len(families) > shown {
		return strings.Join(families[:shown], ", ") + " and others"
	}
	return strings.Join(families, ", ")
}

func unknownRegion(name, region string, regions []string) error {
	advice := ""
	if name == Shipped {
		advice = "; for others, name a list of your own in fleet.catalogue.path"
	}
	if region == "" {
		return fault.Invalidf("%s has several regions; set fleet.catalogue.region to one of %.600s", name, strings.Join(regions, ", "))
	}
	return fault.Invalidf("%s has no region %s, only %.600s%s", name, region, strings.Join(regions, ", "), advice)
}
