package simulator

import "sync"

// progressSteps is the total that Options.Progress is told.
const progressSteps = 100

// meter turns the work on parts into a share of the whole, which never falls.
type meter struct {
	report func(done, total int)

	mutex sync.Mutex
	// share is what has been reported, and from what it was when the present parts were named.
	share, from float64
	// efforts and played are in batches of rounds, and done is a share. All are by part. later is the effort of the parts that will follow.
	efforts, played, done []float64
	later                 float64
}

// expect begins on some parts, which share what is left with those that will follow.
func (m *meter) expect(efforts []float64, later float64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.from, m.efforts, m.later = m.share, efforts, later
	m.played, m.done = make([]float64, len(efforts)), make([]float64, len(efforts))
	m.update()
}

// advance notes that a part has played some of a batch of rounds. It may need more than was expected, so the last steps are ever shorter.
func (m *meter) advance(part int, batches float64) {
	const knee = 0.7
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.played[part] += batches
	m.done[part] = m.played[part] / m.efforts[part]
	if beyond := m.done[part] - knee; beyond > 0 {
		m.done[part] = 1 - (1-knee)*(1-knee)/(1-knee+beyond)
	}
	m.update()
}

func (m *meter) finish(part int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done[part] = 1
	m.update()
}

func (m *meter) update() {
	done, all := 0.0, m.later
	for i, effort := range m.efforts {
		done, all = done+m.done[i]*effort, all+effort
	}
	m.share = m.from + (1-m.from)*done/all
	// The last step is done only when the result is.
	m.report(min(int(m.share*progressSteps), progressSteps-1), progressSteps)
}
