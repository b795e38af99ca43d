package cli

import (
	"fmt"
	"path/filepath"
	"time"

	v1 "github.com/prometheus/client_golang/api/prometheus/v1"
	"github.com/prometheus/common/model"
	"github.com/spf13/cobra"

	"emusim.io/emusim/internal/app/promimport"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
)

// extractSeries returns the file of a query's requests, and what to tell the user.
func (f *extractFlags) extractSeries(command *cobra.Command, api v1.API, folder string) (extracted, error) {
	for _, name := range []string{"selector", "max-gap", "name", "hosts", "host-cores", "host-memory", "idle-watts", "max-watts"} {
		if command.Flags().Changed(name) {
			return extracted{}, fault.Invalidf("--%s is for the history of VMs, and does not go with --query", name)
		}
	}
	query := promimport.SeriesQuery{PromQL: f.promQL, From: f.query.From, To: f.query.To, Unit: f.unit.value}
	if command.Flags().Changed("step") {
		query.Step = f.query.Step
	}
	series, err := promimport.ReadSeries(command.Context(), api, query)
	if err != nil {
		return extracted{}, err
	}
	table, err := series.CSV()
	path, length := filepath.Join(folder, promimport.SeriesName), series.Step*time.Duration(len(series.Requests))
	return extracted{
		files: map[string][]byte{promimport.SeriesName: table}, notes: series.Notes,
		message: fmt.Sprintf(`Wrote %.0f requests in %d steps of %s. Put this in a simulation, and give the source a runtime or the simulation a profile:

duration: %.0fs
workload:
  - name: requests
    rate:
      series: {path: %s, unit: Count}
`, series.Total(), len(series.Requests), model.Duration(series.Step), length.Seconds(), text.YAML(path)),
	}, err
}
