package controllers

import (
	"context"
	"io"
	"io/fs"
	"path"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/data/files"
)

// The functions here return a state when the object cannot go on, and nil when it can.

// readData returns the files of a ConfigMap, having checked that paths are among them. For a claim,
// which the operator cannot look into, and for no paths, it returns none.
func (c *cluster) readData(ctx context.Context, namespace string, data *v1alpha1.DataSource, paths []string) (fs.FS, *conditions.State, error) {
	switch {
	case len(paths) == 0:
		return nil, nil, nil
	case data == nil:
		return nil, new(conditions.Failed(fault.Invalidf("the spec names the file %s, so it needs data.configMap or data.persistentVolumeClaim", paths[0]))), nil
	case data.ConfigMap == "":
		return nil, nil, nil
	}
	source, err := find[corev1.ConfigMap](ctx, c.live, namespace, string(data.ConfigMap))
	if source == nil {
		return nil, new(conditions.Working(v1alpha1.ReasonWaitingForInput, "ConfigMap %s does not exist", data.ConfigMap)), err
	}
	content := exchange.FilesOf(source)
	for _, key := range paths {
		if content[key] == nil && key != "." {
			return nil, new(conditions.Working(v1alpha1.ReasonWaitingForInput, "ConfigMap %s has no key %s", data.ConfigMap, key)), nil
		}
	}
	return content, nil, nil
}

// readItems returns the paths of an application's item files, if they are in a ConfigMap.
func (c *cluster) readItems(ctx context.Context, namespace string, data *v1alpha1.DataSource, application v1alpha1.Application) ([]string, *conditions.State, error) {
	items := application.ItemFiles
	if items == nil || data == nil || data.ConfigMap == "" {
		return nil, nil, nil
	}
	if path.Clean(string(items.Folder)) != "." {
		return nil, new(conditions.Failed(fault.Invalidf(
			`a ConfigMap has no folder %s; set itemFiles.folder to "." with a pattern, or use data.persistentVolumeClaim`, items.Folder))), nil
	}
	source, held, err := c.readData(ctx, namespace, data, files.OfApplication(application))
	if held != nil || err != nil {
		return nil, held, err
	}
	paths, unlisted := files.ItemPaths(source, application)
	if unlisted != nil {
		held = new(conditions.Working(v1alpha1.ReasonWaitingForInput, "ConfigMap %s: %v", data.ConfigMap, unlisted))
	}
	return paths, held, nil
}

// inputOf returns what a run's Job reads: the content under its keys, and a snapshot of the files, so that neither an
// edit nor the pruning of the user's ConfigMap can reach a run midway.
func (c *cluster) inputOf(ctx context.Context, run build.Run, content map[string]any, paths []string) ([]client.Object, *conditions.State, error) {
	source, held, err := c.readData(ctx, run.Object.GetNamespace(), run.Options.Data, paths)
	if held != nil || err != nil {
		return nil, held, err
	}
	var objects []client.Object
	input := run.ConfigMap(build.Input, map[string]string{})
	if source != nil {
		snapshot := run.ConfigMap(build.Data, nil)
		snapshot.Immutable, snapshot.BinaryData = new(true), map[string][]byte{}
		err := files.Walk(source, paths, func(name string, _ fs.FileInfo, content io.Reader) (err error) {
			snapshot.BinaryData[name], err = io.ReadAll(content)
			return err
		})
		if err == nil {
			input.Annotations[exchange.FilesAnnotation], err = files.Digest(source, paths)
		}
		if err != nil {
			return nil, nil, err
		}
		objects = append(objects, snapshot)
	}
	input.Immutable = new(true)
	for key, value := range content {
		if input.Data[key], err = exchange.Encode(value); err != nil {
			return nil, nil, err
		}
	}
	return append(objects, input), nil, nil
}

// idleAnnotation is "true" on the input of a failed run, once all else that its Job needed is gone.
const idleAnnotation = "emusim.io/idle"

// dropInput deletes what only a running Job needs. The input goes last: while it is there, something may be left.
// For a retry, the input and the copy of the files can be kept, since the user's own may be pruned or changed by then.
func (c *cluster) dropInput(ctx context.Context, run build.Run, keep bool, others ...client.Object) error {
	input, err := c.configMap(ctx, run, build.Input)
	switch {
	case input == nil:
		return err
	case !keep:
		return c.remove(ctx, append(others, run.ConfigMap(build.Data, nil), input)...)
	case input.Annotations[idleAnnotation] == "true":
		return nil
	}
	if err := c.remove(ctx, others...); err != nil {
		return err
	}
	return c.annotate(ctx, input, map[string]string{idleAnnotation: "true"})
}

// wakeInput undoes that mark before a Job starts.
func (c *cluster) wakeInput(ctx context.Context, input *corev1.ConfigMap) error {
	if input.Annotations[idleAnnotation] != "true" {
		return nil
	}
	return c.annotate(ctx, input, map[string]string{idleAnnotation: "false"})
}
