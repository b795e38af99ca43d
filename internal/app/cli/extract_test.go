package cli_test

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/internal/testkit"
)

const (
	historyStart = 1_700_000_000
	// historyLength is 11,520 steps of 15 s, beyond the 11,000 that a range query may have.
	historyLength = 48 * 3600
)

// recordedHistory is OpenMetrics text with a sample each minute.
func recordedHistory() string {
	var text strings.Builder
	series := func(metric, labels string, from, until int, value func(elapsed float64) (float64, bool)) {
		for at := from; at <= until; at += 60 {
			if v, scraped := value(float64(at - from)); scraped {
				fmt.Fprintf(&text, "%s{%s} %g %d\n", metric, labels, v, historyStart+at)
			}
		}
	}
	rate := func(cores float64) func(float64) (float64, bool) {
		return func(t float64) (float64, bool) { return cores * t, true }
	}
	fixed := func(v float64) func(float64) (float64, bool) { return func(float64) (float64, bool) { return v, true } }
	const cpu = "kubevirt_vmi_cpu_usage_seconds_total"
	vm := func(name, node string) string { return fmt.Sprintf(`namespace="shop",name=%q,node=%q`, name, node) }

	series(cpu, vm("steady", "a"), 0, historyLength, func(t float64) (float64, bool) { return 1.5 * t, t < 7200 || t > 10800 })
	series(cpu, vm("reset", "a"), 3600, 7200, func(t float64) (float64, bool) { return 0.5 * (t - 1830*float64(int(t)/1830)), true })
	series(cpu, vm("twice", "b"), 0, 600, rate(1))
	series(cpu, vm("twice", "b"), 30000, 31200, rate(0.25))
	series(cpu, vm("moved", "a"), 0, 1200, rate(1))
	series(cpu, vm("moved", "b"), 1260, 2400, rate(1))
	for id := range 4 {
		series("kubevirt_vmi_vcpu_seconds_total", fmt.Sprintf(`%s,id="%d",state="running"`, vm("steady", "a"), id), 0, 600, rate(0.3))
	}
	series("kubevirt_vmi_memory_domain_bytes", vm("steady", "a"), 0, 600, fixed(8<<30))
	for _, node := range []string{"a", "b"} {
		series("kube_node_status_capacity", `resource="cpu",node="`+node+`"`, 0, 600, fixed(16))
		series("kube_node_status_capacity", `resource="memory",node="`+node+`"`, 0, 600, fixed(64<<30))
	}
	// One server takes 2 requests a second and restarts after an hour. Another takes 10 a second in the second hour.
	series("requests_total", `server="a"`, 0, historyLength, func(t float64) (float64, bool) { return 2 * (t - 3600*min(float64(int(t-60)/3600), 1)), true })
	series("requests_total", `server="b"`, 0, 10800, func(t float64) (float64, bool) { return 10 * min(max(t-3600, 0), 3600), true })
	return text.String() + "# EOF\n"
}

// startPrometheus backfills a real server, which takes so few samples in a query that long ones must be split.
func startPrometheus(s *shell) (url string) {
	promtool, prometheus, data := testkit.Tool(s, "promtool"), testkit.Tool(s, "prometheus"), filepath.Join(s.folder, "data")
	s.write("history.txt", recordedHistory())
	s.write("prometheus.yaml", "{}")
	if output, err := exec.Command(promtool, "tsdb", "create-blocks-from", "openmetrics", "--max-block-duration=200h", filepath.Join(s.folder, "history.txt"), data).CombinedOutput(); err != nil {
		s.Fatalf("%v: %s", err, output)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(s, err)
	address := listener.Addr().String()
	testkit.Must(s, listener.Close())
	server := exec.Command(prometheus, "--config.file="+filepath.Join(s.folder, "prometheus.yaml"), "--storage.tsdb.path="+data,
		"--storage.tsdb.retention.time=100y", "--query.max-samples=250", "--web.listen-address="+address)
	testkit.Must(s, server.Start())
	s.Cleanup(func() { _, _ = server.Process.Kill(), server.Wait() })
	testkit.Eventually(s, time.Minute, "Prometheus", func() (bool, any) {
		response, err := http.Get("http://" + address + "/-/ready")
		return err == nil && response.Body.Close() == nil && response.StatusCode == http.StatusOK, err
	})
	return "http://" + address
}

func TestExtractReplaysWhatPrometheusRecorded(t *testing.T) {
	s := newShell(t)
	at := func(seconds int64) string { return time.Unix(historyStart+seconds, 0).Format(time.RFC3339) }
	url := startPrometheus(s)
	extract := func(status int, folder string, more ...string) {
		s.run(status, append([]string{"extract", folder, "--prometheus", url, "--from", at(0), "--to", at(historyLength), "--step", "15s"}, more...)...)
	}
	// At 1 W for each core, a VM's joules are its CPU seconds.
	extract(0, "out", "--idle-watts", "0", "--max-watts", "16")
	testkit.Contains(t, s.stderr.String(), "while a counter kept rising", "a counter was reset", "is taken as stopped", "peak use rounded up")
	testkit.Contains(t, s.read("out/simulation.yaml"), "cores: 4", "memory: 8Gi", "cores: 16", "memory: 64Gi", "count: 2", "at: 30000s", "delay: 1200s")

	status := s.status(s.run(0, "run", "out/simulation.yaml", "-o", "json"))
	// The reset loses the 30 s between the last sample and itself, as no record has them.
	want := map[string]float64{"shop.steady": 1.5 * historyLength, "shop.reset": 0.5 * 3570, "shop.twice": 600, "shop.twice.2": 300, "shop.moved": 2400}
	shares := status.Scenarios[0].Infrastructure.Energy.ByVM
	for _, share := range shares {
		testkit.Near(t, share.Name, 3.6e6*share.KWh.Mean, want[share.Name], 1e-6)
	}
	if len(shares) != len(want) || len(status.Warnings) > 0 {
		t.Errorf("got %+v, and warnings %q", shares, status.Warnings)
	}

	for complaint, args := range map[string][]string{
		"has no two samples":                    {"--selector", `namespace="other"`},
		"Prometheus refuses":                    {"--selector", "namespace"},
		"set both --idle-watts and --max-watts": {"--max-watts", "1"},
		"not after its start":                   {"--to", at(0)},
	} {
		extract(2, "other", args...)
		testkit.Contains(t, s.stderr.String(), complaint)
	}
	extract(2, "out")
	testkit.Contains(t, s.stderr.String(), "out is not empty")
}

func TestExtractMakesASeriesOfAQuery(t *testing.T) {
	s := newShell(t)
	at := func(seconds int64) string { return time.Unix(historyStart+seconds, 0).UTC().Format(time.RFC3339) }
	url, folders := startPrometheus(s), 0
	extract := func(status int, query string, more ...string) (folder string) {
		folders++
		folder = fmt.Sprint("out", folders)
		s.run(status, append([]string{"extract", folder, "--prometheus", url, "--from", at(1800), "--to", at(9000), "--query", query}, more...)...)
		return folder
	}
	want := fmt.Sprintf("time,requests\n%s,3600\n%s,21600\n%s,21600\n%s,3600\n", at(1800), at(3600), at(5400), at(7200))
	for _, args := range [][]string{
		{"sum(rate(requests_total[30m]))"},
		{`sum by (job) (increase(requests_total{server=~".*"}[$__interval]))`, "--step", "30m"},
		{"60 * sum(rate(requests_total[30m]))", "--unit", "PerMinute"},
	} {
		if got := s.read(extract(0, args[0], args[1:]...) + "/rate.csv"); got != want || s.stderr.Len() > 0 {
			t.Errorf("%s: got %s%s, want %s", args, got, &s.stderr, want)
		}
	}
	_, settings, _ := strings.Cut(s.stdout.String(), ":\n\n")
	s.write("sim.yaml", testkit.Manifest("SimulationRun", "a", settings+"    runtime: {constant: 1}\nfleet: {sizes: [100]}\nrounds: 4"))
	testkit.Near(t, "requests", s.status(s.run(0, "run", "sim.yaml", "-o", "json")).Scenarios[0].Completed.Mean, 2*7200+10*3600, 0.01)

	// This takes more steps than one query may have, and more samples. A window other than the step changes no count.
	extract(0, `increase(requests_total{server="a"}[5m])`, "--from", at(600), "--to", at(historyLength), "--step", "15s")
	testkit.Contains(t, s.stdout.String(), fmt.Sprint("Wrote ", 2*(historyLength-600), " requests in 11480 steps"))
	testkit.Contains(t, s.stderr.String(), "peaks are flattened")
	extract(0, `rate(requests_total{server="b"}[30m])`, "--to", at(18000))
	testkit.Contains(t, s.stderr.String(), "no value for")

	for complaint, args := range map[string][]string{
		"add them up with sum":         {"rate(requests_total[30m])"},
		"does not show what":           {"2 * sum(rate(requests_total[30m]))"},
		"ends in _count":               {"sum(rate(seconds_bucket[30m]))"},
		"per query window or per step": {"60 * sum(rate(requests_total[30m]))", "--unit", "Count", "--step", "1m"},
		"running total":                {"sum(requests_total)", "--unit", "Count", "--step", "1m"},
		"leave --unit out":             {"sum(rate(requests_total[30m]))", "--unit", "Count"},
		"has no value of":              {"sum(rate(other_total[30m]))"},
		"Prometheus refuses":           {"sum(rate(requests_total[30m])"},
		"does not go with":             {"sum(rate(requests_total[30m]))", "--hosts", "2"},
	} {
		extract(2, args[0], args[1:]...)
		testkit.Contains(t, s.stderr.String(), complaint)
	}
}

func TestATokenGoesToItsServerAndNotWhereThatRedirects(t *testing.T) {
	s, seen := newShell(t), make(chan string, 100)
	elsewhere := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		seen <- r.Header.Get("Authorization")
		http.Error(w, "who are you?", http.StatusUnauthorized)
	}))
	defer elsewhere.Close()
	named := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		seen <- r.Header.Get("Authorization")
		http.Redirect(w, r, elsewhere.URL, http.StatusTemporaryRedirect)
	}))
	defer named.Close()
	s.write("token", "s3cret\r\n")
	s.run(1, "extract", "out", "--prometheus", named.URL, "--from", "1h", "--token-file", "token")
	if first, second := <-seen, <-seen; first != "Bearer s3cret" || second != "" {
		t.Errorf("the server saw %q, and the other %q", first, second)
	}
	testkit.Contains(t, s.stderr.String(), "401")
}
