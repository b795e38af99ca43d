package cli

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/report"
)

func newReportCommand() *cobra.Command {
	var output string
	source := newCluster()
	command := &cobra.Command{
		Use:   "report NAME | KIND/NAME | FILE",
		Short: "Write the report of a cluster's object or a saved result, as one HTML file",
		Long: `Write the report of an Experiment, EmulationRun or SimulationRun, as HTML that needs no network.
The argument is a saved result if it is -, a path, or a file that exists. Otherwise it names an object in
the cluster. The values of env and cloudInit.userData are left out.`,
		Example: "  emusim report result.json -o report.html\n  kubectl emusim report povray -n team > report.html\n  kubectl emusim report simrun/day -o day.html",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if file, ok := command.OutOrStdout().(*os.File); ok && output == "" && term.IsTerminal(int(file.Fd())) {
				return fault.Invalidf("the report is HTML; name a file for it with -o, or redirect the output")
			}
			if err := checkReportFile("--output", output); err != nil {
				return err
			}
			results, err := readResults(command, source, args[0])
			if err != nil {
				return err
			}
			if output == "" {
				return report.Write(command.OutOrStdout(), results...)
			}
			return saveReport(output, results)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write the report to `FILE`, and not to the standard output")
	source.flags.addTo(command.Flags())
	return command
}

func readResults(command *cobra.Command, source cluster, name string) ([]report.Result, error) {
	if !namesFile(name) {
		return source.results(command.Context(), name)
	}
	objects, err := readObjects(command, name)
	if err != nil && name != "-" && !strings.ContainsAny(name, "./") {
		err = fault.Invalidf("%w\nFor the cluster's object of that name, write KIND/%s", err, name)
	}
	// A file that a saved result names may have changed since, so it is not read.
	return withProfiles(objects, func(name string) *v1alpha1.EmulationRun {
		for _, object := range objects {
			if run, ok := object.(*v1alpha1.EmulationRun); ok && run.Name == name {
				return run
			}
		}
		return nil
	}, nil), err
}

// namesFile keeps a mistyped path from being sent to a cluster.
func namesFile(name string) bool {
	if info, err := os.Stat(name); name == "-" || err == nil && !info.IsDir() || hasManifestExtension(name) && !strings.Contains(name, "/") {
		return true
	}
	kind, _, hasKind := strings.Cut(name, "/")
	return hasKind && resourceOf(kind) == ""
}

func hasManifestExtension(name string) bool {
	return slices.Contains([]string{".json", ".yaml", ".yml"}, strings.ToLower(filepath.Ext(name)))
}

// withProfiles finds the profiles that objects name and do not hold. The report says so where there is none.
func withProfiles(objects []kinds.Object, emulation func(name string) *v1alpha1.EmulationRun, files fs.FS) (results []report.Result) {
	for _, object := range objects {
		result := report.Result{Object: object}
		switch simulation := kinds.SimulationOf(object); {
		case simulation == nil || simulation.Profile == nil:
		case simulation.Profile.EmulationRun != "":
			name := string(simulation.Profile.EmulationRun)
			// A run that ended later has taken the name of the one that was used.
			if run := emulation(name); run != nil && !kinds.RunStatusOf(object).CompletionTime.Before(run.Status.CompletionTime) {
				result.Profile, _ = pipeline.ReferencedSamples(name, run)
				result.Tasks = run.Status.Tasks
			}
		case simulation.Profile.Path != "" && files != nil:
			if model, err := profile.Load(*simulation.Profile, files); err == nil {
				result.Profile, result.Tasks = model.Samples(), new(model.Tasks())
			}
		}
		results = append(results, result)
	}
	return results
}

// checkReportFile also catches the habit of -o json, and a slip that would overwrite a manifest.
func checkReportFile(flag, name string) error {
	if name == "-" || hasManifestExtension(name) || hasManifestExtension("."+name) {
		return fault.Invalidf("%s takes the name of an HTML file, such as report.html", flag)
	}
	return checkWritable(flag, name)
}

func saveReport(name string, results []report.Result) error {
	var page bytes.Buffer
	if err := report.Write(&page, results...); err != nil {
		return err
	}
	return os.WriteFile(name, page.Bytes(), 0o644)
}
