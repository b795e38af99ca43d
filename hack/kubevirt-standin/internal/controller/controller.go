// Package controller takes VMIs through their life, as virt-controller and virt-handler do together.
package controller

import (
	"context"
	"log/slog"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/tools/cache"
	"k8s.io/client-go/util/workqueue"
	virtv1 "kubevirt.io/api/core/v1"
	"kubevirt.io/client-go/kubecli"

	"emusim.io/emusim/hack/kubevirt-standin/internal/guest"
	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

// Controller reconciles one VMI at a time. Its watches only trigger it: it reads live objects, which are never stale.
type Controller struct {
	client kubecli.KubevirtClient
	pods   launcher.Renderer
	queue  workqueue.TypedRateLimitingInterface[types.NamespacedName]

	mutex  sync.Mutex // held for a whole reconciliation or pause request
	guests map[types.NamespacedName]ownedGuest
}

type ownedGuest struct {
	*guest.Guest
	owner types.UID
}

// New returns a Controller that does nothing until it is run.
func New(client kubecli.KubevirtClient, pods launcher.Renderer) *Controller {
	backoff := workqueue.NewTypedItemExponentialFailureRateLimiter[types.NamespacedName](50*time.Millisecond, 5*time.Second)
	return &Controller{
		client: client,
		pods:   pods,
		queue:  workqueue.NewTypedRateLimitingQueue(backoff),
		guests: map[types.NamespacedName]ownedGuest{},
	}
}

// Run works until ctx ends, and then kills all guests.
func (c *Controller) Run(ctx context.Context) error {
	for _, source := range []struct {
		watch *cache.ListWatch
		kind  runtime.Object
	}{
		{cache.NewListWatchFromClient(c.client.RestClient(), "virtualmachineinstances", "", fields.Everything()), &virtv1.VirtualMachineInstance{}},
		{cache.NewListWatchFromClient(c.client.CoreV1().RESTClient(), "pods", "", fields.Everything()), &corev1.Pod{}},
	} {
		informer := cache.NewSharedInformer(source.watch, source.kind, 0)
		_, err := informer.AddEventHandler(cache.ResourceEventHandlerFuncs{
			AddFunc:    c.enqueue,
			UpdateFunc: func(_, object any) { c.enqueue(object) },
			DeleteFunc: c.enqueue,
		})
		if err != nil {
			return err
		}
		go informer.Run(ctx.Done())
	}
	context.AfterFunc(ctx, c.queue.ShutDown)
	defer c.killGuests()
	for {
		key, stopped := c.queue.Get()
		if stopped {
			return nil
		}
		c.process(ctx, key)
	}
}

func (c *Controller) enqueue(object any) {
	switch object := object.(type) {
	case cache.DeletedFinalStateUnknown:
		c.enqueue(object.Obj)
	case *virtv1.VirtualMachineInstance:
		c.queue.Add(types.NamespacedName{Namespace: object.Namespace, Name: object.Name})
	case *corev1.Pod:
		// Not the owner reference, which an orphaning deletion removes.
		if name, isLauncher := object.Annotations[virtv1.DomainAnnotation]; isLauncher {
			c.queue.Add(types.NamespacedName{Namespace: object.Namespace, Name: name})
		}
	}
}

func (c *Controller) process(ctx context.Context, key types.NamespacedName) {
	defer c.queue.Done(key)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	err := c.reconcile(ctx, key)
	if err == nil {
		c.queue.Forget(key)
		return
	}
	if !apierrors.IsConflict(err) {
		slog.Error("will retry", "vmi", key, "error", err)
	}
	c.queue.AddRateLimited(key)
}

func (c *Controller) killGuests() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for key := range c.guests {
		c.dropGuest(key)
	}
}

func (c *Controller) dropGuest(key types.NamespacedName) {
	if owned, exists := c.guests[key]; exists {
		owned.Kill()
		delete(c.guests, key)
	}
}
