package cli

import (
	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/fault"
	"emusim.io/emusim/internal/profile"
)

func newExportCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "export FILE",
		Short:   "Print the profile of a saved result as CSV",
		Example: "  emusim export result.json > profile.csv\n  kubectl get emx povray -o json | emusim export - > profile.csv",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			objects, err := readObjects(command, args[0])
			if err != nil {
				return err
			}
			_, samples := lastProfile(objects)
			if samples == nil {
				return fault.Invalidf("%s holds no samples; it must be a finished Experiment or EmulationRun, with its status", args[0])
			}
			return profile.WriteCSV(command.OutOrStdout(), samples)
		},
	}
}
