package scenario

import (
	"fmt"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/stats"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// backlogShare is how long after the end of arrivals, relative to their length, a request may
// start before the fleet counts as having fallen behind.
const backlogShare = 0.1

// Outcome is a scenario, and what helps to explain it.
type Outcome struct {
	v1alpha1.Scenario
	// Contended is set when any request waited, shared a VM or found no room.
	Contended bool `json:"contended,omitempty"`
	// Backlog is set when a queue was still long when arrivals stopped.
	Backlog bool `json:"backlog,omitempty"`
}

// round holds the figures of one round. One with nothing under it is NaN.
type round struct {
	submitted, completed, rejected, oversized, acceptance float64
	mean, stdDev, p50, p95, p99                           float64
	utilization, vmHours, cost, extrapolated              float64
	contended, backlog                                    bool
}

func (r *Runner) measure(c Case, tally *fleet.Tally) round {
	duration := kernel.Time(r.Spec.Duration.Value())
	end, vms := max(tally.End, duration), float64(c.VMs)
	none, response := math.NaN(), &tally.Response
	figures := round{
		submitted: float64(tally.Submitted), completed: float64(response.Count()),
		rejected: float64(tally.Rejected), oversized: float64(tally.Oversized),
		acceptance: float64(response.Count()) / float64(tally.Submitted),
		mean:       none, stdDev: none, p50: none, p95: none, p99: none, cost: none, extrapolated: none,
		utilization: tally.CoreTime / (float64(end) * vms * float64(r.cores(c))),
		vmHours:     vms * end.Seconds() / 3600,
		contended:   tally.PeakLoad > 1 || tally.Queued > 0 || tally.Rejected > tally.Oversized,
		backlog:     duration > 0 && float64(tally.LastStart) > (1+backlogShare)*float64(duration),
	}
	if response.Count() > 0 {
		figures.mean, figures.stdDev = response.Mean(), response.StdDev()
		figures.p50, figures.p95, figures.p99 = response.Percentile(50), response.Percentile(95), response.Percentile(99)
	}
	if r.Model != nil {
		figures.extrapolated = tally.ExtrapolatedTaskTime / tally.TaskTime
	}
	if price := c.VMType.PricePerHour; price != nil {
		figures.cost = vms * r.billed(end).Seconds() / 3600 * float64(*price)
	}
	return figures
}

func (r *Runner) billed(lease kernel.Time) kernel.Time {
	increment := kernel.Second
	if billing := r.Spec.Fleet.Billing; billing != nil {
		increment = min(max(kernel.Time(billing.Increment.Value()), 1), kernel.Horizon)
	}
	return (lease + increment - 1) / increment * increment
}

func (r *Runner) summarise(c Case, rounds []round) Outcome {
	of := func(figure func(*round) float64) *v1alpha1.Estimate {
		values := make([]float64, 0, len(rounds))
		for i := range rounds {
			if value := figure(&rounds[i]); !math.IsNaN(value) {
				values = append(values, value)
			}
		}
		if len(values) == 0 {
			return nil
		}
		mean, ci95 := stats.MeanCI95(values)
		if len(values) == 1 && r.Random() {
			return &v1alpha1.Estimate{Mean: mean}
		}
		return &v1alpha1.Estimate{Mean: mean, CI95: &ci95}
	}
	outcome := Outcome{Scenario: v1alpha1.Scenario{
		Name:      Name(c.VMs, c.VMType.Name),
		VMs:       c.VMs,
		VMType:    c.VMType.Name,
		Submitted: *of(func(x *round) float64 { return x.submitted }),
		Completed: *of(func(x *round) float64 { return x.completed }),
		Rejected:  *of(func(x *round) float64 { return x.rejected }),
		Oversized: *of(func(x *round) float64 { return x.oversized }),
		Service: v1alpha1.Service{
			AcceptanceRatio:     of(func(x *round) float64 { return x.acceptance }),
			MeanResponseSeconds: of(func(x *round) float64 { return x.mean }),
			P95ResponseSeconds:  of(func(x *round) float64 { return x.p95 }),
			P99ResponseSeconds:  of(func(x *round) float64 { return x.p99 }),
		},
		P50ResponseSeconds:    of(func(x *round) float64 { return x.p50 }),
		StdDevResponseSeconds: of(func(x *round) float64 { return x.stdDev }),
		Utilization:           of(func(x *round) float64 { return x.utilization }),
		VMHours:               *of(func(x *round) float64 { return x.vmHours }),
		Cost:                  of(func(x *round) float64 { return x.cost }),
		ExtrapolatedRatio:     of(func(x *round) float64 { return x.extrapolated }),
	}}
	for i := range rounds {
		outcome.Contended = outcome.Contended || rounds[i].contended
		outcome.Backlog = outcome.Backlog || rounds[i].backlog
	}
	return outcome
}

// Name returns the name of the scenario with so many VMs of a type.
func Name(vms int32, vmType v1alpha1.Name) string {
	if vmType == "" {
		return fmt.Sprintf("%d-vms", vms)
	}
	return fmt.Sprintf("%d-%s", vms, vmType)
}
