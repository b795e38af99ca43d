// Command kubevirt-standin gives a one-node test cluster KubeVirt's VirtualMachineInstance API.
//
// The CRD, the admission checks and the shape of the launcher pod come from KubeVirt's own code. The node side
// (virt-handler, virt-launcher, libvirt) is replaced by QEMU processes that this program starts, so it must
// run as root on the node.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/hack/kubevirt-standin/internal/virtapi"
)

func main() {
	commands := map[string]func() error{"crd": printCRD, "run": runUntilSignal}
	if len(os.Args) != 2 || commands[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: kubevirt-standin crd|run")
		os.Exit(2)
	}
	if err := commands[os.Args[1]](); err != nil {
		fmt.Fprintln(os.Stderr, "kubevirt-standin:", err)
		os.Exit(1)
	}
}

func printCRD() error {
	crd, err := virtapi.CRD()
	if err != nil {
		return err
	}
	text, err := yaml.Marshal(crd)
	if err != nil {
		return err
	}
	_, err = os.Stdout.Write(text)
	return err
}

func runUntilSignal() error {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, os.Interrupt)
	defer stop()
	return run(ctx)
}
