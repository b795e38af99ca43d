package testkit

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
)

// awkward is text that a shell, a kubelet or YAML would each like to change.
const awkward = `it's "$HOME" $(date) $$ ` + "`id`" + ` \n * {} #: %`

// AwkwardBag is a folder of item files with odd names, and an answer for it: 2 VMs with 2 tasks on each, and 2 items in each task.
type AwkwardBag struct {
	Folder string
	Result *v1alpha1.Experiment
	items  []string
}

// NewAwkwardBag fills a folder. Each task logs when it began and ended, and on which node.
func NewAwkwardBag(t testing.TB, folder string) AwkwardBag {
	t.Helper()
	b := AwkwardBag{Folder: folder}
	for i, name := range []string{"a b", "it's", `"quoted"`, "-n", "$(touch x)", `back\slash`, "*", "deep/er one", "é", " lead", "semi;colon"} {
		b.items = append(b.items, fmt.Sprint("my items/", name, ".txt"))
		Must(t, os.MkdirAll(filepath.Join(folder, filepath.Dir(b.items[i])), 0o755))
		Must(t, os.WriteFile(filepath.Join(folder, b.items[i]), []byte(b.items[i]+"\n"), 0o644))
	}
	for _, name := range []string{"my items/.hidden.txt", "my items/other.png", "the input", "shared one"} {
		Must(t, os.WriteFile(filepath.Join(folder, name), nil, 0o644))
	}
	const script = `node=${SLURMD_NODENAME:-here}; echo "$node 1" >> ../../log; test -f 'the input'; test -f 'shared one'
printf '%s\n' "$1" "$2" "$TEXT" > words; shift 2; cat "$@" > items; sleep "$SECONDS_EACH"; echo "$node -1" >> ../../log`
	escaped := strings.ReplaceAll(awkward, "$(", "$$(")
	b.Result = &v1alpha1.Experiment{
		TypeMeta: metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "Experiment"}, ObjectMeta: metav1.ObjectMeta{Name: "my.bag"},
	}
	b.Result.Spec.Emulation = &v1alpha1.Emulation{Application: v1alpha1.Application{
		Command:   []string{"sh", "-ec", script, "sh", escaped, "$(EMUSIM_FIRST_ITEM)-$(EMUSIM_LAST_ITEM)", "$(EMUSIM_ITEM_FILES)"},
		ItemFiles: &v1alpha1.ItemFiles{Folder: "my items", Pattern: "*.txt"}, Inputs: []v1alpha1.TaskPath{"the input"},
		SharedInputs: []v1alpha1.TaskPath{"shared one"}, Env: []v1alpha1.EnvVar{{Name: "TEXT", Value: awkward}, {Name: "SECONDS_EACH", Value: "2"}},
	}}
	vm := v1alpha1.ResolvedVM{Name: "c7a.xlarge", InstanceType: "c7a.xlarge", VCPUs: 4, MemoryMiB: 8192, UsableMilliCPU: 3670, UsableMiB: 6184, TasksPerVM: 2}
	b.Result.Status.Catalogue = &v1alpha1.CatalogueResult{Name: "a list", Cloud: v1alpha1.CloudAWS, WorthMeasuring: []v1alpha1.ResolvedVM{vm}}
	b.Result.Status.Recommendation = &v1alpha1.Recommendation{VMs: 2, Message: "two VMs\ntouch x", Fleet: &v1alpha1.ResolvedFleet{
		Types: []v1alpha1.ResolvedType{{PricedVM: v1alpha1.PricedVM{ResolvedVM: vm}, MinVMs: 2, MaxVMs: 2}},
		Job:   &v1alpha1.ResolvedJob{Items: int32(len(b.items)), ItemsPerTask: 2, TimeLimitSeconds: 600, Attempts: 1},
	}}
	return b
}

// Check fails the test unless every item was done once, all text arrived as it was, and each of so many nodes had just two tasks at once.
func (b AwkwardBag) Check(t testing.TB, nodes int) {
	t.Helper()
	lines := func(path ...string) []string {
		content, err := os.ReadFile(filepath.Join(path...))
		Must(t, err)
		return strings.Split(strings.TrimSuffix(string(content), "\n"), "\n")
	}
	results, err := os.ReadDir(filepath.Join(b.Folder, "results"))
	Must(t, err)
	var done []string
	for _, result := range results {
		folder := filepath.Join(b.Folder, "results", result.Name())
		items := lines(folder, "items")
		want := []string{awkward, fmt.Sprintf("%d-%d", len(done)+1, len(done)+len(items)), awkward}
		if got := lines(folder, "words"); !slices.Equal(got, want) {
			t.Errorf("%s got %q, want %q", result.Name(), got, want)
		}
		if _, err := os.Stat(filepath.Join(folder, items[0])); err == nil {
			t.Errorf("%s has kept its copy of %s", result.Name(), items[0])
		}
		done = append(done, items...)
	}
	if slices.Sort(done); !slices.Equal(done, slices.Sorted(slices.Values(b.items))) {
		t.Errorf("these items were done: %q", done)
	}
	running, most := map[string]int{}, map[string]int{}
	for _, line := range lines(b.Folder, "log") {
		node, change := "", 0
		_, err := fmt.Sscan(line, &node, &change)
		Must(t, err)
		running[node] += change
		most[node] = max(most[node], running[node])
	}
	for _, tasks := range most {
		if tasks != 2 || len(most) != nodes {
			t.Errorf("the most tasks on each node were %v", most)
		}
	}
}
