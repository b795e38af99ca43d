package resource

// Job is one demand on a station or a pool. Its owner keeps it in place until it is done or withdrawn.
type Job struct {
	// Owner is passed on when the job is done, or has its tokens.
	Owner int32
	// position is the index in a station's heap, while the job is served.
	position int32
	// amount is nanoseconds of work or a number of tokens, and once served the station's progress at which it ends.
	amount         float64
	station        *Station
	waiting        bool
	previous, next *Job
}

// line is first in, first out, and lets a job leave from anywhere.
type line struct {
	first, last *Job
	length      int
}

func (l *line) push(job *Job) {
	job.previous, job.next, job.waiting = l.last, nil, true
	if l.last == nil {
		l.first = job
	} else {
		l.last.next = job
	}
	l.last = job
	l.length++
}

func (l *line) remove(job *Job) {
	if job.previous == nil {
		l.first = job.next
	} else {
		job.previous.next = job.next
	}
	if job.next == nil {
		l.last = job.previous
	} else {
		job.next.previous = job.previous
	}
	job.waiting = false
	l.length--
}

// byEnd is a heap of the jobs in service, the first to end on top.
type byEnd []*Job

func (h *byEnd) push(job *Job) {
	*h = append(*h, job)
	h.sift(len(*h)-1, job)
}

func (h *byEnd) remove(job *Job) {
	last := (*h)[len(*h)-1]
	if *h = (*h)[:len(*h)-1]; last != job {
		h.sift(int(job.position), last)
	}
}

// sift moves the hole at i to where job belongs.
func (h byEnd) sift(i int, job *Job) {
	for i > 0 && job.amount < h[(i-1)/2].amount {
		i = h.fill(i, (i-1)/2)
	}
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].amount < h[child].amount {
			child++
		}
		if h[child].amount >= job.amount {
			break
		}
		i = h.fill(i, child)
	}
	h[i], job.position = job, int32(i)
}

// fill moves a job into the hole, and returns the new hole.
func (h byEnd) fill(hole, from int) int {
	h[hole] = h[from]
	h[hole].position = int32(hole)
	return from
}
