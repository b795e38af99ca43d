package cli

import (
	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/app/manifest"
)

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "schema KIND",
		Short:     "Print a kind's JSON schema, for an editor",
		Example:   "  emusim schema Experiment > experiment.schema.json",
		Args:      cobra.ExactArgs(1),
		ValidArgs: manifest.Kinds(),
		RunE: func(command *cobra.Command, args []string) error {
			schema, err := manifest.JSONSchema(args[0])
			if err == nil {
				_, err = command.OutOrStdout().Write(append(schema, '\n'))
			}
			return err
		},
	}
}
