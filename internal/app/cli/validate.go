package cli

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/app/inprocess"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/files"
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
					if err = inprocess.CheckFiles(object, files.Beside(filepath.Dir(name))); err != nil {
						err = fmt.Errorf("%s: %s: %w", name, kinds.Describe(object), err)
					} else {
						_, err = fmt.Fprintf(command.OutOrStdout(), "%s: %s is valid\n", name, kinds.Describe(object))
					}
					problems = append(problems, err)
				}
			}
			return errors.Join(problems...)
		},
	}
}
