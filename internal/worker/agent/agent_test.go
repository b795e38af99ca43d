package agent

import (
	"archive/tar"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestExpand(t *testing.T) {
	variables := map[string]string{"A": "1", "LOOP": "$(A)"}
	for text, want := range map[string]string{
		"+SR$(A)$(A)": "+SR11", "$(B) $(A)": "$(B) 1", "$$(A)": "$(A)", "$(LOOP)": "$(A)", "$(A": "$(A",
		"$((A - $(A)))e-1": "$((A - 1))e-1", "echo $$ $A ${A}": "echo $$ $A ${A}",
	} {
		if got := expand(text, variables); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestItemsAreCoveredOnceAndEvenly(t *testing.T) {
	for _, items := range []int{7, 12, 480, 2_000_000_000} {
		for tasks := 1; tasks <= 7; tasks++ {
			next := 1
			for index := range tasks {
				variables := taskVariables(Config{}, Group{Items: items, Of: tasks}, index)
				first, _ := strconv.Atoi(variables["EMUSIM_FIRST_ITEM"])
				last, _ := strconv.Atoi(variables["EMUSIM_LAST_ITEM"])
				if share := last - first + 1; first != next || share < items/tasks || share > items/tasks+1 {
					t.Fatalf("task %d of %d gets %d to %d of %d", index, tasks, first, last, items)
				}
				next = last + 1
			}
			if next != items+1 {
				t.Fatalf("%d tasks cover %d of %d items", tasks, next-1, items)
			}
		}
	}
}

func TestNoEntryLeavesItsFolder(t *testing.T) {
	outer := t.TempDir()
	inner := filepath.Join(outer, "inner")
	if err := os.Mkdir(inner, 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"../out", "a/../../out", filepath.Join(outer, "out")} {
		if err := Store(inner, &tar.Header{Name: name}, strings.NewReader("x")); err == nil {
			t.Errorf("%s was stored", name)
		}
	}
	if entries, _ := os.ReadDir(outer); len(entries) != 1 {
		t.Errorf("got %v", entries)
	}
}
