package pipeline_test

import (
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/version"
	"emusim.io/emusim/internal/control/conditions"
)

func TestAResultKeepsTheVersionThatMadeIt(t *testing.T) {
	built := version.Version
	t.Cleanup(func() { version.Version = built })
	l := newLab(t, "")
	reconcileAs := func(release, want string) {
		t.Helper()
		version.Version = release
		final, _ := l.finish()
		final.Apply(&l.experiment.Status.RunStatus, 1, time.Now())
		if got := l.experiment.Status.Version; got != want {
			t.Errorf("under %s the version is %q, want %q", release, got, want)
		}
	}
	reconcileAs("1.0.0", "1.0.0")
	reconcileAs("1.1.0", "1.0.0")
	l.experiment.Spec.Simulation.Duration = "2h"
	reconcileAs("1.1.0", "1.1.0")

	// A run that ended before there was such a field is not claimed by a later release.
	for _, run := range l.simulations {
		run.Status.Version = ""
		conditions.Of(run.Status.RunStatus).Apply(&run.Status.RunStatus, 1, time.Now())
	}
	reconcileAs("1.2.0", "")

	status := v1alpha1.RunStatus{Version: "1.0.0"}
	if conditions.Suspended().Apply(&status, 1, time.Now()); status.Version != "" {
		t.Errorf("unfinished work has the version %q", status.Version)
	}
}
