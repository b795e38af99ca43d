package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/export"
	"emusim.io/emusim/internal/output/terminal"
)

// configurationFlags are those of emusim export --as.
type configurationFlags struct {
	as choice
	export.Options
}

func describeFormats() (lines string) {
	for _, format := range export.Formats() {
		lines += fmt.Sprintf("  %-12s%s\n", format.Name, format.About)
	}
	return lines
}

func (f *configurationFlags) addTo(command *cobra.Command) {
	for _, format := range export.Formats() {
		f.as.allowed = append(f.as.allowed, format.Name)
	}
	command.Flags().Var(&f.as, "as", "the `FORMAT` of the configuration to print")
	command.Flags().StringVar(&f.Image, "image", "", "the `IMAGE` that holds the program (default: that of the workers)")
	command.Flags().StringVar(&f.Claim, "claim", "", "the `NAME` of the PersistentVolumeClaim that holds the bag's files (default: that of spec.data)")
	cobra.CheckErr(command.RegisterFlagCompletionFunc("as", cobra.FixedCompletions(f.as.allowed, cobra.ShellCompDirectiveNoFileComp)))
}

func (f *configurationFlags) checkArguments(command *cobra.Command, args []string) error {
	if f.as.value == "" && f.Image+f.Claim != "" {
		return fault.Invalidf("--image and --claim go with --as")
	}
	if f.as.value != "" && (command.Flags().Changed("table") || command.Flags().Changed("shape")) {
		return fault.Invalidf("--as prints no table, so leave out --table and --shape")
	}
	if f.as.value != "" && command.ArgsLenAtDash() == 1 {
		return nil
	}
	return cobra.ExactArgs(1)(command, args)
}

// print takes the last object that has an answer.
func (f *configurationFlags) print(command *cobra.Command, objects []kinds.Object, taskCommand []string) error {
	object := objects[len(objects)-1]
	for _, other := range objects {
		if kinds.StatusOf(other).Recommendation != nil {
			object = other
		}
	}
	if kinds.IsStale(object) {
		return fault.Invalidf("the answer of %s is for an earlier spec; export it once it has run again", kinds.Describe(object))
	}
	if len(taskCommand) > 0 {
		f.Command = taskCommand
	}
	formats := export.Formats()
	file, err := formats[slices.Index(f.as.allowed, f.as.value)].Write(object, f.Options)
	if err != nil {
		return err
	}
	warnOfStatus(command, object)
	for _, note := range file.Notes {
		command.PrintErrln(terminal.Printable("Note: " + note + "."))
	}
	_, err = io.WriteString(command.OutOrStdout(), file.Text)
	return err
}
