package report_test

import (
	"context"
	"encoding/json"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

func chromium(t *testing.T, args ...string) string {
	t.Helper()
	args = append([]string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1100,800", "--user-data-dir=" + t.TempDir(),
	}, args...)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it refuses to start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var stderr strings.Builder
	command := exec.CommandContext(ctx, testkit.Tool(t, "chromium"), args...)
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("chromium: %v\n%s", err, &stderr)
	}
	return string(output)
}

// seen is what the probe finds in a rendered page.
type seen struct {
	// FirstSight is the text before anything is unfolded. All else is seen after.
	FirstSight           string
	Text, PlotText       string
	Elements, Attributes []string
	Resources, Scripts   int
	// Plots counts those that are drawn at a readable size, and Clipped the texts that stick out of theirs.
	Plots, Clipped int
	Overflows      bool
}

const probe = `<script>addEventListener("load", () => {
  const all = query => [...document.querySelectorAll(query)], box = e => e.getBoundingClientRect();
  const outside = (a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
  const firstSight = document.body.innerText;
  all("details").forEach(e => e.open = true);
  const seen = {
    FirstSight: firstSight, Text: document.body.innerText, PlotText: all("svg text").map(e => e.textContent).join("\n"),
    Elements: [...new Set(all("*").map(e => e.localName))], Attributes: [...new Set(all("*").flatMap(e => e.getAttributeNames()))],
    Resources: performance.getEntriesByType("resource").length, Scripts: document.scripts.length - 1,
    Plots: all("[role=img] > svg").filter(e => box(e).width > 300 && box(e).height > 150 && e.querySelector("path")).length,
    Clipped: all("svg text").filter(e => outside(box(e), box(e.closest("svg")))).length,
    Overflows: document.documentElement.scrollWidth > innerWidth,
  };
  document.body.textContent = JSON.stringify(seen);
})</script>`

var policy = regexp.MustCompile(`<meta http-equiv="Content-Security-Policy"[^>]*>`)

// open renders a page without its security policy, which would stop the probe and hide what it looks for.
func open(t *testing.T, page string, args ...string) (s seen) {
	t.Helper()
	testkit.Contains(t, policy.FindString(page), "default-src 'none'")
	var requests sync.Map
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Store(r.URL.Path, true)
		_, _ = io.WriteString(w, strings.Replace(policy.ReplaceAllString(page, ""), "</head>", probe+"</head>", 1))
	}))
	defer server.Close()
	dom := chromium(t, append(args, "--dump-dom", server.URL)...)
	testkit.Must(t, json.Unmarshal([]byte(html.UnescapeString(part(t, dom, "<body>", "body"))), &s))
	for path := range requests.Range {
		if path != "/" {
			t.Errorf("the page asked for %s", path)
		}
	}
	if want := strings.Count(page, "<figure>"); s.Resources > 0 || s.Scripts > 0 || s.Plots != want || s.Overflows {
		t.Errorf("%d resources, %d scripts, %d of %d plots, overflows: %t", s.Resources, s.Scripts, s.Plots, want, s.Overflows)
	}
	return s
}

func TestItRendersInABrowserWithNothingElse(t *testing.T) {
	s := open(t, render(t, append(everyKind(t), largest(t))...))
	testkit.Contains(t, s.Text, "20 VMs of type small", "store/disks", strings.Repeat("n", 253))
	testkit.Contains(t, s.PlotText, "simulated seconds", "minutes of the scenario")
	if s.Plots < 20 || s.Clipped > 0 {
		t.Errorf("%d plots, with %d clipped labels", s.Plots, s.Clipped)
	}
}

func TestABrowserShowsTheAnswerAndFoldsTheRest(t *testing.T) {
	s := open(t, render(t, odds(t)))
	testkit.Contains(t, s.FirstSight, "13 VMs of type one-core", "A worker was busy", "Chance against cost", "even odds", "If the load changes")
	folded := []string{"The prices stay as they are", "outside the measured range", "Replay", "1.25×", "pricePerHour"}
	lacks(t, s.FirstSight, folded...)
	testkit.Contains(t, s.Text, folded...)
}

func TestItFitsANarrowScreen(t *testing.T) {
	if s := open(t, render(t, odds(t)), "--window-size=500,800"); s.Clipped > 0 {
		t.Errorf("%d clipped labels", s.Clipped)
	}
}

func TestUserTextStaysTextInABrowser(t *testing.T) {
	const markup = `"'></text></svg></title></pre><img src=/image onerror=alert(1)><script src=/script></script>&amp;{{.}}`
	x := experiment(t)
	x.Spec.Emulation.Workers.CloudInit = nil // or the markup would count as one of its secrets
	objects := []kinds.Object{x, variants(t), churn(t), datacentre(t), odds(t)}
	for _, object := range objects {
		conditions := kinds.RunStatusOf(object).DeepCopy().Conditions
		visit(reflect.ValueOf(object).Elem(), func(value reflect.Value) {
			if value.Kind() == reflect.String && value.Len() > 0 {
				value.SetString(value.String() + markup)
			}
		})
		kinds.RunStatusOf(object).Conditions = conditions
	}
	failed := experiment(t)
	end(failed, conditions.State{Condition: v1alpha1.ConditionStalled, Reason: markup, Message: markup, Final: true})

	s := open(t, render(t, append(objects, failed)...))
	testkit.Contains(t, s.Text, "render"+markup, "of type small"+markup, "shared a node"+markup, "hpa/12-base"+markup, "shop"+markup, "store/disks"+markup, markup+": "+markup)
	testkit.Contains(t, s.Text, "could save 1 VM"+markup, "done within 4 h"+markup, "Contention"+markup)
	testkit.Contains(t, s.PlotText, "Cost for 2h"+markup)
	if slices.Contains(s.Elements, "img") || slices.Contains(s.Attributes, "src") || slices.Contains(s.Attributes, "onerror") {
		t.Errorf("text became markup: %v, %v", s.Elements, s.Attributes)
	}
}

func TestItPrints(t *testing.T) {
	folder := t.TempDir()
	page, pdf := filepath.Join(folder, "report.html"), filepath.Join(folder, "report.pdf")
	testkit.Must(t, os.WriteFile(page, []byte(render(t, experiment(t), largest(t))), 0o644))
	chromium(t, "--no-pdf-header-footer", "--print-to-pdf="+pdf, "file://"+page)
	text := strings.Join(strings.Fields(testkit.Succeed(t, testkit.Tool(t, "pdftotext"), "-layout", pdf, "-")), " ")
	// On a screen, long tables scroll. On paper their last rows and columns must be there.
	testkit.Contains(t, text, "20 VMs of type small", "Two workers shared a node", "170,000,000 ±12 yes", "32 16 112 s", "simulated seconds")
}
