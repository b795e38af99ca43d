package link

import "emusim.io/emusim/api/v1alpha1"

// Sites holds the links of a run, over which its workers are dealt in turn.
type Sites struct {
	names []string
	links []*Link
}

// NewSites returns one link for each site.
func NewSites(specs []v1alpha1.Site) (s Sites) {
	for _, site := range specs {
		s.names, s.links = append(s.names, string(site.Name)), append(s.links, newLink(site.Latency.Value(), site.BandwidthMbps))
	}
	return s
}

// Of returns the site of a worker's slot. Where there are none, the link is nil.
func (s Sites) Of(slot int) (name string, link *Link) {
	if len(s.links) == 0 {
		return "", nil
	}
	return s.names[slot%len(s.links)], s.links[slot%len(s.links)]
}
