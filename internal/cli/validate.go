package cli

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/files"
	"emusim.io/emusim/internal/manifest"
	"emusim.io/emusim/internal/runner"
)

func newValidateCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "validate FILE...",
		Short: "Check manifests and the files they name, and run nothing",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, names []string) error {
			var problems []error
			for _, name := range names {
				objects, err := readObjects(command, name)
				problems = append(problems, err)
				for _, object := range objects {
					if err = runner.CheckFiles(object, files.Beside(filepath.Dir(name))); err != nil {
						err = fmt.Errorf("%s: %s: %w", name, manifest.Describe(object), err)
					} else {
						_, err = fmt.Fprintf(command.OutOrStdout(), "%s: %s is valid\n", name, manifest.Describe(object))
					}
					problems = append(problems, err)
				}
			}
			return errors.Join(problems...)
		},
	}
}
