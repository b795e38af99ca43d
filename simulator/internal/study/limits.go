package study

import (
	"context"
	"slices"

	"emusim.io/emusim/simulator/internal/scenario"
)

// checkLimits refuses a size that was asked for if its queue would outgrow the memory, before any round is played.
func (s *Study) checkLimits() error {
	for i := range s.designs {
		if d := &s.designs[i]; len(d.Fleet.Sizes) > 0 {
			if err := s.runner.CheckQueue(context.Background(), scenario.Case{VMs: slices.Min(d.Fleet.Sizes), Design: d}); err != nil {
				return err
			}
		}
	}
	return nil
}
