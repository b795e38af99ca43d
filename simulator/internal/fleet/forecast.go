package fleet

import "emusim.io/emusim/simulator/internal/index"

// forecast counts how many tasks of one request the fleet would have room for, if some running tasks were gone.
type forecast struct {
	r   *request
	vms []vmForecast
	// room is the sum over the VMs.
	room int
}

type vmForecast struct {
	// slots is zero for a VM that the request cannot use.
	slots, load int
	free        index.Room
}

func (p *forecast) roomOn(v *vmForecast) int {
	most := max(v.slots-v.load, 0)
	if p.r.spreads() {
		most = min(most, 1)
	}
	return v.free.Times(p.r.need(), most)
}

// begin looks at the VMs that serve, of some types.
func (p *forecast) begin(c *common, r *request, among typeSet) {
	p.r, p.room, p.vms = r, 0, p.vms[:0]
	for i := range c.vms {
		p.vms = append(p.vms, vmForecast{})
		if c.vms[i].vmType != nil && c.vms[i].serving() && among.has(c.vms[i].vmType) {
			p.open(c, int32(i))
		}
	}
}

func (p *forecast) open(c *common, i int32) {
	v := &c.vms[i]
	p.vms[i] = vmForecast{v.vmType.slots, len(v.tasks), c.leases[i].free}
	p.room += p.roomOn(&p.vms[i])
}

func (p *forecast) uses(i int32) bool { return p.vms[i].slots > 0 }

// place puts so many tasks of another request on a VM, or with a negative number takes them off.
func (p *forecast) place(i int32, other *request, tasks int) {
	if v := &p.vms[i]; p.uses(i) {
		p.room -= p.roomOn(v)
		v.load, v.free = v.load+tasks, v.free.Less(other.need(), tasks)
		p.room += p.roomOn(v)
	}
}
