package cli

import (
	"errors"
	"io"
	"path/filepath"
	"regexp"

	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/app/inspect"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/data/textfile"
	"emusim.io/emusim/internal/output/terminal"
)

func newInspectCommand() *cobra.Command {
	use, settings := choice{allowed: inspect.Uses}, ""
	command := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read, before anything is simulated",
		Long: `Show how a trace, a series, task times, a profile or a CPU load is read: its format, columns, units, rows and work.
Where the file needs settings, this prints the likeliest ones as YAML to paste, and ends with status 2.
Given a manifest, it shows each file that the manifest names.`,
		Example: "  emusim inspect jobs.csv\n  emusim inspect jobs.csv --set 'columns: {arrival: created, runtime: wall}, units: {duration: ms}'",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) (err error) {
			var readings []terminal.Reading
			if use.value == "" && settings == "" && isManifest(args[0]) {
				readings, err = inspectManifest(command, args[0])
			} else {
				readings, err = inspect.File(files.Beside("."), args[0], inspect.Use(use.value), settings)
				if err != nil && readings != nil {
					err = fault.Invalidf("%w\nThe file needs settings. Check the guesses above before you use them.", err)
				}
			}
			_, writeErr := io.WriteString(command.OutOrStdout(), terminal.Readings(readings...))
			return errors.Join(err, writeErr)
		},
	}
	command.Flags().Var(&use, "as", "the kind of file (default: detected from its content, or trace if --set is given)")
	command.Flags().StringVar(&settings, "set", "", "settings for reading the file, as the `YAML` that goes next to its path in a manifest")
	return command
}

var ourAPI = regexp.MustCompile(`(?m)^\W*apiVersion\W+emusim\.io/`)

func isManifest(name string) bool {
	text, err := textfile.OpenStream(files.Beside("."), name)
	if err != nil {
		return name == "-" // whoever reads it says what is wrong
	}
	defer func() { _ = text.Close() }()
	start, _ := io.ReadAll(io.LimitReader(text, 1<<20))
	return ourAPI.Match(start)
}

func inspectManifest(command *cobra.Command, name string) (all []terminal.Reading, err error) {
	objects, err := readObjects(command, name)
	for _, object := range objects {
		if simulation := kinds.SimulationOf(object); simulation != nil {
			readings, readErr := inspect.Simulation(files.Beside(filepath.Dir(name)), simulation)
			all, err = append(all, readings...), errors.Join(err, readErr)
		}
	}
	if err == nil && all == nil {
		return nil, fault.Invalidf("%s names no trace, series, task times, profile or load to inspect", name)
	}
	return all, err
}
