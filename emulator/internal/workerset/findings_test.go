package workerset

import (
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func TestWarningsNameTheWorkerAndTheCause(t *testing.T) {
	sound := v1alpha1.WorkerInfo{Name: "a", CPUModel: "Old", StolenCPURatio: 0.01}
	if warnings := Warnings([]v1alpha1.WorkerInfo{sound, sound}); len(warnings) > 0 {
		t.Errorf("got %q", warnings)
	}
	warnings := Warnings([]v1alpha1.WorkerInfo{sound, {Name: "b", CPUModel: "New", StolenCPURatio: 0.3}, {Name: "c", SoftwareEmulation: true}})
	testkit.Contains(t, strings.Join(warnings, "\n"), "worker c ran on a CPU emulated in software", "30% of worker b's", "(New; Old)")
}

func TestHostsBehindOneCPUModelAreToldApartByTheirClocks(t *testing.T) {
	at := func(rate int32) v1alpha1.WorkerInfo { return v1alpha1.WorkerInfo{CPUModel: "EPYC-Milan", CPUMHz: rate} }
	if warnings := Warnings([]v1alpha1.WorkerInfo{at(2445), at(2450), at(0)}); len(warnings) > 0 {
		t.Errorf("got %q", warnings)
	}
	testkit.Contains(t, strings.Join(Warnings([]v1alpha1.WorkerInfo{at(2950), at(2450)}), "\n"), "2450 to 2950 MHz")
}
