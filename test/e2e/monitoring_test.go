//go:build e2e

package e2e

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	promapi "github.com/prometheus/client_golang/api"
	promv1 "github.com/prometheus/client_golang/api/prometheus/v1"
	"github.com/prometheus/common/model"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const bagsDashboard = "emusim-bags.json"

// The port is free, since the cluster has a network namespace of its own.
const prometheusAddress = "127.0.0.1:9090"

func scrape(t *testing.T, target, token string) (int, string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "https://"+target+"/metrics", http.NoBody)
	testkit.Must(t, err)
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	response, err := (&http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true}}).RoundTrip(request)
	testkit.Must(t, err)
	body, err := io.ReadAll(response.Body)
	testkit.Must(t, err)
	testkit.Must(t, response.Body.Close())
	return response.StatusCode, string(body)
}

// startPrometheus scrapes one target until the test ends.
func startPrometheus(t *testing.T, target, token string) func(query string) model.Vector {
	folder := t.TempDir()
	config := fmt.Sprintf(`scrape_configs:
  - {job_name: emusim, scrape_interval: 1s, scheme: https, honor_labels: true, tls_config: {insecure_skip_verify: true},
     authorization: {credentials: %q}, static_configs: [{targets: [%q]}]}`, token, target)
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "config.yaml"), []byte(config), 0o600))
	server := exec.CommandContext(t.Context(), "prometheus", "--config.file", filepath.Join(folder, "config.yaml"),
		"--storage.tsdb.path", folder, "--web.listen-address", prometheusAddress)
	testkit.Must(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })

	client, err := promapi.NewClient(promapi.Config{Address: "http://" + prometheusAddress})
	testkit.Must(t, err)
	return func(query string) model.Vector {
		value, _, _, _ := promv1.NewAPI(client).Query(t.Context(), query, time.Now()) // an error gives no series
		vector, _ := value.(model.Vector)
		return vector
	}
}

// startMonitoring returns once a real Prometheus has scraped an object from the operator, with the installed dashboards by file.
func startMonitoring(t *testing.T, namespace, name string) (ask func(string) model.Vector, dashboards map[string]string) {
	token := func(account string) string {
		run(t, "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: "+account+"}", "kubectl", "apply", "-f", "-")
		return strings.TrimSpace(run(t, "", "kubectl", "create", "token", account))
	}
	reader, stranger := token("prometheus"), token("stranger")
	target := run(t, "", "kubectl", "get", "pod", "-n", operatorNamespace, leader(t), "-o", "jsonpath={.status.podIP}") + ":8443"
	for token, want := range map[string]int{"": http.StatusUnauthorized, stranger: http.StatusForbidden, reader: http.StatusOK} {
		if code, _ := scrape(t, target, token); code != want {
			t.Errorf("got status %d, want %d", code, want)
		}
	}
	_, exposition := scrape(t, target, reader)
	run(t, strings.Join(regexp.MustCompile(`(?m)^(# \w+ )?emusim_.*\n`).FindAllString(exposition, -1), ""), "promtool", "check", "metrics")

	ask = startPrometheus(t, target, reader)
	selection := fmt.Sprintf(`{namespace=%q, name=%q}`, namespace, name)
	testkit.Eventually(t, patience, "a scrape", func() (bool, any) { return len(ask("emusim_status"+selection)) == 1, nil })

	installed := run(t, "", "kubectl", "get", "configmap", "emusim-dashboards", "-n", operatorNamespace, "-o", "jsonpath={.data}")
	testkit.Must(t, json.Unmarshal([]byte(installed), &dashboards))
	return ask, dashboards
}

// checkMonitoring asks Prometheus every query of the dashboards that speak of an Experiment.
func checkMonitoring(t *testing.T, namespace, name string, status v1alpha1.ExperimentStatus) {
	ask, dashboards := startMonitoring(t, namespace, name)
	selection := fmt.Sprintf(`{namespace=%q, name=%q}`, namespace, name)
	testkit.Near(t, "recommended VMs", ask("emusim_recommended_vms" + selection)[0].Value, 16, 0)
	testkit.Near(t, "slowdown", ask("emusim_profile_slowdown_ratio" + selection)[0].Value, *status.Regression.Slowdown, 1e-9)

	delete(dashboards, churnDashboard) // TestChurnOnPods has the run for it
	delete(dashboards, bagsDashboard)  // and TestASampledPulledBag for this
	queries := 0
	for file, text := range dashboards {
		queries += checkDashboard(t, file, text, strings.NewReplacer("$namespace", namespace, "$name", name), ask)
	}
	if queries += checkDashboard(t, "all namespaces", dashboards["emusim-overview.json"], strings.NewReplacer("$namespace", ".+"), ask); queries < 30 {
		t.Errorf("only %d queries were found", queries)
	}

	run(t, "", "kubectl", "delete", "emx", "-n", namespace, name)
	testkit.Eventually(t, patience, "the series to go with their object", func() (bool, any) {
		left := ask(`{__name__=~"emusim_.*", namespace="` + namespace + `"}`)
		return len(left) == 0 && len(ask("up == 1")) == 1, left
	})
}

func checkDashboard(t *testing.T, file, text string, variables *strings.Replacer, ask func(string) model.Vector) (queries int) {
	var dashboard struct {
		Panels []struct {
			Title   string
			Targets []struct{ Expr, LegendFormat string }
		}
		Templating struct{ List []struct{ Query string } }
	}
	testkit.Must(t, json.Unmarshal([]byte(text), &dashboard))
	check := func(title, query string, labels ...[]string) {
		queries++
		// A fallback to zero would hide a misspelt name, so the metric must exist too.
		metric := regexp.MustCompile(`emusim_\w+`).FindString(query)
		series := ask(variables.Replace(query))
		if len(series) == 0 || len(ask(metric)) == 0 {
			t.Errorf("%s, %s: no data for %s", file, title, query)
		}
		for _, sample := range series {
			if math.IsNaN(float64(sample.Value)) || math.IsInf(float64(sample.Value), 0) {
				t.Errorf("%s, %s: got %v", file, title, sample)
			}
			for _, label := range labels {
				if sample.Metric[model.LabelName(label[1])] == "" {
					t.Errorf("%s, %s: %v lacks the label %s", file, title, sample, label[1])
				}
			}
		}
	}
	for _, panel := range dashboard.Panels {
		for _, target := range panel.Targets {
			check(panel.Title, target.Expr, regexp.MustCompile(`\{\{(\w+)}}`).FindAllStringSubmatch(target.LegendFormat, -1)...)
		}
	}
	for _, variable := range dashboard.Templating.List {
		if match := regexp.MustCompile(`^label_values\((.*), (\w+)\)$`).FindStringSubmatch(variable.Query); match != nil {
			check("a variable", match[1], match[1:])
		}
	}
	return queries
}
