package export

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
)

// arrangement is how a script orders and cuts its bag: by the bytes of its files when it runs, by a list, or not at all.
type arrangement struct {
	v1alpha1.Arrangement
	// curve has sizes and seconds in turn.
	curve, firstTasks string
	maxTaskItems      int32
}

var taskList = regexp.MustCompile(`^[0-9 -]*$`)

func (p *plan) arrangement(a v1alpha1.Application) (how arrangement, _ error) {
	job := p.Job
	if job.FirstTasks == "" {
		return how, nil
	}
	if !taskList.MatchString(job.FirstTasks) {
		return how, fault.Invalidf("the result's firstTasks is not a list of items")
	}
	// Only known words get into the script.
	if job.Order == v1alpha1.OrderLargestFirst {
		how.Order = job.Order
	}
	if job.Split == v1alpha1.SplitEqualWork {
		how.Split = job.Split
	}
	if a.ItemFiles != nil && a.ItemSizes == nil && len(job.CostBySize) > 1 {
		for _, point := range job.CostBySize {
			how.curve += fmt.Sprintf("%.9g %.6g ", point.Size, point.Seconds)
		}
		tasks := cmp.Or(kinds.StatusOf(p.object).Tasks, &v1alpha1.TaskProfile{})
		how.maxTaskItems = cmp.Or(tasks.MaxTaskItems, math.MaxInt32)
		return how, nil
	}
	if len(job.FirstTasks) > p.maxListLength {
		job = job.DeepCopy()
		job.FirstTasks = job.FirstTasks[:max(strings.LastIndexByte(job.FirstTasks[:p.maxListLength], ' '), 0)]
	}
	listed := int32(len(strings.Fields(job.FirstTasks)))
	if listed < p.tasks() && how.Split != "" {
		p.note(true, "The script has no room for so many tasks of equal work, so it runs tasks of equal count in order, "+
			"and may be later than the answer says; raise itemsPerTask, or leave split out")
		return arrangement{}, nil
	}
	p.note(listed < p.tasks(), "Only the %d largest tasks start first, and the others follow in order", listed)
	p.note(true, "The tasks are arranged for the sizes that were simulated, so answer and export again when those change")
	how.firstTasks = job.FirstTasks
	return how, nil
}
