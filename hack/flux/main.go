// Flux applies, prunes and waits as a Flux Kustomization does, with Flux's own library and without its controllers.
//
//	kubectl kustomize FOLDER | flux NAMESPACE INVENTORY
//
// INVENTORY is a file in which it remembers what it has applied. It prints each change, and fails if an object does.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/fluxcd/cli-utils/pkg/kstatus/polling"
	"github.com/fluxcd/pkg/ssa"
	"github.com/fluxcd/pkg/ssa/utils"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/config"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: flux NAMESPACE INVENTORY")
		os.Exit(2)
	}
	if err := reconcile(context.Background(), os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func reconcile(ctx context.Context, namespace, inventory string) error {
	settings, err := config.GetConfig()
	if err != nil {
		return err
	}
	cluster, err := client.New(settings, client.Options{})
	if err != nil {
		return err
	}
	owner := ssa.Owner{Field: "kustomize-controller", Group: "kustomize.toolkit.fluxcd.io"}
	manager := ssa.NewResourceManager(cluster, polling.NewStatusPoller(cluster, cluster.RESTMapper(), polling.Options{}), owner)
	objects, err := utils.ReadObjects(os.Stdin)
	if err != nil {
		return err
	}
	for _, object := range objects {
		object.SetNamespace(namespace)
	}
	manager.SetOwnerLabels(objects, "benchmark", "flux-system")

	// Flux takes over the fields that kubectl has set, and so removes those that Git lacks.
	options := ssa.DefaultApplyOptions()
	for _, operation := range []metav1.ManagedFieldsOperationType{metav1.ManagedFieldsOperationApply, metav1.ManagedFieldsOperationUpdate} {
		options.Cleanup.FieldManagers = append(options.Cleanup.FieldManagers, ssa.FieldManager{Name: "kubectl", OperationType: operation})
	}
	applied, err := manager.ApplyAllStaged(ctx, objects, options)
	if err != nil {
		return err
	}
	fmt.Println(applied)
	if err := prune(ctx, manager, inventory, objects); err != nil {
		return err
	}
	return manager.WaitForSetWithContext(ctx, applied.ToObjMetadataSet(), ssa.WaitOptions{Interval: time.Second, Timeout: 8 * time.Minute, FailFast: true})
}

func prune(ctx context.Context, manager *ssa.ResourceManager, inventory string, wanted []*unstructured.Unstructured) error {
	text, err := os.ReadFile(inventory)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	stale, err := utils.ReadObjects(bytes.NewReader(text))
	if err != nil {
		return err
	}
	stale = slices.DeleteFunc(stale, func(old *unstructured.Unstructured) bool {
		return slices.ContainsFunc(wanted, func(o *unstructured.Unstructured) bool { return utils.FmtUnstructured(o) == utils.FmtUnstructured(old) })
	})
	deleted, err := manager.DeleteAll(ctx, stale, ssa.DefaultDeleteOptions())
	if err != nil {
		return err
	}
	fmt.Println(deleted)
	all, err := utils.ObjectsToYAML(wanted)
	if err != nil {
		return err
	}
	return os.WriteFile(inventory, []byte(all), 0o600)
}
