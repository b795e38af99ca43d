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
		if got := Expand(text, variables); got != want {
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

func TestChunksEndWithTheBag(t *testing.T) {
	group := Group{Count: 1, Of: 3, Items: 7, Chunk: 3}
	for index, want := range [][2]int{{1, 3}, {4, 6}, {7, 7}} {
		if first, last := group.Range(index); [2]int{first, last} != want || !group.valid() {
			t.Errorf("task %d gets %d to %d", index, first, last)
		}
	}
	for _, bad := range []Group{{Count: 1, Of: 4, Items: 7, Chunk: 3}, {First: 3, Count: 1, Of: 3}, {Count: 1, Of: 1, Items: -1}} {
		if bad.valid() {
			t.Errorf("%+v passes", bad)
		}
	}
}

func TestASharedFolderTakesOneLink(t *testing.T) {
	roots := []string{"data/db/index", "data/db", "model"}
	for name, want := range map[string]string{"data/db/index/a": "data/db", "data/db/b": "data/db", "model": "model"} {
		if got := linkTo(name, roots); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	if got := linkTo("data/db/b", []string{"."}); got != "data" {
		t.Errorf("got %s", got)
	}
}
