package fleet

// queue is first in, first out. Its memory follows the number of requests that wait.
type queue struct {
	items []Request
	head  int
}

func (q *queue) len() int { return len(q.items) - q.head }

func (q *queue) front() *Request { return &q.items[q.head] }

func (q *queue) push(request Request) {
	if len(q.items) == cap(q.items) && q.head >= len(q.items)/2 {
		q.items = q.items[:copy(q.items, q.items[q.head:])]
		q.head = 0
	}
	q.items = append(q.items, request)
}

func (q *queue) pop() Request {
	q.head++
	return q.items[q.head-1]
}
