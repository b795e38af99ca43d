package controllers_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/zap/zapcore"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/kubernetes"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/config"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/log/zap"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

const patience = 90 * time.Second

// A real kube-apiserver and etcd. There is no kubelet and no Job controller: the tests play those.
var (
	environment = &envtest.Environment{
		CRDDirectoryPaths:        []string{testkit.Root("config/crd")},
		BinaryAssetsDirectory:    testkit.Root("bin/tools"),
		ControlPlaneStartTimeout: patience,
	}
	adminConfig *rest.Config
	admin       client.Client
	clientset   kubernetes.Interface
	// operator has the operator's own role, and no other.
	operator *envtest.AuthenticatedUser
	spaces   atomic.Int32
)

func TestMain(m *testing.M) {
	log.SetLogger(zap.New(zap.Level(zapcore.ErrorLevel)))
	status := 1
	err := start()
	if err == nil {
		status = m.Run()
	}
	if err = errors.Join(err, environment.Stop()); err != nil {
		fmt.Fprintf(os.Stderr, "the API server, which \"make test\" builds: %v\n", err)
		status = 1
	}
	os.Exit(status)
}

func start() error {
	var err error
	if adminConfig, err = environment.Start(); err != nil {
		return err
	}
	scheme := runtime.NewScheme()
	if err := errors.Join(clientscheme.AddToScheme(scheme), kubevirtv1.AddToScheme(scheme), cdiv1.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return err
	}
	adminConfig.WarningHandler = rest.NoWarnings{}
	if admin, err = client.New(adminConfig, client.Options{Scheme: scheme, FieldValidation: metav1.FieldValidationStrict}); err != nil {
		return err
	}
	clientset = kubernetes.NewForConfigOrDie(adminConfig)
	var role rbacv1.ClusterRole
	text, err := os.ReadFile(testkit.Root("config/rbac/role.yaml"))
	if err = errors.Join(err, yaml.Unmarshal(text, &role)); err != nil {
		return err
	}
	binding := &rbacv1.ClusterRoleBinding{
		ObjectMeta: role.ObjectMeta, RoleRef: rbacv1.RoleRef{Kind: "ClusterRole", Name: role.Name}, Subjects: []rbacv1.Subject{{Kind: "User", Name: "operator"}},
	}
	operator, err = environment.AddUser(envtest.User{Name: "operator"}, adminConfig)
	return errors.Join(err, admin.Create(context.Background(), &role), admin.Create(context.Background(), binding))
}

// space is a test's own namespace, and the operator that serves it.
type space struct {
	testing.TB
	name string
	// writes counts the operator's requests other than reads and events.
	writes atomic.Int64
	stop   func()
	// slowdown is that of the profiles that runDrivers writes.
	slowdown v1alpha1.Positive
}

func newNamespace(t testing.TB) *space {
	s := &space{TB: t, name: fmt.Sprintf("test-%d", spaces.Add(1))}
	testkit.Must(t, admin.Create(t.Context(), &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: s.name}}))
	return s
}

func newSpace(t testing.TB, tune ...func(*controllers.Options)) *space {
	s := newNamespace(t)
	s.startOperator(tune...)
	return s
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(request *http.Request) (*http.Response, error) { return f(request) }

func (s *space) startOperator(tune ...func(*controllers.Options)) {
	options := controllers.Options{
		Image: "emusim:test", Namespace: s.name, MaxShards: 3, JobMemory: resource.MustParse("100Mi"),
		JobStartTimeout: time.Hour, InputTimeout: time.Second,
	}
	for _, change := range tune {
		change(&options)
	}
	restConfig := rest.CopyConfig(operator.Config())
	restConfig.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return roundTripper(func(request *http.Request) (*http.Response, error) {
			if request.Method != http.MethodGet && !strings.Contains(request.URL.Path, "/events") {
				s.writes.Add(1)
			}
			return next.RoundTrip(request)
		})
	})
	ctx, cancel := context.WithCancel(context.Background())
	base := manager.Options{Metrics: metricsserver.Options{BindAddress: "0"}, Controller: config.Controller{SkipNameValidation: new(true)}}
	mgr, err := controllers.NewManager(ctx, restConfig, base, options)
	testkit.Must(s, err)
	ended := make(chan error)
	go func() { ended <- mgr.Start(ctx) }()
	s.stop = sync.OnceFunc(func() {
		cancel()
		testkit.Must(s, <-ended)
	})
	s.Cleanup(s.stop)
}

// tryApply sends a manifest as it is written, as kubectl does.
func (s *space) tryApply(text string) error {
	object := &unstructured.Unstructured{}
	testkit.Must(s, yaml.Unmarshal([]byte(text), object))
	object.SetNamespace(s.name)
	return admin.Apply(s.Context(), client.ApplyConfigurationFromUnstructured(object), client.FieldOwner("git"), client.ForceOwnership)
}

func (s *space) apply(kind, name, spec string) {
	s.Helper()
	testkit.Must(s, s.tryApply(testkit.Manifest(kind, name, spec)))
}

func (s *space) retry(kind, name, spec string) {
	testkit.Must(s, s.tryApply(strings.Replace(testkit.Manifest(kind, name, spec), "metadata: {", "metadata: {annotations: {emusim.io/retry: now}, ", 1)))
}

func (s *space) get(name string, object client.Object) error {
	return admin.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: name}, object)
}

func (s *space) list(list client.ObjectList, role ...string) {
	s.Helper()
	labels := client.MatchingLabels{}
	if len(role) > 0 {
		labels["app.kubernetes.io/component"] = role[0]
	}
	testkit.Must(s, admin.List(s.Context(), list, client.InNamespace(s.name), labels))
}

// await polls an object until its status describes its latest spec with a reason, and does work meanwhile.
func (s *space) await(name string, object kinds.Object, reason string, work ...func()) conditions.State {
	s.Helper()
	var current conditions.State
	testkit.Eventually(s, patience, name+" to be "+reason, func() (bool, any) {
		for _, do := range work {
			do()
		}
		if err := s.get(name, object); err != nil {
			return false, err
		}
		status := kinds.StatusOf(object)
		current = conditions.Of(status.RunStatus)
		return current.Reason == reason && status.ObservedGeneration == object.GetGeneration(), current
	})
	return current
}

// settle returns the operator's count of writes, once it has made none for a second.
func (s *space) settle() (writes int64) {
	testkit.Eventually(s, patience, "the operator to rest", func() (bool, any) {
		writes = s.writes.Load()
		time.Sleep(time.Second)
		return writes == s.writes.Load(), writes
	})
	return writes
}
