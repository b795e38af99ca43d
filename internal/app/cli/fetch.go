package cli

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/inprocess"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/version"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/data/files"
)

// fetch saves what a cluster has of one object.
type fetch struct {
	records     bool
	filesFolder string

	command *cobra.Command
	space   namespace
	folder  string
}

func newFetchCommand() *cobra.Command {
	f, source := &fetch{}, newCluster()
	command := &cobra.Command{
		Use:   "fetch NAME | KIND/NAME FOLDER",
		Short: "Save a cluster's result, report, profile, logs and outputs in a folder",
		Long: `Save all that a cluster has of an Experiment, EmulationRun or SimulationRun, in a folder that is new or empty:
the result, the report, and for each emulation its profile, the log of a task that failed, the driver's
log, the events of churn, and the outputs that spec.keepOutputs has kept.`,
		Example: "  kubectl emusim fetch povray results\n  kubectl emusim fetch simrun/day results --records",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			f.command, f.folder = command, args[1]
			return f.run(command.Context(), source, args[0])
		},
	}
	command.Flags().BoolVar(&f.records, "records", false, "also simulate each scenario's first round on this machine, and write its requests and VM leases")
	command.Flags().StringVar(&f.filesFolder, "files", "", "for --records, read the files that the spec names from `FOLDER`, and not from data.configMap")
	source.flags.addTo(command.Flags())
	return command
}

func (f *fetch) run(ctx context.Context, source cluster, reference string) error {
	if entries, err := os.ReadDir(f.folder); len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fault.Invalidf("%s must be a new or an empty folder", f.folder)
	}
	results, err := source.results(ctx, reference)
	if err != nil {
		return err
	}
	if f.space, err = source.connect(); err != nil {
		return err
	}
	object := results[0].Object
	warnOfStatus(f.command, object)
	var result bytes.Buffer
	if err := errors.Join(printObjects(&result, "json", []kinds.Object{object}), f.write("result.json", result.Bytes())); err != nil {
		return err
	}
	runs := []kinds.Object{object}
	for _, run := range kinds.StatusOf(object).Runs {
		found, err := f.space.get(ctx, resourceOf(run.Kind), run.Name)
		if err != nil {
			return fmt.Errorf("reading %s %s: %w", run.Kind, run.Name, err)
		}
		runs = append(runs, found)
	}
	for _, run := range runs {
		if _, emulates := run.(*v1alpha1.EmulationRun); emulates {
			err = errors.Join(err, f.saveEmulation(ctx, run))
		}
	}
	if err = errors.Join(err, f.wrote("report.html", saveReport(filepath.Join(f.folder, "report.html"), results))); err != nil || !f.records {
		return err
	}
	if !inprocess.SimulatesFleet(object) || len(kinds.StatusOf(object).Scenarios) == 0 {
		return fault.Invalidf("--records: %s has no simulated fleet", kinds.Describe(object))
	}
	simulation, _ := runs[len(runs)-1].(*v1alpha1.SimulationRun)
	return f.saveRecords(ctx, object, simulation)
}

// configMap returns an empty one in place of one that does not exist.
func (f *fetch) configMap(ctx context.Context, name string) (corev1.ConfigMap, error) {
	configMap, err := kubeapi.Get[corev1.ConfigMap](ctx, f.space.api, kubeapi.Path(corev1.SchemeGroupVersion, f.space.name, "configmaps", name))
	if apierrors.IsNotFound(err) {
		err = nil
	}
	return configMap, err
}

func ownedName(run kinds.Object, role string) string {
	return names.Derive(run.GetName(), role, string(run.GetUID()))
}

func (f *fetch) saveEmulation(ctx context.Context, run kinds.Object) error {
	for _, role := range []string{"record", "outputs"} {
		configMap, err := f.configMap(ctx, ownedName(run, role))
		content := exchange.FilesOf(&configMap)
		for _, key := range slices.Sorted(maps.Keys(content)) {
			switch data := content[key].Data; {
			case key == exchange.OutputsKey:
				err = errors.Join(err, f.unzip(filepath.Join(run.GetName(), "outputs"), data))
			case key != exchange.RecordKey && len(data) > 0:
				err = errors.Join(err, f.write(filepath.Join(run.GetName(), key), data))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// unzip leaves it to CopyFS to refuse what would lead out of the folder.
func (f *fetch) unzip(name string, data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err == nil {
		err = os.CopyFS(filepath.Join(f.folder, name), archive)
	}
	return f.wrote(name, err)
}

func (f *fetch) write(name string, data []byte) error {
	path := filepath.Join(f.folder, name)
	return f.wrote(name, cmp.Or(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, data, 0o644)))
}

func (f *fetch) wrote(name string, err error) error {
	if err == nil {
		_, err = fmt.Fprintln(f.command.OutOrStdout(), filepath.Join(f.folder, name))
	}
	return err
}

// saveRecords plays the rounds again, since their records would not fit a cluster's objects. The same files and release give the same rounds.
func (f *fetch) saveRecords(ctx context.Context, object kinds.Object, run *v1alpha1.SimulationRun) error {
	source, err := f.filesOf(ctx, object, run)
	if err != nil {
		return err
	}
	if made := run.Status.Version; made != version.Version {
		f.command.PrintErrf("Warning: release %s made this result and this is %s, so the records may differ from it.\n", made, version.Version)
	}
	runner := &inprocess.Runner{Files: source}
	runner.Remember(run)
	for _, name := range pipeline.References(&run.Spec.Simulation) {
		named, err := f.space.get(ctx, "emulationruns", string(name))
		if err != nil {
			return fmt.Errorf("reading EmulationRun %s: %w", name, err)
		} else if end := kinds.RunStatusOf(named).CompletionTime; end == nil || run.Status.CompletionTime.Before(end) {
			return fault.Invalidf("--records: EmulationRun %s is no longer the one that was simulated", name)
		}
		runner.Remember(named)
	}
	flags := runFlags{records: f.folder}
	requests, leases := flags.recordFiles(object)
	return f.wrote(filepath.Base(leases), f.wrote(filepath.Base(requests), flags.saveRecords(ctx, runner, []kinds.Object{object})))
}

// filesOf returns the files that a run has read, and refuses others.
func (f *fetch) filesOf(ctx context.Context, object kinds.Object, run *v1alpha1.SimulationRun) (source fs.FS, err error) {
	paths, data := files.OfSimulation(run.Spec.Simulation), cmp.Or(kinds.OptionsOf(object).Data, &v1alpha1.DataSource{})
	switch {
	case len(paths) == 0 || f.filesFolder != "":
		source = os.DirFS(cmp.Or(f.filesFolder, "."))
	case data.ConfigMap == "":
		return nil, fault.Invalidf("--records: the files are on a PersistentVolumeClaim; copy them to a folder, and pass it with --files")
	default:
		configMap, err := f.configMap(ctx, string(data.ConfigMap))
		if source = exchange.FilesOf(&configMap); err != nil {
			return nil, err
		}
	}
	answers, err := f.configMap(ctx, ownedName(run, "answers")+"-0")
	if err != nil || len(paths) == 0 {
		return source, err
	}
	switch digest, err := files.Digest(source, paths); {
	case err != nil:
		return nil, fault.Invalidf("--records: %w; pass a folder that holds the files with --files", err)
	case answers.Annotations[exchange.FilesAnnotation] == "":
		f.command.PrintErrln("Warning: it is not known whether these files are those that were simulated.")
	case answers.Annotations[exchange.FilesAnnotation] != digest:
		return nil, fault.Invalidf("--records: the files differ from those that were simulated; pass a folder that holds the originals with --files")
	}
	return source, nil
}
