// Package controllers reconciles Experiments, EmulationRuns and SimulationRuns.
//
// No reconciler keeps the state of a run in memory: it is in the objects, so the operator can be
// killed at any point. None writes the spec of a user's object, and none uses a finalizer.
package controllers

import (
	"context"
	"errors"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/kubernetes"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/manager"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/kubeapi"
)

// +kubebuilder:rbac:groups=emusim.io,resources=experiments,verbs=get;list;watch
// +kubebuilder:rbac:groups=emusim.io,resources=emulationruns;simulationruns,verbs=get;list;watch;create;patch;delete
// +kubebuilder:rbac:groups=emusim.io,resources=experiments/status;emulationruns/status;simulationruns/status,verbs=update
// +kubebuilder:rbac:groups=emusim.io,resources=experiments/finalizers;emulationruns/finalizers;simulationruns/finalizers,verbs=update
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch;create;update;patch;delete
// +kubebuilder:rbac:groups="",resources=secrets,verbs=get;create;delete
// +kubebuilder:rbac:groups="",resources=serviceaccounts,verbs=get;create;delete
// +kubebuilder:rbac:groups="",resources=namespaces,verbs=get
// +kubebuilder:rbac:groups="",resources=resourcequotas,verbs=list
// +kubebuilder:rbac:groups="",resources=pods,verbs=list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=pods/log,verbs=get
// +kubebuilder:rbac:groups="",resources=events,verbs=list
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch
// +kubebuilder:rbac:groups=batch,resources=jobs,verbs=list;watch;create;delete
// +kubebuilder:rbac:groups=rbac.authorization.k8s.io,resources=roles,verbs=get;create;delete
// +kubebuilder:rbac:groups=rbac.authorization.k8s.io,resources=rolebindings,verbs=create;delete
// +kubebuilder:rbac:groups=networking.k8s.io,resources=networkpolicies,verbs=create;delete
// +kubebuilder:rbac:groups=kubevirt.io,resources=virtualmachineinstances,verbs=list;watch;create;delete

// Options configure the operator. All but Namespace, PullPolicy, MaxEmulations, ShardCPU and SpreadRoundsAfter are required.
type Options struct {
	// Image holds emusim's programs, for Jobs and workers.
	Image      string
	PullPolicy corev1.PullPolicy
	// Namespace is the only one to serve, or empty for all.
	Namespace string
	// MaxEmulations is the most EmulationRuns that have workers at once. Zero is no limit.
	MaxEmulations int
	// MaxShards is the most pods of one simulation, up to 32.
	MaxShards int
	// JobMemory is what each pod of a Job starts with. A simulation that runs out gets up to 16 times as much.
	JobMemory resource.Quantity
	// ShardCPU is what each pod of a simulation requests. Zero is one core.
	ShardCPU resource.Quantity
	// SpreadRoundsAfter is how long a simulation runs on a few of its shards before its rounds are spread over all. Zero is for ever.
	SpreadRoundsAfter time.Duration
	// JobStartTimeout is how long a Job may be without a running pod.
	JobStartTimeout time.Duration
	// InputTimeout is how long a missing ConfigMap, Secret or run is waited for before the object reads as failed.
	InputTimeout time.Duration
}

// NewManager returns a manager with the three reconcilers. It sets the scheme and the cache in base.
func NewManager(ctx context.Context, config *rest.Config, base manager.Options, options Options) (manager.Manager, error) {
	if options.Image == "" || options.MaxShards < 1 || options.MaxShards > build.MaxShards || options.MaxEmulations < 0 ||
		options.JobMemory.Sign() <= 0 || options.JobStartTimeout <= 0 || options.InputTimeout <= 0 {
		return nil, errors.New("the operator needs an image, 1 to 32 shards, no negative limit, and a job memory and timeouts above zero")
	}
	if options.ShardCPU.Sign() <= 0 {
		options.ShardCPU = resource.MustParse("1")
	}
	base.Scheme = runtime.NewScheme()
	if err := errors.Join(clientscheme.AddToScheme(base.Scheme), kubevirtv1.AddToScheme(base.Scheme), cdiv1.AddToScheme(base.Scheme), v1alpha1.AddToScheme(base.Scheme)); err != nil {
		return nil, err
	}
	// Of other kinds, the cache holds only what the operator made, so its memory does not follow the cluster's size.
	everything := cache.ByObject{Label: labels.Everything()}
	base.Cache = cache.Options{
		DefaultNamespaces:    options.namespaces(),
		DefaultLabelSelector: labels.SelectorFromSet(labels.Set{build.ManagedByLabel: build.Manager}),
		DefaultTransform:     lighten,
		ByObject: map[client.Object]cache.ByObject{
			&v1alpha1.Experiment{}: everything, &v1alpha1.EmulationRun{}: everything, &v1alpha1.SimulationRun{}: everything,
		},
	}
	mgr, err := manager.New(config, base)
	if err != nil {
		return nil, err
	}
	clientset, err := kubernetes.NewForConfigAndClient(config, mgr.GetHTTPClient())
	if err != nil {
		return nil, err
	}
	c := &cluster{
		Client: mgr.GetClient(), live: mgr.GetAPIReader(), pods: clientset.CoreV1(),
		events: mgr.GetEventRecorder(build.Manager), options: options, now: time.Now,
	}
	c.api, err = kubeapi.New(config)
	for _, kind := range []client.Object{&corev1.Pod{}, &corev1.ConfigMap{}, &batchv1.Job{}} {
		err = errors.Join(err, indexByRun(ctx, mgr, kind))
	}
	return mgr, errors.Join(err, setUpExperiments(ctx, mgr, c), setUpEmulations(mgr, c), setUpSimulations(mgr, c), setUpMetrics(mgr))
}

// lighten keeps out of the cache what only Jobs read: the copies of users' files, and the rounds that shards pass each other.
func lighten(object any) (any, error) {
	if configMap, ok := object.(*corev1.ConfigMap); ok && configMap.Labels[build.RoleLabel] != string(build.Record) {
		configMap.BinaryData = nil
	}
	return cache.TransformStripManagedFields()(object)
}

func (o Options) namespaces() map[string]cache.Config {
	if o.Namespace == "" {
		return nil
	}
	return map[string]cache.Config{o.Namespace: {}}
}
