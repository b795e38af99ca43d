package sweep

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/stats"
)

// repetition is one measurement of a cell.
type repetition struct {
	// timings has a row for each piece of work: the whole request, or each reference task.
	timings [][]deployer.Timing
	slices  []v1alpha1.TaskTime
	took    time.Duration
}

// tally is what is known of a cell.
type tally struct {
	v1alpha1.Cell
	// earlier is what an earlier driver measured, and sample is that and the rest together.
	earlier, sample v1alpha1.Sample

	means, transfers []float64
	// totals has a row for each piece of work, and sliceSeconds one for each slice.
	totals, sliceSeconds [][]float64
	spent                time.Duration
}

func (t *tally) measured() bool { return t.sample.MeanSeconds > 0 }

// add takes the interval across repetitions, since the requests of one slow each other and are not independent.
func (t *tally) add(r repetition) {
	if t.totals == nil {
		t.totals, t.sliceSeconds = make([][]float64, len(r.timings)), make([][]float64, len(r.slices))
		t.means = meansOf(t.earlier)
		t.transfers = slices.Repeat([]float64{float64(t.earlier.TransferSeconds)}, len(t.means))
	}
	var totals, transfers []float64
	for i, row := range r.timings {
		for _, timing := range row {
			totals, transfers = append(totals, timing.Total.Seconds()), append(transfers, timing.Transfer.Seconds())
			t.totals[i] = append(t.totals[i], timing.Total.Seconds())
		}
	}
	for i, slice := range r.slices {
		t.sliceSeconds[i] = append(t.sliceSeconds[i], float64(slice.Seconds))
	}
	t.means, t.transfers, t.spent = append(t.means, stat.Mean(totals, nil)), append(t.transfers, stat.Mean(transfers, nil)), t.spent+r.took

	mean, ci95 := stats.MeanCI95(t.means)
	transfer := stat.Mean(t.transfers, nil)
	t.sample = v1alpha1.Sample{
		Parallelism: t.Parallelism, Concurrency: t.Concurrency, Repetitions: int32(len(t.means)),
		MeanSeconds: v1alpha1.Positive(mean), CI95Seconds: v1alpha1.Amount(ci95),
		TransferSeconds: v1alpha1.Amount(transfer), ComputeSeconds: v1alpha1.Amount(mean - transfer),
	}
	squares, freedom := scatter(t.totals)
	if earlier := float64(int(t.earlier.Repetitions)*len(totals) - len(t.totals)); earlier > 0 {
		squares, freedom = squares+earlier*math.Pow(float64(t.earlier.StdDevSeconds), 2), freedom+earlier
	}
	if freedom > 0 {
		t.sample.StdDevSeconds = v1alpha1.Amount(math.Sqrt(squares / freedom))
	}
}

// scatter sums the squared distances of values from their own row's mean, which leaves out how the rows differ.
func scatter(rows [][]float64) (squares, freedom float64) {
	for _, row := range rows {
		if others := float64(len(row) - 1); others > 0 {
			squares, freedom = squares+others*stat.Variance(row, nil), freedom+others
		}
	}
	return squares, freedom
}

// meansOf returns repetitions with a sample's mean and interval. They stand in for the real ones, which no checkpoint keeps.
func meansOf(sample v1alpha1.Sample) []float64 {
	count := int(sample.Repetitions)
	means := slices.Repeat([]float64{float64(sample.MeanSeconds)}, count)
	if count > 1 {
		stdDev := float64(sample.CI95Seconds) * math.Sqrt(float64(count)) / stats.Student95(count)
		distance := stdDev * math.Sqrt(float64(count-1)/2)
		means[0], means[1] = means[0]-distance, means[1]+distance
	}
	return means
}
