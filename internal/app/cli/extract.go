package cli

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/prometheus/client_golang/api"
	v1 "github.com/prometheus/client_golang/api/prometheus/v1"
	"github.com/prometheus/common/model"
	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/promimport"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/output/terminal"
)

// queryTimeout is beyond the two minutes after which Prometheus gives up by default.
const queryTimeout = 5 * time.Minute

type extractFlags struct {
	address, tokenFile, from, to, name, memory string
	promQL                                     string
	unit                                       choice
	idleWatts, maxWatts                        float64
	query                                      promimport.Query
	hosts                                      promimport.Hosts
}

func newExtractCommand() *cobra.Command {
	f := extractFlags{unit: choice{allowed: []string{"Count", "PerSecond", "PerMinute", "PerHour"}}}
	command := &cobra.Command{
		Use:   "extract FOLDER --prometheus URL --from TIME",
		Short: "Turn Prometheus's history of KubeVirt VMs into a timeline, or a query into a series of requests",
		Example: "  emusim extract week --prometheus http://localhost:9090 --from 7d --idle-watts 100 --max-watts 300\n" +
			"  emusim run week/" + promimport.ManifestName + "\n" +
			"  emusim extract load --prometheus http://localhost:9090 --from 7d --query 'sum(rate(jobs_total[5m]))'",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return f.extract(command, args[0]) },
	}
	flags := command.Flags()
	flags.StringVar(&f.address, "prometheus", "", "the URL of Prometheus")
	flags.StringVar(&f.tokenFile, "token-file", "", "a file with a bearer token for it")
	flags.StringVar(&f.from, "from", "", "the start: a time such as 2025-03-01T08:00:00Z, or how long ago, such as 7d")
	flags.StringVar(&f.to, "to", "0s", "the end, in the same forms")
	flags.StringVar(&f.promQL, "query", "", "PromQL for a rate or a count of requests, to write as a series in place of VMs")
	flags.Var(&f.unit, "unit", "the unit of the query's values, if the query does not show it")
	flags.StringVar(&f.query.Selector, "selector", "", `label matchers that pick VMs, such as namespace="shop"`)
	flags.DurationVar(&f.query.Step, "step", time.Minute, "the resolution of the series; with --query, the default is the query's window")
	flags.DurationVar(&f.query.MaxGap, "max-gap", 5*time.Minute, "how long a VM may go unseen before it counts as stopped")
	flags.StringVar(&f.name, "name", "history", "the name of the SimulationRun")
	flags.Int32Var(&f.hosts.Count, "hosts", 0, "the number of hosts (default: the nodes that ran the VMs)")
	flags.Int32Var(&f.hosts.Cores, "host-cores", 0, "the cores of a host (default: from kube-state-metrics)")
	flags.StringVar(&f.memory, "host-memory", "", "the memory of a host, such as 256Gi (default: from kube-state-metrics)")
	flags.Float64Var(&f.idleWatts, "idle-watts", 0, "the power of an idle host, in watts")
	flags.Float64Var(&f.maxWatts, "max-watts", 0, "the power of a host at full load, in watts; energy is simulated only with this and --idle-watts")
	cobra.CheckErr(command.MarkFlagRequired("prometheus"))
	cobra.CheckErr(command.MarkFlagRequired("from"))
	return command
}

func (f *extractFlags) extract(command *cobra.Command, folder string) error {
	if entries, _ := os.ReadDir(folder); len(entries) > 0 { // a folder that cannot be read fails when it is written
		return fault.Invalidf("%s is not empty; name a new folder", folder)
	}
	if err := f.complete(command); err != nil {
		return err
	}
	client, err := f.client()
	if err != nil {
		return err
	}
	read := f.extractHistory
	if command.Flags().Changed("query") {
		read = f.extractSeries
	}
	result, err := read(command, v1.NewAPI(client), folder)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for name, content := range result.files {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			return err
		}
	}
	for _, note := range result.notes {
		command.PrintErrln("Note:", terminal.Printable(note)+".")
	}
	_, err = fmt.Fprint(command.OutOrStdout(), result.message)
	return err
}

// extracted is what to write, and what to say of it.
type extracted struct {
	files   map[string][]byte
	notes   []string
	message string
}

func (f *extractFlags) extractHistory(command *cobra.Command, api v1.API, folder string) (extracted, error) {
	if f.unit.value != "" {
		return extracted{}, fault.Invalidf("--unit needs --query")
	}
	past, err := promimport.Read(command.Context(), api, f.query)
	if err != nil {
		return extracted{}, err
	}
	files, err := past.Files(f.name, f.hosts)
	return extracted{files, past.Notes, fmt.Sprintf("Wrote %s, seen on %s. Next: emusim run %s\n",
		text.Several(len(past.Lives), "VM lifetime"), text.Several(len(past.Nodes), "node"), filepath.Join(folder, promimport.ManifestName))}, err
}

// complete reads the flags that are not yet in their place.
func (f *extractFlags) complete(command *cobra.Command) (err error) {
	now := time.Now().Truncate(time.Second)
	if f.query.From, err = instant("--from", f.from, now); err != nil {
		return err
	}
	if f.query.To, err = instant("--to", f.to, now); err != nil {
		return err
	}
	f.query.Selector, f.hosts.Memory = strings.TrimSuffix(strings.TrimPrefix(f.query.Selector, "{"), "}"), v1alpha1.MemorySize(f.memory)
	switch idle, full := command.Flags().Changed("idle-watts"), command.Flags().Changed("max-watts"); {
	case idle != full || !(f.idleWatts <= f.maxWatts):
		return fault.Invalidf("set both --idle-watts and --max-watts, with --idle-watts no higher than --max-watts")
	case f.hosts.Count < 0:
		return fault.Invalidf("--hosts must not be negative")
	case idle:
		f.hosts.Power = &v1alpha1.Power{IdleWatts: new(v1alpha1.Amount(f.idleWatts)), MaxWatts: new(v1alpha1.Amount(f.maxWatts))}
	}
	return nil
}

func instant(flag, text string, now time.Time) (time.Time, error) {
	if ago, err := model.ParseDuration(text); err == nil {
		return now.Add(-time.Duration(ago)), nil
	}
	at, err := time.Parse(time.RFC3339, text)
	if err != nil {
		return at, fault.Invalidf("%s %q is neither a time with its zone, such as 2025-03-01T08:00:00Z, nor a length such as 7d", flag, text)
	}
	return at.Truncate(time.Millisecond), nil
}

func (f *extractFlags) client() (api.Client, error) {
	address, err := url.Parse(f.address)
	if err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		return nil, fault.Invalidf("--prometheus must be a URL such as http://localhost:9090")
	}
	client := &http.Client{Transport: api.DefaultRoundTripper, Timeout: queryTimeout}
	if f.tokenFile != "" {
		token, err := os.ReadFile(f.tokenFile)
		if err != nil {
			return nil, fault.Invalidf("--token-file: %w", err)
		}
		client.Transport = bearer{address, strings.TrimSpace(string(token))}
	}
	return api.NewClient(api.Config{Address: f.address, Client: client})
}

// bearer sends a token to one server, and not to another that it redirects to.
type bearer struct {
	server *url.URL
	token  string
}

func (b bearer) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.URL.Scheme == b.server.Scheme && request.URL.Host == b.server.Host {
		request = request.Clone(request.Context())
		request.Header.Set("Authorization", "Bearer "+b.token)
	}
	return api.DefaultRoundTripper.RoundTrip(request)
}
