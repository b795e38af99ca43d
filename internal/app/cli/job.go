package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/app/jobs"
)

// newJobCommand returns the entry points of the operator's Jobs. Both ends are always of one release.
func newJobCommand() *cobra.Command {
	var namespace string
	inCluster := func(run func(context.Context, jobs.Environment) error) func(*cobra.Command, []string) error {
		return func(command *cobra.Command, _ []string) error {
			env, err := jobs.InCluster(namespace)
			if err != nil {
				return err
			}
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return run(ctx, env)
		}
	}

	driver := &jobs.Driver{}
	drive := &cobra.Command{Use: "drive", RunE: inCluster(driver.Run)}
	drive.Flags().StringVar(&driver.Pod, "pod", "", "this pod's name")
	drive.Flags().StringVar(&driver.Record, "record", "", "the ConfigMap to write")
	drive.Flags().StringVar(&driver.Outputs, "outputs", "", "the ConfigMap for logs and outputs")
	drive.Flags().StringVar(&driver.WorkerStatuses, "roster", "", "the ConfigMap that lists the workers")

	shard := &jobs.Shard{}
	simulate := &cobra.Command{Use: "simulate", RunE: inCluster(shard.Run)}
	simulate.Flags().IntVar(&shard.Index, "index", 0, "this pod's index")
	simulate.Flags().IntVar(&shard.Threads, "threads", 0, "maximum number of rounds to simulate at once")
	simulate.Flags().StringArrayVar(&shard.Answers, "answers", nil, "the ConfigMap of each shard")
	simulate.Flags().StringArrayVar(&shard.Parts, "part", nil, "a part of the whole Job")

	job := &cobra.Command{Use: "job", Short: "Be a pod of one of the operator's Jobs", Hidden: true}
	job.PersistentFlags().StringVar(&namespace, "namespace", "", "this pod's namespace")
	job.AddCommand(drive, simulate)
	return job
}
