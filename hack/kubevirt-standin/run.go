package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	"kubevirt.io/client-go/kubecli"

	"emusim.io/emusim/hack/kubevirt-standin/internal/controller"
	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
	"emusim.io/emusim/hack/kubevirt-standin/internal/settings"
	"emusim.io/emusim/hack/kubevirt-standin/internal/virtapi"
)

func run(ctx context.Context) (err error) {
	client, err := connect()
	if err != nil {
		return err
	}
	config, err := settings.New()
	if err != nil {
		return err
	}
	if err := launcher.LabelNodes(ctx, client); err != nil {
		return err
	}
	vmis := controller.New(client, launcher.NewRenderer(client, config))
	server, err := virtapi.Listen(config, vmis)
	if err != nil {
		return err
	}
	defer func() {
		cleanup, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
		defer cancel()
		err = errors.Join(err, virtapi.Unregister(cleanup, client), server.Close())
	}()
	if err := server.Register(ctx, client); err != nil {
		return err
	}
	fmt.Println("ready")
	return vmis.Run(ctx)
}

func connect() (kubecli.KubevirtClient, error) {
	path := os.Getenv("KUBECONFIG")
	if path == "" {
		return nil, errors.New("KUBECONFIG is not set")
	}
	config, err := clientcmd.BuildConfigFromFlags("", path)
	if err != nil {
		return nil, err
	}
	// KubeVirt's webhooks let only its own service accounts write a VMI's status.
	config.Impersonate = rest.ImpersonationConfig{UserName: settings.ControllerUser, Groups: []string{"system:masters"}}
	config.QPS, config.Burst = 200, 400
	return kubecli.GetKubevirtClientFromRESTConfig(config)
}
