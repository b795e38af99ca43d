// The manager is the operator.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/client-go/rest"
	"k8s.io/klog/v2"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/log/zap"
	"sigs.k8s.io/controller-runtime/pkg/metrics/filters"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"emusim.io/emusim/controllers"
	"emusim.io/emusim/internal/base/version"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "manager:", err)
		os.Exit(1)
	}
}

func run() error {
	var options controllers.Options
	memory := resource.QuantityValue{Quantity: resource.MustParse("256Mi")}
	flag.StringVar(&options.Image, "image", "", "emusim's own image, for Jobs and the agent (required)")
	pullPolicy := flag.String("image-pull-policy", string(corev1.PullIfNotPresent), "the pull policy of that image")
	flag.StringVar(&options.Namespace, "namespace", "", "serve only this namespace")
	flag.IntVar(&options.MaxEmulations, "max-emulations", 0, "maximum number of emulations that have workers at once; 0 means no limit")
	flag.IntVar(&options.MaxShards, "max-shards", 4, "maximum number of pods for one simulation, up to 32")
	flag.Var(&memory, "job-memory", "memory for each pod of a Job; a simulation that runs out gets up to 16 times as much")
	cpu := resource.QuantityValue{Quantity: resource.MustParse("1")}
	flag.Var(&cpu, "shard-cpu", "the cores that each pod of a simulation requests and uses")
	flag.DurationVar(&options.SpreadRoundsAfter, "spread-rounds-after", 30*time.Second, "how long a simulation runs on a few of its shards before its rounds are spread over all; 0 means never spread them")
	flag.DurationVar(&options.JobStartTimeout, "job-start-timeout", 10*time.Minute, "how long a Job may be without a running pod")
	flag.DurationVar(&options.InputTimeout, "input-timeout", 2*time.Minute, "how long to wait for a missing ConfigMap, Secret or run before reporting a failure")

	base := ctrl.Options{
		LeaderElectionID: "emusim", LeaderElectionReleaseOnCancel: true,
		Metrics: metricsserver.Options{SecureServing: true, FilterProvider: filters.WithAuthenticationAndAuthorization},
	}
	flag.BoolVar(&base.LeaderElection, "leader-elect", false, "act only while holding the lease, so that there can be several replicas")
	flag.StringVar(&base.HealthProbeBindAddress, "health-probe-bind-address", ":8081", "where to serve /healthz and /readyz; 0 turns them off")
	flag.StringVar(&base.Metrics.BindAddress, "metrics-bind-address", "0", "where to serve /metrics, over TLS and to authorised accounts only; 0 turns it off")
	flag.StringVar(&base.Metrics.CertDir, "metrics-cert-path", "", "a folder with tls.crt and tls.key; without it the certificate is self-signed")
	var logging zap.Options
	logging.BindFlags(flag.CommandLine)
	flag.Parse()
	options.PullPolicy, options.JobMemory, options.ShardCPU = corev1.PullPolicy(*pullPolicy), memory.Quantity, cpu.Quantity

	logger := zap.New(zap.UseFlagOptions(&logging))
	ctrl.SetLogger(logger)
	klog.SetLogger(logger)
	config, err := ctrl.GetConfig()
	if err != nil {
		return err
	}
	config.WarningHandlerWithContext = ownWarnings{log.NewKubeAPIWarningLogger(log.KubeAPIWarningLoggerOptions{})}
	ctx := ctrl.SetupSignalHandler()
	mgr, err := controllers.NewManager(ctx, config, base, options)
	if err != nil {
		return err
	}
	if err := mgr.AddHealthzCheck("ping", healthz.Ping); err != nil {
		return err
	}
	if err := mgr.AddReadyzCheck("ping", healthz.Ping); err != nil {
		return err
	}
	logger.Info("starting", "version", version.Version)
	return mgr.Start(ctx)
}

// ownWarnings leaves out what the API server says, for every VM, of the name that KubeVirt gives its own finalizer.
type ownWarnings struct{ rest.WarningHandlerWithContext }

func (w ownWarnings) HandleWarningHeaderWithContext(ctx context.Context, code int, agent, message string) {
	if !strings.Contains(message, "foregroundDeleteVirtualMachine") {
		w.WarningHandlerWithContext.HandleWarningHeaderWithContext(ctx, code, agent, message)
	}
}
