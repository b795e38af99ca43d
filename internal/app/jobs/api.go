// Package jobs is what runs inside the operator's Jobs: the driver of an emulation, and the shards of a simulation.
//
// A Job records a failure of the work itself and exits 0. Any other exit asks for another pod.
package jobs

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/client-go/rest"

	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kubeapi"
)

const (
	// patience is how long the API server may be away before a pod gives up.
	patience       = 15 * time.Minute
	retryInterval  = time.Second
	requestTimeout = 20 * time.Second
)

// Environment is where a Job's pod finds itself.
type Environment struct {
	ConfigMaps                            ConfigMaps
	InputFolder, DataFolder, SecretFolder string
}

// InCluster returns the environment of a pod.
func InCluster(namespace string) (Environment, error) {
	config, err := rest.InClusterConfig()
	if err != nil {
		return Environment{}, err
	}
	config.Timeout, config.QPS = requestTimeout, -1
	configMaps, err := NewConfigMaps(config, namespace)
	return Environment{configMaps, exchange.InputFolder, exchange.DataFolder, exchange.SecretFolder}, err
}

func readMounted[T any](folder, key string) (value T, err error) {
	text, err := os.ReadFile(filepath.Join(folder, key))
	if err == nil {
		value, err = exchange.Decode[T](string(text))
	}
	if err != nil {
		return value, fmt.Errorf("reading %s: %w", key, err)
	}
	return value, nil
}

// persist repeats a call until the API server gives an answer that repeating cannot change.
// A refusal is repeated too, since a server that has just started refuses for a moment.
func persist[T any](ctx context.Context, call func() (T, error)) (T, error) {
	for start, logged := time.Now(), false; ; logged = true {
		value, err := call()
		settled := apierrors.IsConflict(err) || apierrors.IsInvalid(err) || apierrors.IsNotFound(err) || kubeapi.IsTooLarge(err)
		if err == nil || settled || time.Since(start) > patience {
			return value, err
		}
		if !logged {
			log.Printf("waiting for the API server: %v", err)
		}
		if !wait.For(ctx, retryInterval) {
			return value, context.Cause(ctx)
		}
	}
}
