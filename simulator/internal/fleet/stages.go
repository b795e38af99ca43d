package fleet

// chain is a request's copy of its Chain.
type chain struct {
	bags []Request
	// next is the place of the first bag that has not been let in.
	own, next int
}

// beginChain puts a request's first stage in the place of its own bag.
func (lg *ledger) beginChain(id int32) {
	r := &lg.requests[id]
	c := &r.chain
	c.bags, c.own = append(c.bags[:0], r.Chain.Bags...), r.Chain.Own
	r.Chain = nil // the caller uses it again
	c.bags[c.own] = r.Request
	lg.beginStageOf(id)
}

func (lg *ledger) beginStageOf(id int32) {
	r := &lg.requests[id]
	r.Request = r.chain.bags[r.chain.next]
	r.chain.next++
	lg.unfinished[id] = int32(r.Tasks)
	if lg.config.Needs {
		r.types = lg.typesFor(r)
	}
}

// advance lets in a request's next stage, and reports whether it had one. That keeps the request's place in the line.
func (lg *ledger) advance(id int32) bool {
	r := &lg.requests[id]
	if r.failed || r.chain.next == len(r.chain.bags) {
		return false
	}
	lg.beginStageOf(id)
	lg.tally.Tasks += int64(r.Tasks)
	lg.line.add(queueEntry{request: id, tasks: int32(r.Tasks)}, behind)
	return true
}

// endChain gives a request its own bag back, by which it is counted.
func (r *request) endChain() {
	r.Request = r.chain.bags[r.chain.own]
	r.chain.bags, r.chain.next = r.chain.bags[:0], 0
}

// laterWork estimates the nanoseconds of the stages that have not been let in.
func (sh *shape) laterWork(r *request) float64 { return sh.workOfBags(r.chain.bags[r.chain.next:]) }

// otherStagesWork estimates those of all stages but a request's own bag, whether or not its chain has begun.
func (sh *shape) otherStagesWork(r *request) float64 {
	bags, own := r.chain.bags, r.chain.own
	if r.Chain != nil {
		bags, own = r.Chain.Bags, r.Chain.Own
	} else if len(bags) == 0 {
		return 0
	}
	return sh.workOfBags(bags[:own]) + sh.workOfBags(bags[own+1:])
}

func (sh *shape) workOfBags(bags []Request) (work float64) {
	for i := range bags {
		work += float64(bags[i].Tasks) * sh.workOf(&request{Request: bags[i]})
	}
	return work
}
