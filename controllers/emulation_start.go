package controllers

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/policy"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/provider"
)

// start creates whichever of a run's objects are missing, the Job last.
func (r emulations) start(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, admitted bool) (conditions.State, error) {
	if held := awaitExperiment(run); held != nil {
		return *held, nil
	}
	// The files are taken before any wait in the queue, while they are still those that the run was made for.
	paths := files.OfEmulation(run.Spec)
	input, err := r.configMap(ctx, b, build.Input)
	if err != nil {
		return conditions.State{}, err
	}
	if input == nil {
		held, err := r.createInput(ctx, run, b, paths)
		if held != nil || err != nil {
			return orZero(held), err
		}
	} else if err := r.wakeInput(ctx, input); err != nil {
		return conditions.State{}, err
	}
	if !admitted {
		if held, err := r.admit(ctx, run); held != nil || err != nil {
			return orZero(held), err
		}
	}
	held, err := r.createDriver(ctx, run, b, len(paths) > 0)
	if held != nil || err != nil {
		r.gate.withdraw(run.UID)
		return orZero(held), err
	}
	r.markStart(&run.Status.RunStatus)
	return conditions.Working(v1alpha1.ReasonWaitingForJob, "waiting for Job %s", b.Name(build.Driver)), nil
}

func (r emulations) createInput(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, paths []string) (*conditions.State, error) {
	items, held, err := r.readItems(ctx, run.Namespace, run.Spec.Data, run.Spec.Application)
	if held != nil || err != nil {
		return held, err
	}
	spec := run.Spec
	content := map[string]any{exchange.SpecKey: &spec}
	if spec.Workers.Provider == v1alpha1.ProviderKubeVirt {
		template, held, err := r.resolveVM(ctx, run)
		if held != nil || err != nil {
			return held, err
		}
		spec.Workers, content[exchange.VMKey] = template.Sized(spec.Workers), template
	}
	objects, held, err := r.inputOf(ctx, b, content, append(paths, items...))
	if held != nil || err != nil {
		return held, err
	}
	return nil, r.ensure(ctx, objects...)
}

func (r emulations) createDriver(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, hasFiles bool) (*conditions.State, error) {
	template, err := r.templateOf(ctx, run, b)
	if err != nil {
		return nil, err
	}
	b, err = r.forWorkers(ctx, run, b)
	if held, err := holdFor(err); held != nil || err != nil {
		return held, err
	}
	secret, held, err := r.secretOf(ctx, run, b, template)
	if held != nil || err != nil {
		return held, err
	}
	// A record that someone has deleted starts again from the status, so that no finished cell is lost.
	record, err := exchange.Encode(exchange.Record{Result: run.Status.EmulationResult, Done: len(run.Status.Samples), Warnings: slices.Concat(run.Status.Warnings, template.Warnings)})
	if err != nil {
		return nil, err
	}
	objects := []client.Object{secret, b.ConfigMap(build.Record, map[string]string{exchange.RecordKey: record}), b.ConfigMap(build.WorkerStatuses, nil), b.ConfigMap(build.Outputs, nil)}
	return nil, r.ensure(ctx, append(append(objects, b.DriverAccess()...), b.DriverJob(r.options.JobMemory, hasFiles))...)
}

// forWorkers adds to forPods what the workers mount, and checks that they may.
func (r emulations) forWorkers(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (build.Run, error) {
	b, err := r.forPods(ctx, b)
	if err != nil {
		return b, err
	}
	claims, err := policy.CheckWorkers(ctx, r.api, run.Namespace, run.Spec.Workers, provider.Size(run.Spec))
	maps.Copy(b.Claims, claims)
	return b, err
}

// holdFor turns an error that is the user's to mend into the state that tells them.
func holdFor(err error) (*conditions.State, error) {
	if fault.IsInvalid(err) {
		return new(conditions.Failed(err)), nil
	} else if _, missing := errors.AsType[vmtemplate.Missing](err); missing {
		return new(conditions.Working(v1alpha1.ReasonWaitingForInput, "%v", err)), nil
	}
	return nil, err
}

// secretOf reads the user's Secrets, which are always in the run's own namespace.
func (r emulations) secretOf(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, template vmtemplate.Template) (*corev1.Secret, *conditions.State, error) {
	read := func(name v1alpha1.ObjectName) (map[string][]byte, *conditions.State, error) {
		secret, err := find[corev1.Secret](ctx, r.live, run.Namespace, string(name))
		if secret == nil {
			return nil, new(conditions.Working(v1alpha1.ReasonWaitingForInput, "Secret %s does not exist", name)), err
		}
		return secret.Data, nil, nil
	}
	env := map[string]string{}
	for _, name := range run.Spec.Application.EnvFromSecrets {
		data, held, err := read(name)
		if held != nil {
			return nil, held, err
		}
		for key, value := range data {
			env[key] = string(value)
		}
	}
	own := cmp.Or(run.Spec.Workers.CloudInit, &v1alpha1.CloudInit{})
	userData := cmp.Or(own.UserData, template.UserData)
	if name := cmp.Or(own.Secret, v1alpha1.ObjectName(template.UserDataSecret)); name != "" {
		data, held, err := read(name)
		if held != nil {
			return nil, held, err
		}
		// KubeVirt takes either spelling. A pattern's Secret may be there for network data alone.
		if userData = cmp.Or(string(data[build.UserDataKey]), string(data["userData"])); !strings.HasPrefix(userData, "#") && (userData != "" || own.Secret != "") {
			return nil, new(conditions.Failed(fault.Invalidf("Secret %s needs the key %s, beginning with #cloud-config, #! or another cloud-init header",
				name, build.UserDataKey))), nil
		}
	}
	secret, err := b.Secret(run.Spec, env, userData)
	return secret, nil, err
}
