package resource

import "emusim.io/emusim/simulator/internal/kernel"

// Pool lends tokens in order of arrival. A small claim does not overtake a large one.
type Pool struct {
	Meter
	size, free float64
	waiting    line
	granted    func(owner int32)
}

// NewPool returns a full pool, which calls granted for each job that gets its tokens after a wait.
func NewPool(tokens int32, granted func(owner int32)) Pool {
	return Pool{size: float64(tokens), free: float64(tokens), granted: granted}
}

// Claim takes tokens, or reports false and makes the job wait for them.
func (p *Pool) Claim(now kernel.Time, job *Job, tokens int32) bool {
	job.amount = float64(tokens)
	ok := p.waiting.length == 0 && job.amount <= p.free
	if ok {
		p.free -= job.amount
	} else {
		p.waiting.push(job)
	}
	p.lend(now)
	return ok
}

// Release undoes a Claim, whether the job has its tokens or still waits.
func (p *Pool) Release(now kernel.Time, job *Job, tokens int32) {
	if job.waiting {
		p.waiting.remove(job)
	} else {
		p.free += float64(tokens)
	}
	p.lend(now)
}

func (p *Pool) lend(now kernel.Time) {
	for job := p.waiting.first; job != nil && job.amount <= p.free; job = p.waiting.first {
		p.waiting.remove(job)
		p.free -= job.amount
		p.granted(job.Owner)
	}
	p.Set(now, 1-p.free/p.size, float64(p.waiting.length))
}
