//go:build e2e

// Package e2e runs the operator as a user would, in the real cluster that hack/e2e.sh starts.
package e2e

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"testing"

	"k8s.io/apimachinery/pkg/runtime"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/config"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/log/zap"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const operatorNamespace = "emusim-system"

var (
	cluster client.Client
	// release is how the operator is installed for every test.
	release = []string{
		"emusim", testkit.Root("charts/emusim"), "--namespace", operatorNamespace, "--wait",
		"--set", "replicas=2,limits.inputTimeout=5s,limits.jobStartTimeout=60s,limits.jobMemory=96Mi,limits.shardCPU=250m,limits.spreadRoundsAfter=5s,dashboards.enabled=true",
		"--set", "metrics.readers[0].namespace=default,metrics.readers[0].name=prometheus",
	}
)

func TestMain(m *testing.M) {
	if err := install(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	status := m.Run()
	if status != 0 {
		logs, _ := exec.Command("kubectl", "logs", "-n", operatorNamespace, "-l", "app.kubernetes.io/name=emusim", "--tail=30").CombinedOutput()
		fmt.Fprintf(os.Stderr, "the operator's log ends:\n%s", logs)
	}
	os.Exit(status)
}

func install() error {
	// These tests kill things, so they must never meet a cluster that somebody needs.
	if os.Getenv("CLUSTER_STATE") == "" {
		return errors.New(`these tests need their own cluster: run "make e2e"`)
	}
	log.SetLogger(zap.New())
	scheme := runtime.NewScheme()
	restConfig, err := config.GetConfig()
	if err = errors.Join(err, clientscheme.AddToScheme(scheme), kubevirtv1.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return err
	}
	if cluster, err = client.New(restConfig, client.Options{Scheme: scheme}); err != nil {
		return err
	}
	for _, command := range [][]string{
		{"kubectl", "create", "namespace", operatorNamespace},
		{"kubectl", "label", "namespace", operatorNamespace, restricted},
		slices.Concat([]string{"helm", "install"}, release),
	} {
		if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w\n%s", command, err, output)
		}
	}
	return nil
}
