package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/inprocess"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/output/terminal"
)

type runFlags struct {
	format      choice
	with        []string
	profileFile string
	tasksFile   string
	outputs     string
	records     string
	report      string
	save        string
	threads     int
	quiet       bool
	details     bool
	fresh       bool
}

func newRunCommand() *cobra.Command {
	flags := runFlags{format: choice{allowed: []string{"json", "yaml"}}}
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Run an Experiment, EmulationRun or SimulationRun on this machine",
		Long: `Run the objects in FILE, in order, with no cluster. Workers are local processes, each limited to its
share of the CPU. Paths in the manifest are relative to its folder.`,
		Example: "  emusim run experiment.yaml\n  emusim run experiment.yaml --save result.json\n  emusim run experiment.yaml --report report.html",
		Args:    cobra.ExactArgs(1),
		RunE:    func(command *cobra.Command, args []string) error { return flags.run(command, args[0]) },
	}
	command.Flags().VarP(&flags.format, "output", "o", "print the finished object, status included")
	command.Flags().BoolVar(&flags.details, "details", false, detailsUsage)
	command.Flags().StringVar(&flags.report, "report", "", "write the report to `FILE` as HTML")
	command.Flags().StringVar(&flags.save, "save", "", "write the finished object to `FILE` as JSON, for emusim show, report and export")
	command.Flags().StringArrayVar(&flags.with, "with", nil, "load finished EmulationRuns from `FILE`, so that the manifest can refer to them by name")
	command.Flags().StringVar(&flags.profileFile, "save-profile", "", "write the measured profile to `FILE` as CSV")
	command.Flags().StringVar(&flags.tasksFile, "save-tasks", "", "write the times of the measured tasks to `FILE` as CSV")
	command.Flags().StringVar(&flags.outputs, "save-outputs", "", "keep the outputs of one request in `FOLDER`")
	command.Flags().StringVar(&flags.records, "save-records", "", "write the requests and VM leases of each scenario's first round, and the events of churn, to `FOLDER`")
	command.Flags().BoolVar(&flags.fresh, "fresh", false, "measure everything anew, instead of going on from a run that failed or was interrupted")
	command.Flags().IntVar(&flags.threads, "threads", 0, "simulate `N` rounds at once (default: one for each core)")
	command.Flags().BoolVarP(&flags.quiet, "quiet", "q", false, "show no progress")
	return command
}

// heapFloor is never touched, and only counts as live. Without it, the collector would run again and
// again on the small heap of the start.
const heapFloor = 16 << 20

func (f runFlags) run(command *cobra.Command, name string) error {
	defer runtime.KeepAlive(make([]byte, heapFloor))
	objects, err := readObjects(command, name)
	if err != nil {
		return err
	}
	if isSameFile(name, f.save) {
		return fault.Invalidf("--save would write over the manifest %s; name another file", name)
	}
	progress := newProgress(command.ErrOrStderr(), f.quiet)
	r, err := f.newRunner(command, filepath.Dir(name), progress)
	if err == nil {
		err = r.Check(objects)
	}
	if err == nil {
		err = f.checkRecords(objects)
	}
	if err != nil {
		return err
	}

	ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	var final conditions.State
	missed := false
	for i, object := range objects {
		final = r.Run(ctx, object)
		progress.finish()
		if !final.Completed() {
			objects = objects[:i+1]
			err = fault.New(final.Reason, "%s: %s", kinds.Describe(object), final.Message)
			break
		}
		if final.Reason == v1alpha1.ReasonSucceeded {
			continue
		}
		// The summary says so itself, but JSON and YAML mostly go to a file.
		if missed = true; f.format.value != "" {
			command.PrintErrln(terminal.Printable(fmt.Sprintf("%s: %s: %s", kinds.Describe(object), final.Reason, final.Message)))
		}
	}
	// Samples are saved first: after Ctrl-C, whatever reads the standard output may be gone too.
	err = errors.Join(err, f.saveProfile(command, objects, !final.Completed()))
	if final.Completed() {
		r.Journal.Discard()
	} else if r.Journal.Holds() {
		command.PrintErrln("Run the same command again to go on from what was measured.")
	}
	if f.save != "" && len(kinds.RunStatusOf(objects[0]).Conditions) > 0 && final.Reason != v1alpha1.ReasonInvalidInput {
		err = errors.Join(err, saveObjects(f.save, objects))
	}
	if f.report != "" {
		err = errors.Join(err, saveReport(f.report, withProfiles(objects, r.Emulation, r.Files)))
	}
	if len(objects) > 1 || final.Reason != v1alpha1.ReasonInvalidInput || len(kinds.StatusOf(objects[0]).Samples) > 0 || kinds.ChurnOf(objects[0]) != nil {
		err = errors.Join(err, f.print(command.OutOrStdout(), objects))
	}
	if err == nil {
		err = f.saveRecords(ctx, r, objects)
	}
	if err == nil && missed {
		return errMissed
	}
	return err
}

func (f runFlags) print(out io.Writer, objects []kinds.Object) error {
	if f.format.value == "" {
		return printSummaries(out, objects, f.details)
	}
	return printObjects(out, f.format.value, objects)
}

func (f runFlags) newRunner(command *cobra.Command, folder string, observer inprocess.Observer) (*inprocess.Runner, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	if f.threads < 0 {
		return nil, fault.Invalidf("--threads must not be negative")
	}
	err = errors.Join(
		checkWritable("--save", f.save), checkWritable("--save-profile", f.profileFile), checkWritable("--save-tasks", f.tasksFile), checkReportFile("--report", f.report),
		checkFolder("--save-outputs", f.outputs),
	)
	if err != nil {
		return nil, err
	}
	r := &inprocess.Runner{
		Files: files.Beside(folder), AgentCommand: []string{self, "agent"},
		OutputFolder: f.outputs, Threads: f.threads, Observer: observer, SaveEvents: f.saveEvents,
	}
	if cache, err := os.UserCacheDir(); err == nil {
		owner, _ := filepath.Abs(folder) // without one, the spec and its files still tell the runs apart
		// The outputs come from a warm-up, which a run that goes on may not need.
		_, noOutputs := os.Stat(cmp.Or(f.outputs, "."))
		r.Journal = &inprocess.Journal{Folder: filepath.Join(cache, "emusim", "unfinished"), Owner: owner, Fresh: f.fresh || noOutputs != nil}
	}
	for _, name := range f.with {
		saved, err := readObjects(command, name)
		if err != nil {
			return nil, err
		}
		for _, object := range saved {
			r.Remember(object)
		}
	}
	return r, nil
}
