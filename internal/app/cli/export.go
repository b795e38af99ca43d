package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/report/sheet"
)

const profileTable, tasksTable = "profile", "tasks"

func newExportCommand() *cobra.Command {
	table := choice{value: profileTable, allowed: append([]string{profileTable, tasksTable}, sheet.Names()...)}
	var shape string
	var configuration configurationFlags
	command := &cobra.Command{
		Use:   "export FILE [-- COMMAND [ARGUMENT...]]",
		Short: "Print the answer of a saved result as configuration, or one of its tables as CSV",
		Long: "With --as, print the recommended fleet and the job of its bag. The formats are:\n\n" + describeFormats() +
			"\nOtherwise, print one table as CSV. The tables are:\n\n  " + strings.Join(table.allowed, "\n  "),
		Example: "  emusim export result.json --as job --image my-image --claim my-files | kubectl apply -f -\n" +
			"  emusim export result.json --table scenarios > fleets.csv\n  kubectl get emx povray -o json | emusim export - > profile.csv",
		Args: configuration.checkArguments,
		RunE: func(command *cobra.Command, args []string) error {
			objects, err := readObjects(command, args[0])
			if err != nil {
				return err
			}
			if configuration.as.value != "" {
				return configuration.print(command, objects, args[1:])
			}
			if table.value != profileTable && table.value != tasksTable {
				warnOfStatus(command, objects...)
				return sheet.Write(command.OutOrStdout(), table.value, objects)
			}
			return exportProfile(command, args[0], objects, table.value, shape)
		},
	}
	command.Flags().Var(&table, "table", "the `NAME` of the table to print")
	command.Flags().StringVar(&shape, "shape", "", "the `NAME` of the shape whose profile or tasks to print")
	configuration.addTo(command)
	cobra.CheckErr(command.RegisterFlagCompletionFunc("table", cobra.FixedCompletions(table.allowed, cobra.ShellCompDirectiveNoFileComp)))
	return command
}

func exportProfile(command *cobra.Command, file string, objects []kinds.Object, table, shape string) error {
	object, m := lastProfile(objects)
	if object == nil {
		return fault.Invalidf("%s holds no profile; it must be a finished Experiment or EmulationRun, with its status. Use --table for other results", file)
	}
	var shapes []string
	for _, s := range kinds.StatusOf(object).Shapes {
		if shapes = append(shapes, string(s.Name)); string(s.Name) == shape {
			m = measured{s.Samples, s.Tasks}
		}
	}
	switch {
	case shape != "" && shapes == nil:
		return fault.Invalidf("%s has no shapes; leave --shape out", file)
	case (shape != "" || len(shapes) > 1) && !slices.Contains(shapes, shape):
		return fault.Invalidf("%s has a profile for each of the shapes %s; pick one with --shape", file, strings.Join(shapes, ", "))
	case table == tasksTable && m.tasks == nil:
		return fault.Invalidf("%s holds no times of single tasks", file)
	}
	warnOfStatus(command, object)
	if table == tasksTable {
		return m.writeTasks(command.OutOrStdout())
	}
	if profile.IsSampled(m.tasks) {
		command.PrintErrln("This profile is sampled, so it needs its tasks too: export them with --table tasks.")
	}
	return m.writeTable(command.OutOrStdout())
}

// warnOfStatus says what bare numbers cannot.
func warnOfStatus(command *cobra.Command, objects ...kinds.Object) {
	for _, object := range objects {
		status := kinds.RunStatusOf(object)
		switch current := conditions.Of(*status); {
		case len(status.Conditions) == 0:
		case kinds.IsStale(object):
			command.PrintErrf("Warning: the results of %s are for an earlier spec.\n", kinds.Describe(object))
		case !current.Completed():
			command.PrintErrf("Warning: %s has not run to its end.\n", kinds.Describe(object))
		case current.Reason == v1alpha1.ReasonValidationFailed:
			command.PrintErrf("Warning: %s failed validation.\n", kinds.Describe(object))
		}
	}
}
