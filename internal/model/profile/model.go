package profile

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/model/extrapolate"
)

// leastTransfer stands in for a cell without a transfer time where others have one: the fit needs positive values.
const leastTransfer = 1e-9

// Prediction is the response time of a request in seconds, with its 90% interval.
type Prediction struct {
	Seconds float64 `json:"seconds"`
	Low     float64 `json:"low"`
	High    float64 `json:"high"`
	// TransferSeconds is the part of Seconds that a faster CPU does not shorten.
	TransferSeconds float64 `json:"transferSeconds"`
	// Extrapolated is set outside the measured range of parallelism or concurrency.
	Extrapolated bool `json:"extrapolated"`
}

// Model predicts any cell from the measured ones. It is safe for concurrent use.
type Model struct {
	samples                  []v1alpha1.Sample
	tasks                    *v1alpha1.TaskProfile
	kind                     v1alpha1.Model
	parallelism, concurrency []int32
	// fitted are the cells behind compute and transfer: all of them, or in a sampled profile those of one worker.
	fitted            []v1alpha1.Sample
	compute, transfer *extrapolate.Surface
	transferGrows     bool
	// slicing is nil unless the slices of whole requests were measured.
	slicing *slicing
	noise   noise
	// leastReach is the least doubt about the logarithm of any cell, and speedSpread its standard deviation from one day to another.
	leastReach, speedSpread float64
	// sampled and contention are nil unless the profile is sampled. coreShare is then the part of its worker's CPU that a task uses alone.
	sampled    *Items
	contention *contention
	coreShare  float64
	notes      []string
}

// Fit builds a model from a table of whole requests alone.
func Fit(samples []v1alpha1.Sample, kind v1alpha1.Model) (*Model, error) {
	return FitWithTasks(samples, nil, kind)
}

// fitSurfaces fits compute and transfer apart, since they scale by different laws. Those laws
// hold for the mean slice, and not for the longest, which jumps with where the heavy items fall.
func (m *Model) fitSurfaces(cells []v1alpha1.Sample) (err error) {
	var compute, transfer []extrapolate.Point
	hasTransfer := false
	for _, s := range cells {
		part := func(seconds float64) extrapolate.Point {
			seconds /= m.slicing.imbalance(int(s.Parallelism))
			return extrapolate.Point{
				Parallelism: int(s.Parallelism), Concurrency: int(s.Concurrency),
				Seconds: seconds, StdErr: StdErr(s) * seconds / float64(s.MeanSeconds),
			}
		}
		compute = append(compute, part(float64(s.MeanSeconds)-float64(s.TransferSeconds)))
		transfer = append(transfer, part(max(float64(s.TransferSeconds), leastTransfer)))
		hasTransfer = hasTransfer || s.TransferSeconds > 0
	}
	m.fitted = cells
	if m.compute, err = extrapolate.FitOn(m.worker(), compute); err == nil && hasTransfer {
		m.transfer, err = extrapolate.Fit(transfer)
		m.transferGrows = transferGrows(cells)
	}
	if err != nil {
		return fault.Invalidf("profile: %w", err)
	}
	return nil
}

// worker leaves transfers out of a task's time, as the compute surface does.
func (m *Model) worker() extrapolate.Worker {
	if m.tasks == nil || m.tasks.Worker == nil {
		return extrapolate.Worker{}
	}
	summary, _ := Summarize(m.tasks)
	var cpu, computing float64
	for _, t := range summary.Times {
		if t.CPUSeconds > 0 {
			cpu, computing = cpu+float64(t.CPUSeconds), computing+float64(t.Seconds)-float64(t.TransferSeconds)
		}
	}
	worker := extrapolate.Worker{Cores: float64(m.tasks.Worker.Cores)}
	if computing > 0 {
		worker.TaskCores = cpu / computing
	}
	return worker
}

// Samples returns the table, one sample for each cell.
func (m *Model) Samples() []v1alpha1.Sample { return m.samples }

// Predict returns the response time of a request or, for a sampled profile, the time of a reference
// task while so many workers each run so many. Only the model Linear can fail.
func (m *Model) Predict(parallelism, concurrency int) (Prediction, error) {
	if m.sampled == nil {
		return m.predictCell(parallelism, concurrency)
	}
	p, err := m.predictCell(1, concurrency)
	fleet := m.contention.predict(parallelism)
	return Prediction{p.Seconds * fleet.Seconds, p.Low * fleet.Low, p.High * fleet.High, p.TransferSeconds * fleet.Seconds, p.Extrapolated || fleet.Extrapolated}, err
}

func (m *Model) predictCell(parallelism, concurrency int) (Prediction, error) {
	compute, imbalance := m.compute.Predict(parallelism, concurrency), m.slicing.imbalance(parallelism)
	transfer := m.predictTransfer(parallelism, concurrency)
	prediction := Prediction{
		Seconds:         (compute.Seconds + transfer.Seconds) * imbalance,
		Low:             (compute.Low + transfer.Low) * imbalance,
		High:            (compute.High + transfer.High) * imbalance * m.slicing.unseen(parallelism),
		TransferSeconds: transfer.Seconds * imbalance,
		Extrapolated:    outside(m.parallelism, parallelism) || outside(m.concurrency, concurrency),
	}
	if sample, ok := Find(m.fitted, int32(parallelism), int32(concurrency)); ok {
		prediction.Seconds = float64(sample.MeanSeconds) // free of the rounding in the sum of its parts
	} else if m.kind == v1alpha1.ModelLinear {
		seconds := m.line(int32(parallelism), int32(concurrency))
		if seconds <= 0 {
			return Prediction{}, fault.New(v1alpha1.ReasonFailed,
				"model Linear predicts %.4g s at parallelism %d and concurrency %d: a straight line reaches zero for an application that scales well; use model Auto",
				seconds, parallelism, concurrency)
		}
		prediction.TransferSeconds *= seconds / prediction.Seconds
		prediction.Seconds = seconds
	}
	// A line has no interval of its own, so it borrows Auto's, stretched to reach it.
	prediction.Low, prediction.High = min(prediction.Low, prediction.Seconds), max(prediction.High, prediction.Seconds)
	return prediction, nil
}

// Spread returns the root mean square, over the cells, of the standard deviation between requests
// relative to their mean. It is zero when no cell has one.
func (m *Model) Spread() float64 {
	var sum, cells float64
	for _, s := range m.samples {
		if s.StdDevSeconds > 0 {
			sum += math.Pow(float64(s.StdDevSeconds)/float64(s.MeanSeconds), 2)
			cells++
		}
	}
	return math.Sqrt(sum / max(cells, 1))
}

func outside(levels []int32, value int) bool {
	return value < int(levels[0]) || value > int(levels[len(levels)-1])
}
