package extrapolate

const (
	// leastRiseNoise is the noise allowed for in a rise, however well the repeats agree.
	leastRiseNoise = 0.01
	// luck is how many times smaller than the noise the best of a few held-out errors can be by chance.
	luck = 20
)

// tolerances are the standard deviations against which an ensemble judges its evidence.
type tolerances struct {
	tie       float64 // for telling the laws' held-out errors apart
	overhead  float64 // for giving weight to the overhead law
	suspicion float64 // for letting the overhead law widen the interval
	rise      float64 // for believing a rise in the last step
}

// newTolerances takes the best law's held-out error for noise where nothing else tells.
func newTolerances(bestMiss float64, cellNoise noise) tolerances {
	// Only a miss too small to be luck shows that a law is exact.
	misfit := max(bestMiss, min(luck*bestMiss, assumedNoise), leastNoise)
	if !cellNoise.known {
		return tolerances{tie: misfit, overhead: misfit, suspicion: misfit, rise: misfit}
	}
	overhead := max(misfit, cellNoise.deviation)
	return tolerances{
		// A held-out error carries the noise of its cell and of those that predict it.
		tie:       max(misfit, 2*cellNoise.deviation),
		overhead:  overhead,
		suspicion: min(overhead, max(cellNoise.deviation, leastRiseNoise/2)),
		rise:      cellNoise.deviation,
	}
}
