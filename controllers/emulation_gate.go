package controllers

import (
	"context"
	"sync"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
)

// cacheLag is how long a run that was let in holds its place before its Job must be in the cache.
const cacheLag = 30 * time.Second

// gate remembers the runs that were let in so recently that the cache may not show their Jobs.
type gate struct {
	mutex    sync.Mutex
	admitted map[types.UID]time.Time
}

func (g *gate) withdraw(run types.UID) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	delete(g.admitted, run)
}

// admit returns nil when the run may have workers. Runs go in order of age.
func (r emulations) admit(ctx context.Context, run *v1alpha1.EmulationRun) (*conditions.State, error) {
	limit := r.options.MaxEmulations
	if limit == 0 {
		return nil, nil
	}
	r.gate.mutex.Lock()
	defer r.gate.mutex.Unlock()
	var runs v1alpha1.EmulationRunList
	if err := r.List(ctx, &runs, client.UnsafeDisableDeepCopy); err != nil {
		return nil, err
	}
	ahead, err := r.runsWithMachines(ctx, runs.Items)
	if err != nil {
		return nil, err
	}
	for uid, at := range r.gate.admitted {
		if ahead[uid] || r.now().Sub(at) > cacheLag {
			delete(r.gate.admitted, uid)
		} else {
			ahead[uid] = true
		}
	}
	if !ahead[run.UID] {
		for i := range runs.Items {
			if other := &runs.Items[i]; conditions.Of(other.Status.RunStatus).Reason == v1alpha1.ReasonQueued && other.CreationTimestamp.Before(&run.CreationTimestamp) {
				ahead[other.UID] = true
			}
		}
		if len(ahead) >= limit {
			return new(conditions.Working(v1alpha1.ReasonQueued, "waiting its turn: the operator limits the emulations that run at once to %d", limit)), nil
		}
	}
	if r.gate.admitted == nil {
		r.gate.admitted = map[types.UID]time.Time{}
	}
	r.gate.admitted[run.UID] = r.now()
	return nil, nil
}

// runsWithMachines returns the runs that have a driver, or a worker's pod that is not stuck in its deletion.
// Anyone can put our labels on a pod, so it counts only while its run is at work or has just ended.
func (r emulations) runsWithMachines(ctx context.Context, all []v1alpha1.EmulationRun) (map[types.UID]bool, error) {
	var jobs batchv1.JobList
	if err := r.List(ctx, &jobs, client.MatchingLabels{build.RoleLabel: string(build.Driver)}, client.UnsafeDisableDeepCopy); err != nil {
		return nil, err
	}
	var pods corev1.PodList
	if err := r.List(ctx, &pods, client.MatchingLabels{build.RoleLabel: string(build.Worker)}, client.UnsafeDisableDeepCopy); err != nil {
		return nil, err
	}
	atWork := map[types.UID]string{}
	for i := range all {
		status := all[i].Status.RunStatus
		state := conditions.Of(status)
		resting := state.Condition != v1alpha1.ConditionReconciling && r.now().Sub(conditions.Since(status)) > stuckAfter
		if status.StartTime != nil && state.Reason != v1alpha1.ReasonQueued && !resting {
			atWork[all[i].UID] = all[i].Namespace
		}
	}
	runs := map[types.UID]bool{}
	for _, object := range appendAll(appendAll(nil, jobs.Items), pods.Items) {
		uid := types.UID(object.GetLabels()[build.RunLabel])
		if (atWork[uid] == object.GetNamespace() || object.GetDeletionTimestamp() != nil) && !r.stuck(object) {
			runs[uid] = true
		}
	}
	return runs, nil
}
