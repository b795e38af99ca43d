package controllers_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
)

// BenchmarkOperatorAtScale takes 500 Experiments through every stage with the real manager binary.
// It then restarts it, before and after 10,000 Secrets and 10,000 Pods of others appear.
func BenchmarkOperatorAtScale(b *testing.B) {
	const experiments, strangers = 500, 10_000
	s, binary, kubeconfig := newNamespace(b), testkit.Build(b, "manager"), filepath.Join(b.TempDir(), "kubeconfig")
	b.ResetTimer()
	credentials, err := operator.KubeConfig()
	testkit.Must(b, err)
	testkit.Must(b, os.WriteFile(kubeconfig, credentials, 0o600))
	peakDuring := func(work func()) float64 {
		manager := exec.Command(binary, "--kubeconfig", kubeconfig, "--image", "emusim", "--health-probe-bind-address", "0")
		testkit.Must(b, manager.Start())
		defer func() { _, _ = manager.Process.Signal(syscall.SIGTERM), manager.Wait() }()
		work()
		peak, err := testkit.PeakMebibytes(manager.Process.Pid)
		testkit.Must(b, err)
		return peak
	}
	idle := func() { time.Sleep(20 * time.Second) }

	var before float64
	b.ReportMetric(peakDuring(func() {
		for i := range experiments {
			s.apply("Experiment", fmt.Sprint("x", i), experiment)
		}
		testkit.Eventually(b, 30*time.Minute, "all to be ready", func() (bool, any) {
			s.runJobs()
			var list v1alpha1.ExperimentList
			s.list(&list)
			ready := 0
			for _, x := range list.Items {
				if conditions.Of(x.Status.RunStatus).Reason == v1alpha1.ReasonSucceeded {
					ready++
				}
			}
			return ready == experiments, ready
		})
		b.ReportMetric(b.Elapsed().Seconds(), "s-to-finish")
		idle()
		before = serverWrites(b)
		idle()
	}), "MiB-peak")
	b.ReportMetric(peakDuring(idle), "MiB-restarted")
	b.ReportMetric(serverWrites(b)-before, "writes-when-done")

	var group errgroup.Group
	group.SetLimit(8)
	for i := range strangers {
		meta := metav1.ObjectMeta{Namespace: s.name, Name: fmt.Sprint("other-", i)}
		group.Go(func() error {
			return admin.Create(b.Context(), &corev1.Secret{ObjectMeta: meta, Data: map[string][]byte{"a": make([]byte, 4096)}})
		})
		group.Go(func() error {
			return admin.Create(b.Context(), &corev1.Pod{ObjectMeta: meta, Spec: corev1.PodSpec{Containers: []corev1.Container{{Name: "a", Image: "a"}}}})
		})
	}
	testkit.Must(b, group.Wait())
	b.ReportMetric(peakDuring(idle), "MiB-among-others")
}

// serverWrites is the API server's own count of writes, but for those to its leases and endpoints.
func serverWrites(b *testing.B) (count float64) {
	text, err := clientset.Discovery().RESTClient().Get().AbsPath("/metrics").DoRaw(b.Context())
	testkit.Must(b, err)
	write := regexp.MustCompile(`(?m)^apiserver_request_total\{(.*verb="(?:POST|PUT|PATCH|APPLY|DELETE)".*)} (\S+)$`)
	for _, match := range write.FindAllStringSubmatch(string(text), -1) {
		if !strings.Contains(match[1], `resource="leases"`) && !strings.Contains(match[1], `resource="endpoint`) {
			value, err := strconv.ParseFloat(match[2], 64)
			testkit.Must(b, err)
			count += value
		}
	}
	if count == 0 {
		b.Fatal("the server counted no write at all")
	}
	return count
}
