package controllers_test

import (
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

func (s *space) awaitStatuses(job batchv1.Job, what string, test func(first exchange.WorkerStatus) bool) {
	s.Helper()
	testkit.Eventually(s, patience, what, func() (bool, any) {
		var stored corev1.ConfigMap
		testkit.Must(s, s.get(flagValues(job, "roster")[0], &stored))
		statuses, err := exchange.Decode[[]exchange.WorkerStatus](stored.Data[exchange.WorkerStatusesKey])
		testkit.Must(s, err)
		return len(statuses) > 0 && test(statuses[0]), statuses
	})
}

func installVMIs(t *testing.T) {
	_, err := envtest.InstallCRDs(environment.Config, envtest.CRDInstallOptions{CRDs: testkit.SchemalessCRDs(kubevirtv1.GroupVersion, "VirtualMachineInstance", "VirtualMachine")})
	testkit.Must(t, err)
}

func TestVMsComeWhenKubeVirtDoesAndAPauseIsRemembered(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	s.apply("EmulationRun", "a", strings.Replace(emulation, "provider: Pod", "provider: KubeVirt", 1))
	s.await("a", run, v1alpha1.ReasonKubeVirtMissing)
	installVMIs(t)
	job := s.awaitJob("driver")
	s.startDriver(job, exchange.Record{Wanted: []provider.Request{{}}})

	var vmis kubevirtv1.VirtualMachineInstanceList
	testkit.Eventually(t, patience, "a VMI", func() (bool, any) { s.list(&vmis); return len(vmis.Items) == 1, nil })
	vmi := &vmis.Items[0]
	update := func(ip string, conditions ...kubevirtv1.VirtualMachineInstanceCondition) {
		vmi.Status.Phase, vmi.Status.Conditions = kubevirtv1.Running, conditions
		vmi.Status.Interfaces = []kubevirtv1.VirtualMachineInstanceNetworkInterface{{Name: "default", IP: ip}}
		testkit.Must(t, admin.Update(t.Context(), vmi))
	}
	update("127.0.0.2")
	s.awaitStatuses(job, "an address", func(e exchange.WorkerStatus) bool { return e.Address == "127.0.0.2:7878" && e.FailureReason == "" })
	update("127.0.0.2", kubevirtv1.VirtualMachineInstanceCondition{Type: kubevirtv1.VirtualMachineInstancePaused, Status: corev1.ConditionTrue})
	s.awaitStatuses(job, "the pause", func(e exchange.WorkerStatus) bool { return e.FailureReason == "was paused" })
	update("127.0.0.3")
	s.awaitStatuses(job, "the pause to be remembered", func(e exchange.WorkerStatus) bool {
		return e.Address == "127.0.0.3:7878" && e.FailureReason == "was paused"
	})

	// A VMI that is stuck on KubeVirt's finalizer holds up neither its replacement nor the end.
	vmi.Finalizers = []string{"kubevirt.io/foregroundDeleteVirtualMachine"}
	update("")
	s.writeRecord(job, exchange.Record{Wanted: []provider.Request{{ID: provider.ID{Attempt: 1}}}})
	testkit.Eventually(t, patience, "a replacement", func() (bool, any) { s.list(&vmis); return len(vmis.Items) == 2, nil })
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runDrivers)
	s.settle()
	if s.list(&vmis); len(vmis.Items) != 1 || vmis.Items[0].DeletionTimestamp == nil {
		t.Errorf("got %+v", vmis.Items)
	}
}

func TestARecordIsNotTakenOnTrust(t *testing.T) {
	s := newSpace(t)
	for name, test := range map[string]struct {
		record exchange.Record
		want   string
	}{
		"greedy": {exchange.Record{Wanted: make([]provider.Request, 11)}, "more than the spec allows"},
		"empty":  {exchange.Record{Finished: true}, "without a complete result"},
	} {
		s.apply("EmulationRun", name, emulation)
		s.startDriver(s.awaitJob("driver"), test.record)
		testkit.Contains(t, s.await(name, &v1alpha1.EmulationRun{}, v1alpha1.ReasonFailed).Message, test.want)
		s.settle()
	}
}

func TestNoManifestRunsACommandInTheOperator(t *testing.T) {
	s := newSpace(t)
	s.apply("EmulationRun", "a", strings.Replace(emulation, "provider: Pod", "provider: Local", 1))
	testkit.Contains(t, s.await("a", &v1alpha1.EmulationRun{}, v1alpha1.ReasonInvalidInput).Message, "provider Local")
}

func TestASecretIsLookedForInTheRunsNamespaceAlone(t *testing.T) {
	const secret = "{apiVersion: v1, kind: Secret, metadata: {name: licence}, stringData: {KEY: a}}"
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	testkit.Must(t, newNamespace(t).tryApply(secret))
	s.apply("EmulationRun", "a", strings.Replace(emulation, "env: []", "envFromSecrets: [licence]", 1))
	testkit.Contains(t, s.await("a", run, v1alpha1.ReasonInvalidInput).Message, "Secret licence does not exist")
	testkit.Must(t, s.tryApply(secret))
	s.await("a", run, v1alpha1.ReasonWaitingForJob)
}

func TestRunsTakeTurnsUnderALimit(t *testing.T) {
	s := newNamespace(t)
	names := []string{"a", "b", "c", "d", "e"}
	for _, name := range names {
		s.apply("EmulationRun", name, emulation)
	}
	s.startOperator(func(o *controllers.Options) { o.MaxEmulations = 2 })
	s.awaitJob("driver")
	s.settle()
	if jobs := s.activeJobs("driver"); len(jobs) != 2 {
		t.Fatalf("%d run at once", len(jobs))
	}
	for _, name := range names {
		s.await(name, &v1alpha1.EmulationRun{}, v1alpha1.ReasonSucceeded, func() {
			if jobs := s.activeJobs("driver"); len(jobs) > 2 {
				t.Fatalf("%d run at once", len(jobs))
			}
			s.runDrivers()
		})
	}
}
