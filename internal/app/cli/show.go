package cli

import "github.com/spf13/cobra"

func newShowCommand() *cobra.Command {
	var details bool
	command := &cobra.Command{
		Use:     "show FILE",
		Short:   "Print the summary of a saved result",
		Example: "  emusim show result.json\n  emusim show result.json --details\n  kubectl get emx povray -o json | emusim show -",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			objects, err := readObjects(command, args[0])
			if err != nil {
				return err
			}
			return printSummaries(command.OutOrStdout(), objects, details)
		},
	}
	command.Flags().BoolVar(&details, "details", false, detailsUsage)
	return command
}
