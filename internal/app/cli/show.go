package cli

import "github.com/spf13/cobra"

func newShowCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "show FILE",
		Short:   "Print the summary of a saved result",
		Example: "  emusim show result.json\n  kubectl get emx povray -o json | emusim show -",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			objects, err := readObjects(command, args[0])
			if err != nil {
				return err
			}
			return printObjects(command.OutOrStdout(), "", objects)
		},
	}
}
