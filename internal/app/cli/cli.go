// Package cli is the emusim command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/version"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/worker/agent"
)

// The exit statuses.
const (
	exitDone = iota
	exitFailed
	exitBadInput
	exitMissed
)

// maxManifestBytes is well beyond what an API server would store.
const maxManifestBytes = 64 << 20

// errMissed ends a command whose output has already said what was missed.
var errMissed = errors.New("a validation or an objective was missed")

// Main runs the command line, and returns its exit status.
func Main(ctx context.Context, args []string) int {
	root := &cobra.Command{
		Use:   "emusim",
		Short: "Find out how many VMs a bag-of-tasks application needs",
		Long: `emusim measures an application on a few workers, checks what it has learned, and simulates a load
on fleets too large to try.

Exit status: 0 done, 1 failed, 2 bad input, 3 finished but a validation, an objective or a check was missed.`,
		Version:       version.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	if strings.HasPrefix(filepath.Base(args[0]), "kubectl-") {
		root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl emusim"}
	}
	// Until a command starts, whatever goes wrong is in its arguments.
	started := false
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := command.ValidateRequiredFlags()
		started = err == nil
		return err
	}
	root.AddCommand(newRunCommand(), newValidateCommand(), newPredictCommand(), newShowCommand(), newExportCommand(), newExtractCommand(), newAgentCommand(), newJobCommand())
	root.AddCommand(newInitCommand(), newSchemaCommand(), newReportCommand(), newFetchCommand(), newPreflightCommand(), newInspectCommand())
	root.SetArgs(args[1:])

	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errMissed):
		return exitMissed
	}
	root.PrintErrln("emusim:", terminal.Printable(err.Error()))
	if !started {
		root.PrintErrf("See '%s --help'.\n", command.CommandPath())
	}
	if !started || fault.IsInvalid(err) {
		return exitBadInput
	}
	return exitFailed
}

func newAgentCommand() *cobra.Command {
	return &cobra.Command{
		Use: "agent", Short: "Be a local worker", Hidden: true, DisableFlagParsing: true,
		RunE: func(_ *cobra.Command, args []string) error { return agent.Main(args) },
	}
}

// readObjects parses a file, or the standard input for "-".
func readObjects(command *cobra.Command, name string) ([]kinds.Object, error) {
	input := command.InOrStdin()
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, fault.Invalidf("%w", err)
		}
		defer func() { _ = file.Close() }()
		input = file
	}
	data, err := io.ReadAll(io.LimitReader(input, maxManifestBytes+1))
	if err != nil {
		return nil, fault.Invalidf("%w", err)
	} else if len(data) > maxManifestBytes {
		return nil, fault.Invalidf("%s is over %d MiB, too large for a manifest", name, maxManifestBytes>>20)
	}
	return manifest.Parse(name, data)
}

// choice is a flag that takes one of a few words.
type choice struct {
	value   string
	allowed []string
}

func (c *choice) String() string { return c.value }

func (c *choice) Type() string { return strings.Join(c.allowed, "|") }

func (c *choice) Set(value string) error {
	for _, allowed := range c.allowed {
		if strings.EqualFold(value, allowed) {
			c.value = allowed
			return nil
		}
	}
	return fmt.Errorf("must be %s", strings.Join(c.allowed, " or "))
}
