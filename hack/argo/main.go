// Argo syncs and prunes as an Argo CD Application does, with Argo CD's own engine and without its controllers.
//
//	kubectl kustomize FOLDER | argo NAMESPACE SCRIPT
//
// SCRIPT is the Lua that gives the health of emusim's kinds. It prints each result, and fails if a sync wave does.
package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/argoproj/gitops-engine/pkg/cache"
	"github.com/argoproj/gitops-engine/pkg/health"
	"github.com/argoproj/gitops-engine/pkg/sync"
	"github.com/argoproj/gitops-engine/pkg/sync/common"
	"github.com/argoproj/gitops-engine/pkg/utils/kube"
	"github.com/argoproj/gitops-engine/pkg/utils/tracing"
	"github.com/go-logr/logr"
	lua "github.com/yuin/gopher-lua"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/client-go/tools/clientcmd"
)

const (
	trackingLabel = "app.kubernetes.io/instance"
	timeout       = 5 * time.Minute
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: argo NAMESPACE SCRIPT")
		os.Exit(2)
	}
	if err := syncOnce(os.Args[1], script(os.Args[2])); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func syncOnce(namespace string, healthOf script) error {
	config, err := clientcmd.BuildConfigFromFlags("", os.Getenv("KUBECONFIG"))
	if err != nil {
		return err
	}
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	objects, err := kube.SplitYAML(text)
	if err != nil {
		return err
	}
	for _, object := range objects {
		object.SetNamespace(namespace)
		object.SetLabels(map[string]string{trackingLabel: "benchmark"})
	}
	config.QPS = -1
	cluster := cache.NewClusterCache(config, cache.SetNamespaces([]string{namespace}), cache.SetLogr(logr.Discard()),
		cache.SetPopulateResourceInfoHandler(func(object *unstructured.Unstructured, _ bool) (any, bool) {
			tracked := object.GetLabels()[trackingLabel] != ""
			return tracked, tracked
		}))
	if err := cluster.EnsureSynced(); err != nil {
		return err
	}
	defer cluster.Invalidate()

	// As in Argo CD, each step starts from the live objects and from the state that the last one has left.
	phase, message, started := common.OperationRunning, "", metav1.Now()
	var results []common.ResourceSyncResult
	for ; !phase.Completed() && time.Since(started.Time) < timeout; time.Sleep(time.Second) {
		live, err := cluster.GetManagedLiveObjs(objects, func(r *cache.Resource) bool { return r.Info == true })
		if err != nil {
			return err
		}
		step, cleanUp, err := sync.NewSyncContext("HEAD", sync.Reconcile(objects, live, namespace, cluster), config, config,
			&kube.KubectlCmd{Log: logr.Discard(), Tracer: tracing.NopTracer{}}, namespace, cluster.GetOpenAPISchema(),
			sync.WithInitialState(phase, message, results, started), sync.WithPrune(true), sync.WithHealthOverride(healthOf), sync.WithLogr(logr.Discard()))
		if err != nil {
			return err
		}
		step.Sync()
		phase, message, results = step.GetState()
		cleanUp()
	}
	for _, result := range results {
		fmt.Println(result.ResourceKey.Name, result.Status, result.HookPhase, result.Message)
	}
	if !phase.Successful() {
		return fmt.Errorf("%s: %s", phase, message)
	}
	return nil
}

type script string

// GetResourceHealth leaves other kinds to the engine.
func (s script) GetResourceHealth(object *unstructured.Unstructured) (*health.HealthStatus, error) {
	if object.GroupVersionKind().Group != "emusim.io" {
		return nil, nil
	}
	vm := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer vm.Close()
	lua.OpenBase(vm)
	vm.SetGlobal("obj", toLua(vm, object.Object))
	if err := vm.DoString(string(s)); err != nil {
		return nil, err
	}
	return &health.HealthStatus{Status: health.HealthStatusCode(vm.GetField(vm.Get(-1), "status").String()), Message: vm.GetField(vm.Get(-1), "message").String()}, nil
}

func toLua(vm *lua.LState, value any) lua.LValue {
	table := vm.NewTable()
	switch v := value.(type) {
	case string:
		return lua.LString(v)
	case int64:
		return lua.LNumber(v)
	case []any:
		for _, item := range v {
			table.Append(toLua(vm, item))
		}
	case map[string]any:
		for key, item := range v {
			table.RawSetString(key, toLua(vm, item))
		}
	default:
		return lua.LNil
	}
	return table
}
