package simulator_test

import (
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const (
	joulesPerKWh = 3.6e6
	// listed is the tolerance for the figures of lists, which have nine digits.
	listed = 1e-8
)

// hardwareOf returns what the infrastructure did in the first scenario.
func hardwareOf(t testing.TB, spec string, files ...string) *v1alpha1.InfrastructureResult {
	t.Helper()
	return simulate(t, spec, files...).Scenarios[0].Infrastructure
}

func entry[T any](t testing.TB, list []T, name string, nameOf func(T) string) T {
	t.Helper()
	i := slices.IndexFunc(list, func(e T) bool { return nameOf(e) == name })
	if i < 0 {
		t.Fatalf("%s is not in %+v", name, list)
	}
	return list[i]
}

func resourceOf(t testing.TB, r *v1alpha1.InfrastructureResult, name string) v1alpha1.ResourceUsage {
	t.Helper()
	return entry(t, r.Resources, name, func(u v1alpha1.ResourceUsage) string { return u.Name })
}

func joulesOf(t testing.TB, shares []v1alpha1.EnergyShare, name string) float64 {
	t.Helper()
	return joulesPerKWh * entry(t, shares, name, func(s v1alpha1.EnergyShare) string { return s.Name }).KWh.Mean
}

func endOf(t testing.TB, r *v1alpha1.InfrastructureResult, event string) float64 {
	t.Helper()
	end := entry(t, r.Events, event, func(e v1alpha1.EventResult) string { return string(e.Name) }).EndSeconds
	if end == nil {
		t.Fatalf("%s was never complete", event)
	}
	return end.Mean
}

func warns(t testing.TB, warnings []string, fragments ...string) {
	t.Helper()
	testkit.Contains(t, strings.Join(warnings, "\n"), fragments...)
}
