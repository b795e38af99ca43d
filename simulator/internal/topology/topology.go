// Package topology checks an infrastructure and its timeline, and resolves every name in them.
// What it returns is never changed, so all rounds share it.
package topology

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/simulator/internal/kernel"
)

const (
	// MaxEvents bounds one round.
	MaxEvents = 1e9
	// MaxRequests bounds those that are under way at once.
	MaxRequests = 500_000

	// MaxVMsPerHost bounds the work of sharing out an overcommitted host.
	MaxVMsPerHost = 1000

	maxMachines, maxRacks, maxCentres = 200_000, 100_000, 64
	maxVMs                            = 500_000
	// maxListed is the most copies that detail: Each may list.
	maxListed = 200
)

// Topology is an infrastructure with its copies laid out.
type Topology struct {
	Parts []*Part
	// Stations and Pools count the resources of all parts.
	Stations, Pools int32
	// Machines has the hosts first, and Hosts counts them.
	Machines            []Machine
	Hosts               int32
	HostGroups, Servers []*Group

	Workflows []*Workflow
	// Boot may be nil.
	Boot    *Workflow
	Streams []Stream
	WarmUp  kernel.Time

	Events []Event
	VMs    []*VM
	// Guests counts the copies of all VMs.
	Guests int32
	// Warnings concern the inputs, and name settings that have no effect.
	Warnings []string

	centres []centre
	// routes holds the way from each data centre to each other.
	routes [][][]Hop
}

// Of lays out a simulation that has an infrastructure, and reads its files.
func Of(spec v1alpha1.Simulation, files fs.FS) (*Topology, error) {
	infrastructure, duration := spec.Infrastructure, spec.Duration.Value().Seconds()
	b := &Topology{WarmUp: kernel.FromDuration(infrastructure.WarmUp.Value())}
	if b.WarmUp > 0 && b.WarmUp.Seconds() >= duration {
		return nil, fault.Invalidf("duration must be longer than infrastructure.warmUp")
	}
	if err := b.layOut(infrastructure); err != nil {
		return nil, err
	}
	if err := b.addWorkflows(infrastructure); err != nil {
		return nil, err
	}
	if err := b.addStreams(infrastructure.Streams, duration); err != nil {
		return nil, err
	}
	if err := b.checkWorkflows(); err != nil {
		return nil, err
	}
	if err := b.addTimeline(spec.Timeline, duration, files); err != nil {
		return nil, err
	}
	return b, nil
}

// Random reports whether rounds can differ.
func (b *Topology) Random() bool {
	return slices.ContainsFunc(b.Streams, func(s Stream) bool { return !s.Gap.Fixed }) ||
		slices.ContainsFunc(b.Workflows, func(w *Workflow) bool { return w.used && w.Random })
}

func (b *Topology) warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(b.Warnings, warning) {
		b.Warnings = append(b.Warnings, warning)
	}
}

// Copies is a component as often as there is one.
type Copies struct {
	Name   string
	Detail v1alpha1.Detail
	// First is the index of the first among all of its kind.
	First, Count int32
}

// copiesOf replicates a component in each of so many parents. It takes indices from next, up to a limit.
func copiesOf(kind string, c v1alpha1.Component, parents int32, next, limit int) (Copies, error) {
	count := int(max(c.Count, 1)) * int(parents)
	if next+count > limit {
		return Copies{}, fault.Invalidf("%s %s makes %d copies, and the limit for all of its kind is %d", kind, c.Name, count, limit)
	}
	copies := Copies{string(c.Name), cmp.Or(c.Detail, v1alpha1.DetailSummary), int32(next), int32(count)}
	return copies, copies.checkDetail(kind)
}

func (c Copies) checkDetail(kind string) error {
	if c.Detail == v1alpha1.DetailEach && c.Count > maxListed {
		return fault.Invalidf("%s %s has %d copies, and detail: Each lists up to %d; give those of interest an entry of their own", kind, c.Name, c.Count, maxListed)
	}
	return nil
}

// NameOf names a copy, counting from zero.
func (c Copies) NameOf(i int32) string {
	if c.Count == 1 {
		return c.Name
	}
	return fmt.Sprintf("%s-%d", c.Name, i)
}

// Rows returns how many entries a result has for the copies.
func (c Copies) Rows() int32 {
	switch c.Detail {
	case v1alpha1.DetailNone:
		return 0
	case v1alpha1.DetailEach:
		return c.Count
	default:
		return 1
	}
}
