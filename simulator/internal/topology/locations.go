package topology

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// location is the copies of a rack or of a data centre.
type location struct {
	Copies
	fabric *Part
	// A rack has a parent, which holds perParent of it in each copy, and an uplink.
	parent    *location
	perParent int32
	in, out   *Part
}

// centre is one copy of a data centre.
type centre struct {
	*location
	copy int32
}

// layout is what is needed only while the hardware is laid out.
type layout struct {
	*Topology
	names     *directory
	locations map[v1alpha1.Name]*location
	// only is the data centre of what names none, and nil if there are several.
	only     *location
	machines int
}

func (l *layout) replicate(kind string, c v1alpha1.Component, parents int32, next *int, limit int) (Copies, error) {
	copies, err := copiesOf(kind, c, parents, *next, limit)
	if err != nil {
		return copies, err
	}
	*next += int(copies.Count)
	return copies, l.names.add(copies)
}

func (l *layout) addLocations(spec *v1alpha1.Infrastructure) error {
	var centres, racks int
	for _, dataCentre := range spec.DataCentres {
		copies, err := l.replicate("data centre", dataCentre.Component, 1, &centres, maxCentres)
		if err != nil {
			return err
		}
		at := &location{Copies: copies, fabric: l.addBandwidth(copies, "switch", dataCentre.Switch)}
		for i := range at.Count {
			l.centres = append(l.centres, centre{at, i})
		}
		l.locations[dataCentre.Name] = at
	}
	if len(l.centres) == 0 {
		l.centres = []centre{{location: &location{Copies: Copies{Count: 1}}}}
	}
	if len(spec.DataCentres) <= 1 {
		l.only = l.centres[0].location
	}
	for _, rack := range spec.Racks {
		parent, err := l.locate("rack", rack.Name, rack.Location)
		if err != nil {
			return err
		} else if parent.parent != nil {
			return fault.Invalidf("rack %s: location %s is a rack, not a data centre", rack.Name, rack.Location)
		}
		copies, err := l.replicate("rack", rack.Component, parent.Count, &racks, maxRacks)
		if err != nil {
			return err
		}
		l.locations[rack.Name] = &location{
			Copies: copies, parent: parent, perParent: max(rack.Count, 1), fabric: l.addBandwidth(copies, "switch", rack.Switch),
			in: l.addBandwidth(copies, "uplink-in", rack.Uplink), out: l.addBandwidth(copies, "uplink-out", rack.Uplink),
		}
	}
	return nil
}

func (l *layout) locate(kind string, name, where v1alpha1.Name) (*location, error) {
	switch {
	case where == "" && l.only == nil:
		return nil, fault.Invalidf("%s %s needs a location, since there are several data centres", kind, name)
	case where == "":
		return l.only, nil
	case l.locations[where] == nil:
		return nil, fault.Invalidf("%s %s: location %s is neither a rack nor a data centre", kind, name, where)
	}
	return l.locations[where], nil
}

// place returns the copy of a location that holds a machine. The location must be its own, or the parent of that.
func (m Machine) place(at *location) int32 {
	i := m.Copy / m.perLocation
	if at != m.location {
		i /= m.location.perParent
	}
	return i
}

func (m Machine) dataCentre() *location {
	if m.location.parent != nil {
		return m.location.parent
	}
	return m.location
}

// Nearest returns the copies of a server that are in a machine's rack, or else in its data centre, or else all.
func (g *Group) Nearest(from Machine) Span {
	first, count := int32(0), g.Count
	if centre := from.dataCentre(); g.location == from.location {
		first, count = from.place(g.location)*g.perLocation, g.perLocation
	} else if (Machine{Group: g}).dataCentre() == centre {
		count = g.Count / centre.Count
		first = from.place(centre) * count
	}
	return Span{first, count}
}
