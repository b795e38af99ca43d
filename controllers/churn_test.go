package controllers_test

import (
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

const churn = `
application: {command: [render]}
workers: {provider: Pod, image: render, nodeSelector: {disk: ssd}}
churn:
  duration: 1h
  maxVMs: 3
  pools: [{name: east, nodes: [n1, n2], nodeSelector: {zone: east}, maxVMs: 2}, {name: west}]
  applications: [{name: a, roles: [{name: db, ports: [5432]}]}]
  generators: [{name: g, application: a, interarrival: {constant: 60}, lifetime: {constant: 60}}]`

func want(slot int, nodePool, node string) provider.Request {
	return provider.Request{ID: provider.ID{Slot: slot}, Place: provider.Place{Pool: nodePool, Node: node}}
}

func (s *space) epoch(job batchv1.Job) string {
	var statuses corev1.ConfigMap
	testkit.Must(s, s.get(flagValues(job, "roster")[0], &statuses))
	return statuses.Data[exchange.OperatorEpochKey]
}

func TestChurnWorkersArePlacedKeptThroughARestartAndReportedGone(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	s.apply("EmulationRun", "a", churn)
	job := s.awaitJob("driver")
	record := exchange.Record{Wanted: []provider.Request{want(7, "east", "n2")}, Churn: &v1alpha1.ChurnResult{Events: 1}}
	s.startDriver(job, record)
	s.awaitStatuses(job, "a worker", func(e exchange.WorkerStatus) bool { return e.Created })
	var before, after corev1.PodList
	s.list(&before, "worker")
	spec := before.Items[0].Spec
	if node := spec.Affinity.NodeAffinity.RequiredDuringSchedulingIgnoredDuringExecution.NodeSelectorTerms[0].MatchFields[0].Values[0]; node != "n2" ||
		spec.NodeSelector["zone"] != "east" || spec.NodeSelector["disk"] != "ssd" {
		t.Errorf("got %+v", spec)
	}

	var roles rbacv1.RoleList
	var policies networkingv1.NetworkPolicyList
	s.list(&roles)
	s.list(&policies)
	for _, rule := range roles.Items[0].Rules {
		if !slices.Equal(rule.Resources, []string{"configmaps"}) || len(rule.ResourceNames) == 0 || slices.Contains(rule.Verbs, "create") {
			t.Errorf("the driver may %+v", rule)
		}
	}
	if ingress := policies.Items[0].Spec.Ingress; len(ingress) != 2 || ingress[1].Ports[0].Port.IntVal != 5432 {
		t.Errorf("got %+v", ingress)
	}

	first := s.epoch(job)
	s.stop()
	s.startOperator()
	testkit.Eventually(t, patience, "the driver to be told of the restart", func() (bool, any) { return s.epoch(job) != first, first })
	if s.list(&after, "worker"); len(after.Items) != 1 || after.Items[0].UID != before.Items[0].UID {
		t.Errorf("got %+v", after.Items)
	}

	// A change of the result alone reaches the status.
	record.Wanted[0].Released, record.Churn.Events = true, 2
	s.writeRecord(job, record)
	s.awaitStatuses(job, "the worker to go", func(e exchange.WorkerStatus) bool { return e.Gone })
	testkit.Eventually(t, patience, "the result", func() (bool, any) { return s.get("a", run) == nil && run.Status.Churn.Events == 2, run.Status })
	if s.list(&after, "worker"); len(after.Items) != 0 {
		t.Errorf("got %+v", after.Items)
	}

	// Starting again would double every instance.
	testkit.Must(t, admin.Delete(t.Context(), &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: s.name, Name: run.Status.Churn.Record}}))
	testkit.Contains(t, s.await("a", run, v1alpha1.ReasonFailed).Message, "was deleted")
}

func TestAChurnWorkerThatIsRefusedIsReportedAndTheRunGoesOn(t *testing.T) {
	s, none := newSpace(t), corev1.ResourceList{corev1.ResourcePods: resource.MustParse("0")}
	s.apply("EmulationRun", "a", churn)
	job := s.awaitJob("driver")
	s.startDriver(job, exchange.Record{})
	quota := &corev1.ResourceQuota{ObjectMeta: metav1.ObjectMeta{Namespace: s.name, Name: "none"}, Spec: corev1.ResourceQuotaSpec{Hard: none}}
	testkit.Must(t, admin.Create(t.Context(), quota))
	quota.Status = corev1.ResourceQuotaStatus{Hard: none, Used: none}
	testkit.Must(t, admin.Status().Update(t.Context(), quota))
	s.settle()
	s.writeRecord(job, exchange.Record{Wanted: []provider.Request{want(0, "west", "")}})
	s.awaitStatuses(job, "the refusal", func(e exchange.WorkerStatus) bool { return strings.Contains(e.FailureReason, "exceeded quota") })
	s.await("a", &v1alpha1.EmulationRun{}, v1alpha1.ReasonRunning)
}

func TestTheSpecBoundsTheWorkersThatAChurnDriverAsksFor(t *testing.T) {
	s := newSpace(t)
	for name, test := range map[string]struct {
		wanted []provider.Request
		want   string
	}{
		"many":    {slices.Repeat([]provider.Request{want(0, "west", "")}, 4), "churn.maxVMs is 3"},
		"crowded": {[]provider.Request{want(0, "east", "n1"), want(1, "east", "n1"), want(2, "east", "n2")}, "over 2 workers in pool east"},
		"node":    {[]provider.Request{want(0, "west", "n1")}, `no node "n1"`},
		"pool":    {[]provider.Request{want(0, "", "")}, "has no pool"},
	} {
		s.apply("EmulationRun", name, churn)
		s.startDriver(s.awaitJob("driver"), exchange.Record{Wanted: test.wanted})
		testkit.Contains(t, s.await(name, &v1alpha1.EmulationRun{}, v1alpha1.ReasonFailed).Message, test.want)
		s.settle()
	}
	var pods corev1.PodList
	if s.list(&pods, "worker"); len(pods.Items) > 0 {
		t.Errorf("got %+v", pods.Items)
	}
}

func TestASimulationWaitsForAChurnRunAndTakesItsBootTimes(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.SimulationRun{}
	s.apply("EmulationRun", "cloud", churn)
	s.apply("SimulationRun", "a", `
workload: [{name: a, interarrival: {constant: 10}, runtime: {constant: 1}}]
fleet: {sizes: [1], whenFull: Queue, coldStart: true, vmTypes: [{name: vm, bootTimeFrom: {emulationRun: cloud}}]}
duration: 15s`)
	job := s.awaitJob("driver")
	s.await("a", run, v1alpha1.ReasonQueued)
	s.writeRecord(job, exchange.Record{Finished: true, Churn: &v1alpha1.ChurnResult{BootSeconds: []v1alpha1.Amount{40}}})
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runShards)
	// The one request arrives at 10, starts at 40 and ends at 41.
	testkit.Near(t, "response", run.Status.Scenarios[0].MeanResponseSeconds.Mean, 31, 1e-9)
	if warnings := strings.Join(run.Status.Warnings, "\n"); strings.Contains(warnings, "no bootTime") {
		t.Error(warnings)
	}
}
