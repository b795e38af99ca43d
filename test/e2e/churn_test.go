//go:build e2e

package e2e

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/kubernetes"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/config"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/testkit"
)

const churnDashboard = "emusim-churn.json"

// podChurn has pairs whose client fails unless it reaches its peer. The image has no server, so the peer's agent answers.
const podChurn = `
application: {command: ['true']}
workers: {provider: Pod, image: 'debian:stable-slim', cpu: 150m, memory: 64Mi}
churn:
  maxVMs: 6
  pools: [{name: here, nodes: [%s]}]
  applications:
    - name: pair
      roles:
        - {name: server, service: true, ports: [8000], command: [sleep, infinity]}
        - name: client
          interval: 2s
          command: [bash, -c, '[ $EMUSIM_PEERS_SERVER != $EMUSIM_ADDRESS ] && : </dev/tcp/$EMUSIM_PEERS_SERVER/7878']
  %s`

func (s subject) churn() (result v1alpha1.ChurnResult) {
	s.Helper()
	var run v1alpha1.EmulationRun
	testkit.Must(s.T, cluster.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: s.object}, &run))
	if run.Status.Churn != nil {
		result = *run.Status.Churn
	}
	return result
}

func (s subject) awaitChurn(what string, test func(v1alpha1.ChurnResult) bool) {
	s.Helper()
	s.await(what, func(_ v1alpha1.ExperimentStatus, current conditions.State) bool {
		result := s.churn()
		if current.Completed() && !test(result) {
			s.Fatalf("ended before %s: %+v", what, result)
		}
		return test(result)
	})
}

func (s subject) events() []eventlog.Event {
	s.Helper()
	var stored corev1.ConfigMap
	testkit.Must(s.T, cluster.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: s.churn().Record}, &stored))
	record, err := eventlog.Decode("the record", bytes.NewReader(stored.BinaryData[exchange.EventsKey]))
	testkit.Must(s.T, err)
	return record.Events
}

// countWorkers watches a namespace. The function that it returns ends that, and says how many worker pods there have been.
func (s space) countWorkers() func() int {
	options := (&client.ListOptions{}).ApplyOptions([]client.ListOption{client.MatchingLabels{"app.kubernetes.io/component": "worker"}})
	watch, err := kubernetes.NewForConfigOrDie(config.GetConfigOrDie()).CoreV1().Pods(s.name).Watch(s.Context(), *options.AsListOptions())
	testkit.Must(s.T, err)
	seen := map[types.UID]bool{}
	var watching sync.WaitGroup
	watching.Go(func() {
		for event := range watch.ResultChan() {
			if pod, ok := event.Object.(*corev1.Pod); ok {
				seen[pod.UID] = true
			}
		}
	})
	return func() int {
		watch.Stop()
		watching.Wait()
		return len(seen)
	}
}

func TestChurnOnPods(t *testing.T) {
	s := newSpace(t)
	node, workers := s.kubectl("get", "nodes", "-o", "jsonpath={.items[0].metadata.name}"), s.countWorkers()
	// The last instance comes when the faults are over, however long they take, so that its phases are timed.
	churning := s.apply("EmulationRun", "churn", fmt.Sprintf(podChurn, node, `duration: 10m
  generators:
    - {name: g, application: pair, interarrival: {constant: 2}, maxArrivals: 5, lifetime: {constant: 16}, pause: {after: {constant: 10}, duration: {constant: 2}}}
    - {name: last, application: pair, interarrival: {constant: 1}, maxArrivals: 1, lifetime: {constant: 10}, startWhen: {figure: Destroyed, atLeast: 3}}`))
	churning.awaitChurn("an instance", func(c v1alpha1.ChurnResult) bool { return c.Created > 0 })
	signal(t, s.runningPod("driver"), syscall.SIGKILL)
	churning.awaitChurn("another driver", func(c v1alpha1.ChurnResult) bool { return c.Restarts > 0 })
	killLeader(t)

	status, result := churning.ends(v1alpha1.ReasonSucceeded), churning.churn()
	t.Logf("%s", run(t, s.kubectl("get", "emrun", "churn", "-o", "json"), testkit.Root("bin/linux-"+runtime.GOARCH+"/emusim"), "show", "-"))
	testkit.Contains(t, strings.Join(status.Warnings, "\n"), "the driver was replaced")
	if result.ChurnCounts != (v1alpha1.ChurnCounts{Arrived: 6, Created: 4, Destroyed: 4, Dropped: 2}) || len(result.Performance) == 0 || len(result.BootSeconds) < 2 {
		t.Errorf("got %+v", result)
	}
	s.awaitNothingLeft()
	if made := workers(); made != 8 {
		t.Errorf("4 pairs took %d pods", made)
	}
	for _, e := range churning.events() {
		if e.Outcome != eventlog.Done && e.Outcome != eventlog.Dropped {
			t.Errorf("got %+v", e)
		}
	}

	again := s.apply("EmulationRun", "again", fmt.Sprintf(podChurn, node, "timeScale: 20\n  replay: {path: events.jsonl.gz}\ndata: {configMap: "+result.Record+"}"))
	t.Run("monitoring", func(t *testing.T) {
		ask, dashboards := startMonitoring(t, s.name, "churn")
		testkit.Near(t, "VMs created", ask(`emusim_churn_vms{name="churn", outcome="created"}`)[0].Value, 8, 0)
		if queries := checkDashboard(t, churnDashboard, dashboards[churnDashboard], strings.NewReplacer("$namespace", s.name, "$name", "churn"), ask); queries < 16 {
			t.Errorf("only %d queries were found", queries)
		}
	})
	if again.ends(v1alpha1.ReasonSucceeded); again.churn().Sequence != result.Sequence {
		t.Errorf("the replay had %+v", again.events())
	}
}

// churnGuests has a client that must reach its server, and a server that must reach itself, at their pods' addresses.
// The pause is longer than a worker may otherwise be silent. It and the departure wait for the boot, so how long that
// takes decides only how many runs there are.
func churnGuests(t *testing.T) {
	s := newSpace(t).apply("EmulationRun", "churn", `
application: {command: ['true']}
workers: {`+guest+`}
churn:
  duration: 10m
  maxVMs: 2
  applications:
    - name: pair
      roles:
        - name: server
          service: true
          ports: [8000]
          setup: [bash, -c, ': </dev/tcp/$EMUSIM_ADDRESS/7878']
          command: [python3, -m, http.server, '8000']
          teardown: ['true']
        - name: client
          interval: 2s
          command: [bash, -c, 'for _ in {1..30}; do (: </dev/tcp/$EMUSIM_PEERS_SERVER/8000) && exit; sleep 1; done; exit 1']
  generators:
    - {name: g, application: pair, interarrival: {constant: 0}, maxArrivals: 1, lifetime: {constant: 130}, pause: {after: {constant: 105}, duration: {constant: 18}}}`)
	status, result := s.ends(v1alpha1.ReasonSucceeded), s.churn()
	var story []string
	for _, e := range s.events() {
		story = append(story, fmt.Sprint(e.Kind, " ", e.Outcome, e.Reason))
	}
	t.Logf("%+v\n%+v\n%v", result.Phases, result.Performance, status.Warnings)
	if got := strings.Join(story, ", "); got != "Arrive Done, Pause Done, Resume Done, Depart Done" || result.Destroyed != 1 || len(result.Phases) != 10 || len(result.Performance) == 0 {
		t.Errorf("got %s: %+v", got, result)
	}
	for _, point := range result.Performance {
		if point.MeanSeconds > 15 {
			t.Errorf("the pause is in %+v", point)
		}
	}
	testkit.Contains(t, strings.Join(status.Warnings, "\n"), "emulated in software")
	s.awaitNone("vmi")
	s.awaitNothingLeft()
}
