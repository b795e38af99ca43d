package terminal_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/testkit"
)

func TestExtremeNamesFitAndDriveNoTerminal(t *testing.T) {
	paths, err := filepath.Glob(testkit.Root("internal/output/report/testdata/*.yaml"))
	if testkit.Must(t, err); len(paths) < 4 {
		t.Fatalf("found only %v", paths)
	}
	names := regexp.MustCompile(`\b(small|base|hpa|static|shop|deploy|store|node|drain|clients)\b`)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		testkit.Must(t, err)
		objects, err := manifest.Parse(path, names.ReplaceAll(text, []byte("${1}"+strings.Repeat("x", 24))))
		testkit.Must(t, err)
		object, name := objects[0], strings.Repeat("n", 253)
		object.SetName(name)
		kinds.RunStatusOf(object).Warnings = []string{"the column " + strings.Repeat("時", 120) + " is \x1b[31mred"}
		for i, scenario := range kinds.StatusOf(object).Scenarios {
			if r := kinds.StatusOf(object).Recommendation; r != nil && r.Scenario == scenario.Name {
				r.Scenario, r.Message = name+scenario.Name, name
			}
			kinds.StatusOf(object).Scenarios[i].Name = name + scenario.Name
		}

		for _, printed := range []string{terminal.Of(object), terminal.InDetail(object)} {
			testkit.Contains(t, strings.Join(strings.Fields(printed), ""), name, strings.Repeat("時", 120))
			for line := range strings.SplitSeq(printed, "\n") {
				if uniseg.StringWidth(line) > 100 || strings.Contains(line, "\x1b") {
					t.Errorf("%s: %q", filepath.Base(path), line)
				}
			}
		}
	}
}
