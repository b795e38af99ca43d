package topology

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Part is one resource in each copy of a component. Its First counts among the pools if it has
// tokens, and else among the stations.
type Part struct {
	Copies
	// Label tells it from the other parts of its component.
	Label           string
	Servers, Tokens int32
	Fair            bool
	// NanosPerMegabyte and Latency are those of bandwidth.
	NanosPerMegabyte float64
	Latency          kernel.Time
	// labels are those of each copy, where they differ.
	labels []string
}

// Title names all copies.
func (p *Part) Title() string { return p.Name + "/" + p.Label }

// TitleOf names one copy.
func (p *Part) TitleOf(i int32) string {
	if p.labels != nil {
		return p.Name + "/" + p.labels[i]
	}
	return p.NameOf(i) + "/" + p.Label
}

func (b *Topology) addPart(p Part) *Part {
	next := &b.Stations
	if p.Tokens > 0 {
		next = &b.Pools
	}
	p.First = *next
	*next += p.Count
	b.Parts = append(b.Parts, &p)
	return &p
}

// addBandwidth returns nil for what has no limit.
func (b *Topology) addBandwidth(of Copies, label string, spec *v1alpha1.Bandwidth) *Part {
	if spec == nil {
		return nil
	}
	return b.addPart(Part{
		Copies: of, Label: label, Servers: 1, Fair: spec.Sharing == v1alpha1.SharingFair,
		NanosPerMegabyte: float64(kernel.Second) / spec.MegabytesPerSecond, Latency: kernel.FromDuration(spec.Latency.Value()),
	})
}
