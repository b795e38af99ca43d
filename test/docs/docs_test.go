// Package docs checks that the examples and the manual say what is so.
package docs

import (
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/app/inprocess"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/testkit"
)

const ours = "apiVersion: emusim.io/"

// read returns the text of each file with an extension, under some folders of the repository.
func read(t *testing.T, extension string, roots ...string) map[string]string {
	texts := map[string]string{}
	for _, root := range roots {
		testkit.Must(t, filepath.WalkDir(testkit.Root(root), func(path string, _ fs.DirEntry, err error) error {
			if err == nil && filepath.Ext(path) == extension {
				var text []byte
				text, err = os.ReadFile(path)
				texts[path] = string(text)
			}
			return err
		}))
	}
	if len(texts) < 5 {
		t.Fatalf("found only %d files", len(texts))
	}
	return texts
}

func TestEveryExampleIsValid(t *testing.T) {
	for path, text := range read(t, ".yaml", "examples") {
		if !strings.Contains(text, ours) {
			continue
		}
		objects, err := manifest.Parse(path, []byte(text))
		testkit.Must(t, err)
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			folder := filepath.Dir(path)
			if filepath.Base(folder) == "ffmpeg" {
				testkit.Tool(t, "ffmpeg")
				folder = t.TempDir()
				testkit.Must(t, os.CopyFS(folder, os.DirFS(filepath.Dir(path))))
				testkit.Succeed(t, "sh", filepath.Join(folder, "prepare.sh"))
			}
			for _, object := range objects {
				testkit.Must(t, inprocess.CheckFiles(object, files.Beside(folder)))
			}
		})
	}
}

type schema struct {
	Properties map[string]schema
	Items      *schema
	Enum       []any
}

// admits reports whether the schema knows every field and word of a value.
func (s schema) admits(value any) bool {
	switch v := value.(type) {
	case map[string]any:
		for name, inner := range v {
			if field, known := s.Properties[name]; s.Properties != nil && (!known || !field.admits(inner)) {
				return false
			}
		}
		return s.Items == nil
	case []any:
		return s.Items != nil && !slices.ContainsFunc(v, func(item any) bool { return !s.Items.admits(item) })
	case string:
		return s.Properties == nil && (s.Enum == nil || slices.Contains(s.Enum, value))
	}
	return true
}

func (s schema) admitsSomewhere(value any) bool {
	within := slices.Collect(maps.Values(s.Properties))
	if s.Items != nil {
		within = append(within, *s.Items)
	}
	return len(within) > 0 && s.admits(value) && (s.Properties != nil || s.Items.Properties != nil) ||
		slices.ContainsFunc(within, func(inner schema) bool { return inner.admitsSomewhere(value) })
}

func TestYAMLInTheManualIsValid(t *testing.T) {
	all := schema{Properties: map[string]schema{}}
	for _, kind := range manifest.Kinds() {
		text, err := manifest.JSONSchema(kind)
		testkit.Must(t, err)
		var s schema
		testkit.Must(t, json.Unmarshal(text, &s))
		all.Properties[kind] = s
	}
	if all.admitsSomewhere(map[string]any{"fleet": map[string]any{"size": 1}}) {
		t.Fatal("a misspelt field passes")
	}
	for path, text := range read(t, ".md", "docs", "README.md") {
		for _, block := range regexp.MustCompile("(?s)```yaml(?: file=[^\n]*)?\n(.*?)```").FindAllStringSubmatch(text, -1) {
			var fragment any
			if strings.Contains(block[1], ours) {
				_, err := manifest.Parse(path, []byte(block[1]))
				testkit.Must(t, err)
			} else if err := yaml.Unmarshal([]byte(block[1]), &fragment); err != nil || !all.admitsSomewhere(fragment) {
				t.Errorf("%s: no part of the API looks like this (%v):\n%s", path, err, block[1])
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages := read(t, ".md", "docs", "README.md", "CONTRIBUTING.md", "SECURITY.md")
	anchorOf := func(heading string) string {
		return strings.ReplaceAll(regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
	}
	for path, text := range pages {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`).FindAllStringSubmatch(text, -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			_, err := os.Stat(target)
			headings := regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(pages[target], -1)
			if err != nil || link[2] != "" && !slices.ContainsFunc(headings, func(h []string) bool { return anchorOf(h[1]) == link[2] }) {
				t.Errorf("%s: %s leads nowhere", path, link[0])
			}
		}
	}
}
