package controllers

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/controllers/internal/diagnose"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/worker/provider"
)

// +kubebuilder:rbac:groups="",resources=limitranges,verbs=list
// +kubebuilder:rbac:groups="",resources=persistentvolumeclaims,verbs=get
// +kubebuilder:rbac:groups=kubevirt.io,resources=virtualmachines,verbs=get
// +kubebuilder:rbac:groups=subresources.kubevirt.io,resources=expand-vm-spec,verbs=update
// +kubebuilder:rbac:groups=cdi.kubevirt.io,resources=datavolumes,verbs=get;create
// +kubebuilder:rbac:groups=cdi.kubevirt.io,resources=datasources,verbs=get
// +kubebuilder:rbac:groups=authorization.k8s.io,resources=subjectaccessreviews,verbs=create

func (r emulations) resolver(run *v1alpha1.EmulationRun) vmtemplate.Resolver {
	return vmtemplate.Resolver{Client: r.api, Namespace: run.Namespace}
}

// resolveVM reads what a run's VMs are from the cluster, once, before it starts.
func (r emulations) resolveVM(ctx context.Context, run *v1alpha1.EmulationRun) (vmtemplate.Template, *conditions.State, error) {
	template, err := r.resolver(run).Resolve(ctx, run.Spec.Workers)
	switch {
	case fault.IsInvalid(err):
		return template, new(conditions.Failed(err)), nil
	case err != nil && ctx.Err() == nil:
		// KubeVirt's own server being down is for the user to hear of, as a missing object is.
		return template, new(conditions.Working(v1alpha1.ReasonWaitingForInput, "%v", err)), nil
	}
	return template, nil, err
}

// templateOf returns what resolveVM found. A run that an earlier release started has stored nothing.
func (r emulations) templateOf(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (template vmtemplate.Template, err error) {
	if run.Spec.Workers.Provider != v1alpha1.ProviderKubeVirt {
		return template, nil
	}
	input, err := r.configMap(ctx, b, build.Input)
	if input == nil && err == nil {
		input, err = find[corev1.ConfigMap](ctx, r.live, run.Namespace, b.Name(build.Input))
	}
	switch {
	case err != nil:
		return template, err
	case input != nil && input.Data[exchange.VMKey] != "":
		return exchange.Decode[vmtemplate.Template](input.Data[exchange.VMKey])
	case run.Spec.Workers.VM == nil:
		return vmtemplate.Plain(run.Spec.Workers), nil
	}
	return r.resolver(run).Resolve(ctx, run.Spec.Workers)
}

// workerPass is one pass over the workers of a run.
type workerPass struct {
	emulations
	run      *v1alpha1.EmulationRun
	b        build.Run
	template vmtemplate.Template
	// creator returns the builder of new workers. It asks the cluster, so a pass that creates none does not call it.
	creator func() (build.Run, error)
	// existing counts the workers, with those that are still going.
	existing int
}

func (r emulations) newPass(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (workerPass, error) {
	template, err := r.templateOf(ctx, run, b)
	creator := sync.OnceValues(func() (build.Run, error) { return r.forWorkers(ctx, run, b) })
	return workerPass{emulations: r, run: run, b: b, template: template, creator: creator}, err
}

// examine reports on a worker that exists, and gives a VM the copies of its disks. An error ends the run.
func (p workerPass) examine(ctx context.Context, m machine, answered bool, entry *exchange.WorkerStatus) (diagnose.Finding, error) {
	if m.vmi == nil {
		return diagnose.Pod(m.pod), nil
	}
	finding := diagnose.VMI(m.vmi, m.pod, answered)
	entry.Warning = diagnose.Throttling(m.vmi, m.pod)
	if reason, lasting := diagnose.Refusal(m.vmi); lasting {
		return finding, fault.Invalidf("worker %s %s", m.vmi.Name, reason)
	}
	if m.pod != nil || finding.FailureReason != "" {
		return finding, nil
	}
	for _, disk := range p.b.DiskCopies(m.vmi, p.template) {
		progress, err := p.copyDisk(ctx, disk)
		_, forbidden := errors.AsType[vmtemplate.Missing](err)
		switch refused, _ := errors.AsType[refusal](err); {
		case forbidden || refused.error != nil && refused.permanent():
			return finding, fault.Invalidf("worker %s cannot get its copy of %s: %w", m.vmi.Name, disk.Source.Name, err)
		case err != nil:
			progress = err.Error()
		}
		if progress != "" {
			finding.WaitingReason = fmt.Sprintf("waits for its copy of %s: %s", disk.Source.Name, progress)
		}
	}
	return finding, nil
}

// copyDisk has CDI make a copy, and says how far it is. That is nothing once it is done.
func (p workerPass) copyDisk(ctx context.Context, disk build.DiskCopy) (string, error) {
	volume, err := find[cdiv1.DataVolume](ctx, p.live, p.run.Namespace, disk.Volume.Name)
	switch {
	case err != nil:
		return "", err
	case volume == nil:
		// The template is stored in the user's namespace, so the right is checked for each copy.
		if err := p.resolver(p.run).Authorize(ctx, disk.Source); err != nil {
			return "", err
		}
		return "it has been asked for", p.ensure(ctx, disk.Volume)
	case volume.Status.Phase == cdiv1.Succeeded:
		return "", nil
	}
	return diagnose.DataVolume(volume, p.latestWarning(ctx, volume)), nil
}

// console reads a VM's console before clean-up takes it away.
func (c *cluster) console(ctx context.Context, m machine) diagnose.Console {
	if m.vmi == nil || m.pod == nil {
		return diagnose.Console{}
	}
	const lines, bytes, timeout = 5000, 2 << 20, 10 * time.Second
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	options := &corev1.PodLogOptions{Container: string(kubevirtv1.GuestConsoleLog), TailLines: new(int64(lines)), LimitBytes: new(int64(bytes))}
	output, err := c.pods.Pods(m.pod.Namespace).GetLogs(m.pod.Name, options).DoRaw(ctx)
	if err != nil {
		return diagnose.Console{}
	}
	return diagnose.ReadConsole(string(output))
}

// withEvidence adds to a reason what a VM last showed.
func (c *cluster) withEvidence(ctx context.Context, m machine, reason string) string {
	if tail := c.console(ctx, m).Tail(); tail != "" {
		return reason + "; its " + text.ConsoleEnds + "\n" + tail
	}
	if m.vmi == nil || m.pod == nil {
		return reason
	}
	// The scheduler and the kubelet say much the same in an event as in a status.
	warning := c.latestWarning(ctx, m.pod)
	if strings.Contains(reason, strings.TrimSpace(warning[strings.LastIndex(warning, ":")+1:])) {
		return reason
	}
	return reason + "; its launcher pod reports " + warning
}

// explainSilence says how far a worker that runs has got, and whether the driver can reach it.
func (c *cluster) explainSilence(ctx context.Context, m machine, dial provider.DialFailure) string {
	if m.vmi == nil {
		return provider.Silent + ". " + diagnose.Reachability(dial)
	}
	console := c.console(ctx, m)
	message := fmt.Sprintf("%s. %s %s", provider.Silent, console.Progress(), diagnose.Reachability(dial))
	if tail := console.Tail(); tail != "" {
		message += " Its " + text.ConsoleEnds + "\n" + tail
	}
	return message
}
