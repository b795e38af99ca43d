package controllers_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
	"emusim.io/emusim/simulator"
)

// awaitWorker plays a driver that asks for one.
func (s *space) awaitWorker() corev1.Pod {
	s.startDriver(s.awaitJob("driver"), exchange.Record{Wanted: []provider.Request{{}}})
	var pods corev1.PodList
	testkit.Eventually(s, patience, "a worker", func() (bool, any) { s.list(&pods, "worker"); return len(pods.Items) == 1, nil })
	return pods.Items[0]
}

func TestPodsTakeTheUsersThatANamespaceAssigns(t *testing.T) {
	s := newSpace(t)
	// The rules of OpenShift's restricted-v2 for users and groups.
	s.applyAll(fmt.Sprintf(`{apiVersion: v1, kind: Namespace, metadata: {name: %s,
  annotations: {openshift.io/sa.scc.uid-range: 1000680000/10000, openshift.io/sa.scc.supplemental-groups: 1000690000/10000}}}`, s.name),
		`{apiVersion: admissionregistration.k8s.io/v1, kind: ValidatingAdmissionPolicy, metadata: {name: scc}, spec: {
  matchConstraints: {resourceRules: [{apiGroups: [''], apiVersions: [v1], operations: [CREATE], resources: [pods]}]},
  validations: [{expression: "object.spec.securityContext.runAsUser / 10000 == 100068 && object.spec.securityContext.fsGroup == 1000690000"}]}}`,
		`{apiVersion: admissionregistration.k8s.io/v1, kind: ValidatingAdmissionPolicyBinding, metadata: {name: scc}, spec: {policyName: scc, validationActions: [Deny],
  matchResources: {namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: `+s.name+`}}}}}`)
	testkit.Eventually(t, patience, "the policy", func() (bool, any) {
		pod := &corev1.Pod{ObjectMeta: metav1.ObjectMeta{Namespace: s.name, Name: "a"}, Spec: corev1.PodSpec{Containers: []corev1.Container{{Name: "a", Image: "a"}}}}
		return admin.Create(t.Context(), pod, client.DryRunAll) != nil, nil
	})
	s.apply("EmulationRun", "a", emulation)
	s.apply("SimulationRun", "b", simulation)
	s.awaitWorker()
	s.startPod(s.awaitJob("sim"))
}

func TestJobsFitQuotasAndLimitRanges(t *testing.T) {
	const limitRange = "{apiVersion: v1, kind: LimitRange, metadata: {name: a}, spec: {limits: [{type: Container, %s}]}}"
	for _, test := range []struct{ policy, jobs, driver, shard string }{
		{"", "", "100m 0 100Mi", "1 0 100Mi 1"},
		{"{apiVersion: v1, kind: ResourceQuota, metadata: {name: a}, spec: {hard: {limits.cpu: 9}}}", "", "100m 1 100Mi", "1 1 100Mi 1"},
		{fmt.Sprintf(limitRange, "default: {cpu: 50m}"), "", "100m 1 100Mi", "1 1 100Mi 1"},
		{fmt.Sprintf(limitRange, "max: {cpu: 600m}, min: {memory: 128Mi}, maxLimitRequestRatio: {cpu: 2}, defaultRequest: {cpu: 600m}"), "", "300m 600m 128Mi", "600m 600m 128Mi 1"},
		{"", "resources: {requests: {cpu: 2500m}, limits: {memory: 1Gi}}", "2500m 0 1Gi", "2500m 0 1Gi 3"},
		{"", "resources: {limits: {cpu: 8}}", "8 8 100Mi", "8 8 100Mi 8"},
	} {
		s := newSpace(t)
		if test.policy != "" {
			s.applyAll(test.policy)
		}
		s.apply("EmulationRun", "a", emulation+"\njobs: {"+test.jobs+"}")
		s.apply("SimulationRun", "b", simulation+"\njobs: {"+test.jobs+"}")
		for role, want := range map[string]string{"driver": test.driver, "sim": test.shard} {
			job := s.awaitJob(role)
			has := s.startPod(job).Spec.Containers[0].Resources
			if got := strings.TrimSpace(fmt.Sprintln(has.Requests.Cpu(), has.Limits.Cpu(), has.Limits.Memory(), strings.Join(flagValues(job, "threads"), ""))); got != want {
				t.Errorf("%+v: the %s has %s", test, role, got)
			}
		}
		s.stop()
	}
}

func TestWorkersGetOnlyWhatIsOpenToThem(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	const account = "{apiVersion: v1, kind: ServiceAccount, metadata: {name: render, labels: {%s}}}"
	const shared = "{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: shared, labels: {%s}}, spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}}"
	s.applyAll(fmt.Sprintf(account, ""), fmt.Sprintf(shared, ""), "{apiVersion: scheduling.k8s.io/v1, kind: PriorityClass, metadata: {name: bench}, value: 7}")
	spec := strings.Replace(emulation, "cpu: 1000m", `memory: 1.2Gi, serviceAccountName: render, priorityClassName: bench, gpus: [a.com/gpu, a.com/gpu], fsGroup: 44,
  volumes: [{mountPath: /out, persistentVolumeClaim: shared, writable: true}, {mountPath: /key, secret: key}]`, 1)
	s.apply("EmulationRun", "a", spec)
	s.awaitMessage("ServiceAccount render may not be used by workers")
	s.applyAll(fmt.Sprintf(account, "emusim.io/workers: 'true'"))
	s.awaitMessage("PersistentVolumeClaim shared may not be used by workers")
	s.applyAll(fmt.Sprintf(shared, "emusim.io/workers: 'true'"))

	worker := s.awaitWorker()
	text := strings.Join(strings.Fields(asYAML(t, worker)), " ")
	testkit.Contains(t, text, "serviceAccountName: render", "priority: 7", `a.com/gpu: "2"`, `memory: "1288490189"`, "fsGroup: 44", "mountPath: /out name: volume-0 -", "mountPath: /key name: volume-1 readOnly: true",
		`karpenter.sh/do-not-disrupt: "true"`, `cluster-autoscaler.kubernetes.io/safe-to-evict: "false"`, "istio.io/dataplane-mode: none", "kubernetes.io/arch operator: In values: - "+runtime.GOARCH)
	if worker.Status.QOSClass != corev1.PodQOSGuaranteed || worker.Spec.Affinity.PodAffinity == nil || worker.Spec.Affinity.PodAntiAffinity != nil {
		t.Errorf("got %s", text)
	}
	var policies networkingv1.NetworkPolicyList
	s.list(&policies)
	testkit.Contains(t, asYAML(t, policies.Items[0].Spec), "port: 15008")

	s.apply("EmulationRun", "apart", strings.Replace(spec, "fsGroup: 44", "spread: Required", 1))
	testkit.Contains(t, s.await("apart", run, v1alpha1.ReasonInvalidInput).Message, "ReadWriteOnce")
	for workers, want := range map[string]string{
		"priorityClassName: system-node-critical": "begin with system-", "volumes: [{mountPath: /emusim/secret, secret: a}]": "taken by the agent",
		"volumes: [{mountPath: /a, hostPath: /}]": "hostPath", "runAsUser: 0": "runAsUser", "resources: {}": "workers take cpu and memory",
	} {
		testkit.Contains(t, fmt.Sprint(s.tryApply(testkit.Manifest("EmulationRun", "bad", strings.Replace(emulation, "cpu: 1000m", workers, 1)))), want)
	}
}

func TestShardsStayWithTheirClaim(t *testing.T) {
	s := newSpace(t)
	for mode, want := range map[string]string{"ReadOnlyMany": "3 false", "ReadWriteOnce": "3 true", "ReadWriteOncePod": "1 false"} {
		name := strings.ToLower(mode)
		s.applyAll(fmt.Sprintf("{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: %s}, spec: {accessModes: [%s], resources: {requests: {storage: 1Gi}}}}", name, mode))
		s.apply("SimulationRun", name, "workload: [{name: a, trace: {path: load.csv}}]\nfleet: {sizes: [1, 2]}\ndata: {persistentVolumeClaim: "+name+"}")
		job := s.awaitJob("sim")
		if got := fmt.Sprint(*job.Spec.Parallelism, job.Spec.Template.Spec.Affinity.PodAffinity != nil); got != want {
			t.Errorf("%s: got %s", mode, got)
		}
		s.endJob(job, batchv1.JobReasonBackoffLimitExceeded, batchv1.JobFailureTarget, batchv1.JobFailed)
	}
}

func TestAJobThatAQueueHoldsHasNoDeadline(t *testing.T) {
	s, run := newNamespace(t), &v1alpha1.SimulationRun{}
	s.startOperator()
	s.apply("SimulationRun", "a", simulation+"\njobs: {labels: {kueue.x-k8s.io/queue-name: team}}")
	job := s.awaitJob("sim")
	if job.Labels["kueue.x-k8s.io/queue-name"] != "team" {
		t.Fatalf("got %v", job.Labels)
	}
	testkit.Must(t, admin.Patch(t.Context(), &job, client.RawPatch("application/merge-patch+json", []byte(`{"spec": {"suspend": true}}`))))
	s.stop()
	s.startOperator(func(o *controllers.Options) { o.JobStartTimeout = time.Millisecond })
	time.Sleep(2 * time.Second)
	testkit.Contains(t, s.await("a", run, v1alpha1.ReasonWaitingForJob).Message, "Kueue")
}

func TestAJobThatBacksOffAfterEvictionsIsReplaced(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.SimulationRun{}
	s.apply("SimulationRun", "a", simulation)
	job := s.awaitJob("sim")
	job.Status.StartTime = new(metav1.Now()) // its controller has seen it, and it has no pod
	testkit.Must(t, admin.Status().Update(t.Context(), &job))
	testkit.Eventually(t, patience, "another Job", func() (bool, any) { return s.awaitJob("sim").UID != job.UID, nil })
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runShards)
}

func TestAPodWithOurLabelsHoldsNoPlace(t *testing.T) {
	s := newSpace(t, func(o *controllers.Options) { o.MaxEmulations = 1 })
	s.applyAll(`{apiVersion: v1, kind: Pod, spec: {containers: [{name: a, image: a}]},
  metadata: {name: a, labels: {app.kubernetes.io/managed-by: emusim, app.kubernetes.io/component: worker, emusim.io/run-uid: a}}}`)
	s.settle()
	s.apply("EmulationRun", "a", emulation)
	s.awaitJob("driver")
}

func TestALongSearchSpreadsItsRoundsWithTheSameResult(t *testing.T) {
	s, run := newSpace(t, func(o *controllers.Options) { o.MaxShards, o.SpreadRoundsAfter = 4, 3*time.Second }), &v1alpha1.SimulationRun{}
	s.apply("SimulationRun", "a", `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {exponential: {mean: 80}}}]
objectives: {minAcceptanceRatio: 0.99}
fleet: {}
analysis: {skip: true}
duration: 5h`)
	first := s.awaitJob("sim")
	for index, part := range flagValues(first, "part") {
		if strings.Contains(part, "inputs") {
			s.runShard(first, index)
		}
	}
	s.startPod(first)
	var team batchv1.Job
	testkit.Eventually(t, patience, "a team", func() (bool, any) {
		active := s.activeJobs("sim")
		team = active[0]
		return len(active) == 1 && team.Name != first.Name, flagValues(first, "part")
	})
	if parts := flagValues(team, "part"); *team.Spec.Completions != 4 || len(parts) > 2 {
		t.Errorf("%d shards have %v", *team.Spec.Completions, parts)
	}
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runShards)
	alone, err := simulator.New(run.Spec, simulator.Options{})
	testkit.Must(t, err)
	if want, err := alone.Run(t.Context()); err != nil || !equality.Semantic.DeepEqual(want.SimulationResult, run.Status.SimulationResult) {
		t.Errorf("got %+v, and alone %+v, %v", run.Status.SimulationResult, want, err)
	}
}

func TestAResultThatEtcdRefusesEndsTheRun(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	s.apply("EmulationRun", "a", strings.Replace(emulation, "cpu: 1000m", "annotations: {a: "+strings.Repeat("a", 900_000)+"}", 1))
	s.writeRecord(s.awaitJob("driver"), exchange.Record{Warnings: []string{strings.Repeat("a", 900_000)}})
	testkit.Contains(t, s.await("a", run, v1alpha1.ReasonFailed).Message, "the object is too large")
}
