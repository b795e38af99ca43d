package cli

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/model/profile"
)

const maxLevel = 1_000_000

func newPredictCommand() *cobra.Command {
	var parallelism, concurrency int
	var tasks string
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
			prediction, err := predict(v1alpha1.Profile{Path: v1alpha1.Path(args[0]), TasksPath: v1alpha1.Path(tasks), Model: v1alpha1.Model(kind.value)}, parallelism, concurrency)
			if err != nil {
				return err
			}
			if format.value == "json" {
				return json.NewEncoder(command.OutOrStdout()).Encode(prediction)
			}
			where := ""
			if prediction.Extrapolated {
				where = ", outside the measured range"
			}
			_, err = fmt.Fprintf(command.OutOrStdout(), "%.5g s (90%% interval %.4g to %.4g s)%s\n", prediction.Seconds, prediction.Low, prediction.High, where)
			return err
		},
	}
	command.Flags().IntVarP(&parallelism, "parallelism", "p", 0, "the number of tasks in the request")
	command.Flags().IntVarP(&concurrency, "concurrency", "c", 1, "the number of tasks on each VM")
	command.Flags().StringVar(&tasks, "tasks", "", "the `FILE` with the times of the profile's tasks")
	command.Flags().Var(&kind, "model", "how to predict cells that were not measured")
	command.Flags().VarP(&format, "output", "o", "print seconds, low and high as JSON")
	cobra.CheckErr(command.MarkFlagRequired("parallelism"))
	return command
}

func predict(spec v1alpha1.Profile, parallelism, concurrency int) (profile.Prediction, error) {
	here := files.Beside(".")
	if _, sampled, err := profile.ReadTable(here, string(spec.Path)); err == nil && sampled {
		return profile.Prediction{}, fault.Invalidf("%s is a sampled profile, whose times are those of single tasks; "+
			"to predict a bag, name it in the profile of a SimulationRun", spec.Path)
	}
	model, err := profile.Load(spec, here)
	if err != nil {
		return profile.Prediction{}, err
	}
	return model.Predict(parallelism, concurrency)
}
