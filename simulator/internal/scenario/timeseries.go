package scenario

import (
	"context"
	"slices"
	"strconv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Follow plays a case again, and returns its state at so many points, one each interval from time zero.
func (r *Runner) Follow(ctx context.Context, c Case, interval kernel.Time, points int) ([]v1alpha1.TimePoint, error) {
	type followed struct {
		samples      []fleet.Sample
		hasDeadlines bool
	}
	follow := func(c Case) ([]followed, error) {
		return playRounds(ctx, r, c, fleet.Round{Samples: points, SampleInterval: interval}, func(_ int, tally *fleet.Tally) followed {
			return followed{tally.Samples, tally.DeadlinesMet+tally.DeadlinesMissed > 0}
		})
	}
	rounds, err := follow(c)
	if err != nil {
		return nil, err
	}
	billed, err := r.billedAs(ctx, c)
	bills := rounds
	if err == nil && !billed.Is(c) {
		bills, err = follow(billed)
	}
	if err != nil {
		return nil, err
	}
	s, all := series[followed]{rounds, r.Random(c.Design)}, make([]v1alpha1.TimePoint, points)
	hasDeadlines := slices.ContainsFunc(rounds, func(x followed) bool { return x.hasDeadlines })
	for i := range all {
		of := func(figure func(fleet.Sample) float64) v1alpha1.Estimate {
			return shorten(s.amount(func(x *followed) float64 { return figure(x.samples[i]) }))
		}
		all[i] = v1alpha1.TimePoint{
			Seconds:         (kernel.Time(i) * interval).Seconds(),
			VMs:             of(func(x fleet.Sample) float64 { return x.VMs }),
			RunningTasks:    of(func(x fleet.Sample) float64 { return x.RunningTasks }),
			WaitingRequests: of(func(x fleet.Sample) float64 { return x.WaitingRequests }),
			Completed:       of(func(x fleet.Sample) float64 { return x.Completed }),
		}
		if hasDeadlines {
			all[i].MissedDeadlines = new(of(func(x fleet.Sample) float64 { return x.DeadlinesMissed }))
		}
		if site := c.Design.Site; site != nil {
			all[i].HostsOn = new(of(func(x fleet.Sample) float64 { return x.Hosts.HostsOn }))
			all[i].BusyHostCores = new(of(func(x fleet.Sample) float64 { return x.Hosts.BusyCores }))
			if site.Spec.Hosts[0].Power != nil {
				all[i].Watts = new(of(func(x fleet.Sample) float64 { return x.Hosts.Watts }))
			}
		}
		if c.Design.Priced() {
			all[i].Cost = new(shorten(series[followed]{bills, s.random}.amount(func(x *followed) float64 { return x.samples[i].Cost })))
		}
	}
	return all, nil
}

// shorten drops the digits that would only swell the status.
func shorten(e v1alpha1.Estimate) v1alpha1.Estimate {
	round := func(value float64, digits int) float64 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // it reads what it wrote
		return rounded
	}
	if e.Mean = round(e.Mean, 9); e.CI95 != nil {
		e.CI95 = new(round(*e.CI95, 3))
	}
	return e
}
