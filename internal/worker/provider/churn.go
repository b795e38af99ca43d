package provider

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/worker/agent"
)

// Notifier is a Pool that says when its roster has changed, so that a step is timed without waiting for a poll.
type Notifier interface{ Changes() <-chan struct{} }

// Place is where a worker is to run, in the names of the spec. What is empty is left to the scheduler.
type Place struct {
	Pool string `json:"pool,omitempty"`
	Node string `json:"node,omitempty"`
}

// Locate returns the pool of a place, which is blank where there are none. It refuses a place that the spec does not offer.
func Locate(churn *v1alpha1.Churn, place Place) (v1alpha1.NodePool, error) {
	var found v1alpha1.NodePool
	if i := slices.IndexFunc(churn.Pools, func(p v1alpha1.NodePool) bool { return string(p.Name) == place.Pool }); i >= 0 {
		found = churn.Pools[i]
	} else if len(churn.Pools) > 0 || place.Pool != "" {
		return found, fmt.Errorf("churn.pools has no pool %q", place.Pool)
	}
	if (len(found.Nodes) > 0 || place.Node != "") && !slices.Contains(found.Nodes, v1alpha1.ObjectName(place.Node)) {
		return found, fmt.Errorf("pool %q has no node %q", place.Pool, place.Node)
	}
	return found, nil
}

func rolesOf(churn *v1alpha1.Churn) map[string]map[string]agent.Role {
	if churn == nil {
		return nil
	}
	all := map[string]map[string]agent.Role{}
	for _, application := range churn.Applications {
		roles := map[string]agent.Role{}
		for _, role := range application.Roles {
			roles[role.Name] = agent.Role{Command: role.Command, Setup: role.Setup, Teardown: role.Teardown, Service: role.Service}
		}
		all[string(application.Name)] = roles
	}
	return all
}

// CheckDesired refuses requests that go beyond a spec's limits, or name places that it does not offer.
func CheckDesired(churn *v1alpha1.Churn, wanted []Request) error {
	if len(wanted) > int(churn.MaxVMs) {
		return fmt.Errorf("%d workers, where churn.maxVMs is %d", len(wanted), churn.MaxVMs)
	}
	counts := map[string]int32{}
	for _, request := range wanted {
		nodes, err := Locate(churn, request.Place)
		if err != nil {
			return err
		}
		if counts[request.Pool]++; nodes.MaxVMs > 0 && counts[request.Pool] > nodes.MaxVMs {
			return fmt.Errorf("over %d workers in pool %s", nodes.MaxVMs, request.Pool)
		}
	}
	return nil
}
