package report_test

import (
	"bytes"
	"html"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/report"
	"emusim.io/emusim/internal/testkit"
)

// The results in testdata are written by hand, so that every expected figure can be read off them.
func load[T kinds.Object](t *testing.T, name string) T {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name + ".yaml")
	testkit.Must(t, err)
	objects, err := manifest.Parse(name, text)
	testkit.Must(t, err)
	object, ok := objects[0].(T)
	if !ok {
		t.Fatalf("%s is not a %T", name, object)
	}
	end(object, conditions.Succeeded("done"))
	return object
}

func experiment(t *testing.T) *v1alpha1.Experiment {
	return load[*v1alpha1.Experiment](t, "experiment")
}

func variants(t *testing.T) *v1alpha1.SimulationRun {
	return load[*v1alpha1.SimulationRun](t, "variants")
}

func odds(t *testing.T) *v1alpha1.Experiment { return load[*v1alpha1.Experiment](t, "odds") }

func churn(t *testing.T) *v1alpha1.EmulationRun { return load[*v1alpha1.EmulationRun](t, "churn") }

func datacentre(t *testing.T) *v1alpha1.SimulationRun {
	return load[*v1alpha1.SimulationRun](t, "datacentre")
}

func end(object kinds.Object, how conditions.State) {
	object.SetGeneration(2)
	how.Apply(kinds.RunStatusOf(object), 2, time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC))
}

func render(t testing.TB, objects ...kinds.Object) string {
	t.Helper()
	var results []report.Result
	for _, object := range objects {
		results = append(results, report.Result{Object: object})
	}
	var page bytes.Buffer
	testkit.Must(t, report.Write(&page, results...))
	return page.String()
}

var (
	unread = regexp.MustCompile(`(?s)<head>.*</head>|<svg.*?</svg>`)
	tag    = regexp.MustCompile(`<[^>]*>`)
)

// words returns what a reader sees outside the plots, with a bar after each cell of a table.
func words(page string) string {
	page = strings.NewReplacer("</td>", " | ", "</th>", " | ").Replace(unread.ReplaceAllString(page, ""))
	return strings.Join(strings.Fields(html.UnescapeString(tag.ReplaceAllString(page, " "))), " ")
}

// part returns the markup from an opening up to the next closing tag of a kind.
func part(t *testing.T, page, opening, kind string) string {
	t.Helper()
	_, rest, found := strings.Cut(page, opening)
	if !found {
		t.Fatalf("no %q in:\n%s", opening, words(page))
	}
	inside, _, _ := strings.Cut(rest, "</"+kind+">")
	return inside
}

func sectionOf(t *testing.T, page, title string) string {
	return part(t, page, "<h2>"+title, "section")
}

func figureOf(t *testing.T, page, title string) string {
	return part(t, page, "<figcaption>"+title+"</figcaption>", "figure")
}

func lacks(t *testing.T, text string, fragments ...string) {
	t.Helper()
	for _, fragment := range fragments {
		if at := strings.Index(text, fragment); at >= 0 {
			t.Errorf("found %q in: %s", fragment, text[max(at-80, 0):min(at+80, len(text))])
		}
	}
}
