package resource

import "emusim.io/emusim/simulator/internal/kernel"

// Station is equal servers, such as cores, disks or one direction of a link. Since all jobs in
// service advance alike, one count of progress stands for them, and no event visits them all.
type Station struct {
	Meter
	kernel  *kernel.Kernel
	timer   kernel.Timer
	servers int32
	fair    bool
	// speed is what others leave of each server, and rate what each job in service gets.
	speed, rate float64
	progress    float64
	settled     kernel.Time
	serving     byEnd
	waiting     line
	// first is where serving starts out, so that one fetch from memory brings a station and its usual load.
	first [2]*Job
}

// NewStation returns an idle station. When its timer fires, the caller is to call Finish.
// A fair one serves all its jobs at once, and any other as many as it has servers.
func NewStation(k *kernel.Kernel, timer kernel.Timer, servers int32, fair bool) Station {
	return Station{kernel: k, timer: timer, servers: servers, fair: fair, speed: 1}
}

// Serving returns the number of jobs in service.
func (s *Station) Serving() int { return len(s.serving) }

// Waiting returns the number of jobs that are not.
func (s *Station) Waiting() int { return s.waiting.length }

// Add takes a job that needs one server for so many nanoseconds.
func (s *Station) Add(job *Job, work float64) {
	if s.settle(); s.serving == nil {
		s.serving = s.first[:0]
	}
	job.station, job.amount = s, min(work, float64(kernel.Horizon))
	s.waiting.push(job)
	s.reschedule()
}

// Finish takes out the job that is done, and returns its owner.
func (s *Station) Finish() int32 {
	job := s.serving[0]
	job.Withdraw()
	return job.Owner
}

// Withdraw takes a job out of its station, if it is in one.
func (job *Job) Withdraw() {
	s := job.station
	if s == nil {
		return
	}
	s.settle()
	if job.station = nil; job.waiting {
		s.waiting.remove(job)
	} else {
		s.serving.remove(job)
	}
	s.reschedule()
}

// SetSpeed slows the servers from now on.
func (s *Station) SetSpeed(speed float64) {
	if speed != s.speed {
		s.settle()
		s.speed = speed
		s.reschedule()
	}
}

func (s *Station) settle() {
	now := s.kernel.Now()
	if len(s.serving) == 0 {
		s.progress = 0 // which keeps its precision
	} else {
		s.progress += float64(now-s.settled) * s.rate
	}
	s.settled = now
}

func (s *Station) reschedule() {
	for s.waiting.length > 0 && (s.fair || len(s.serving) < int(s.servers)) {
		job := s.waiting.first
		s.waiting.remove(job)
		job.amount += s.progress
		s.serving.push(job)
	}
	jobs, servers := float64(len(s.serving)), float64(s.servers)
	s.Set(s.settled, min(jobs/servers, 1), max(jobs-servers, 0)+float64(s.waiting.length))
	if jobs == 0 {
		s.kernel.Cancel(s.timer)
		return
	}
	s.rate = s.speed * min(servers/jobs, 1)
	s.kernel.Set(s.timer, kernel.FromNanoseconds(max(s.serving[0].amount-s.progress, 0)/s.rate))
}

// SetServers changes the number of servers of an idle station.
func (s *Station) SetServers(servers int32) { s.servers = servers }
