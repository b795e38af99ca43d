package cli

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/terminal"
)

const maxLevel = 1_000_000

func newPredictCommand() *cobra.Command {
	var parallelism, concurrency int
	var tasks string
	var columns map[string]string
	kind := choice{value: string(v1alpha1.ModelAuto), allowed: []string{string(v1alpha1.ModelAuto), string(v1alpha1.ModelLinear)}}
	format := choice{allowed: []string{"json"}}
	command := &cobra.Command{
		Use:     "predict PROFILE.csv --parallelism P",
		Short:   "Ask the runtime model for a request's response time",
		Example: "  emusim predict profile.csv --parallelism 50 --concurrency 2",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if min(parallelism, concurrency) < 1 || max(parallelism, concurrency) > maxLevel {
				return fault.Invalidf("--parallelism and --concurrency must be from 1 to %d", maxLevel)
			}
			spec := v1alpha1.Profile{Path: v1alpha1.Path(args[0]), TasksPath: v1alpha1.Path(tasks), Model: v1alpha1.Model(kind.value)}
			if encoded, err := json.Marshal(columns); err != nil || yaml.UnmarshalStrict(encoded, &spec.Columns) != nil {
				return fault.Invalidf("--columns takes parallelism, concurrency, seconds and unit, as in parallelism=nodes,seconds=wall")
			}
			model, err := loadWholeRequests(spec)
			if err != nil {
				return err
			}
			prediction, err := model.Predict(parallelism, concurrency)
			if err != nil {
				return err
			}
			for _, note := range model.Notes() {
				command.PrintErrln("Warning:", terminal.Printable(note)+".")
			}
			if _, measured := profile.Levels(model.Samples()); len(measured) == 1 && int(measured[0]) != concurrency {
				command.PrintErrln("Warning: the profile has one level of concurrency, so the slowdown from sharing a VM is assumed.")
			}
			if format.value == "json" {
				return json.NewEncoder(command.OutOrStdout()).Encode(prediction)
			}
			where := ""
			if prediction.Extrapolated {
				where = ", outside the measured range"
			}
			interval := ""
			if low, high := fmt.Sprintf("%.4g", prediction.Low), fmt.Sprintf("%.4g", prediction.High); low != high {
				interval = text.Interval(low, high+" s")
			}
			_, err = fmt.Fprintf(command.OutOrStdout(), "%.5g s%s%s\n", prediction.Seconds, interval, where)
			return err
		},
	}
	command.Flags().IntVarP(&parallelism, "parallelism", "p", 0, "the number of tasks in the request")
	command.Flags().IntVarP(&concurrency, "concurrency", "c", 1, "the number of tasks on each VM")
	command.Flags().StringVar(&tasks, "tasks", "", "the `FILE` with the times of the profile's tasks")
	command.Flags().StringToStringVar(&columns, "columns", nil, "the file's own headings, as in parallelism=nodes,seconds=wall,unit=ms")
	command.Flags().Var(&kind, "model", "how to predict cells that were not measured")
	command.Flags().VarP(&format, "output", "o", "print seconds, low and high as JSON")
	cobra.CheckErr(command.MarkFlagRequired("parallelism"))
	return command
}

func loadWholeRequests(spec v1alpha1.Profile) (*profile.Model, error) {
	here := files.Beside(".")
	if table, err := profile.ReadFile(here, string(spec.Path), spec.Columns); err == nil && table.Sampled {
		return nil, fault.Invalidf("%s is a sampled profile, whose times are those of single tasks; "+
			"to predict a bag, name it in the profile of a SimulationRun", spec.Path)
	}
	return profile.Load(spec, here)
}
