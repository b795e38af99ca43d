package docs

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestCommandsInTheManualPrintWhatIsShown(t *testing.T) {
	environment := append(os.Environ(), "PATH="+filepath.Dir(testkit.Build(t, "emusim"))+string(os.PathListSeparator)+os.Getenv("PATH"))
	for path, text := range read(t, ".md", "docs", "README.md") {
		blocks := testkit.Blocks(text)
		if !slices.ContainsFunc(blocks, func(b testkit.Block) bool { return b.Language == "console" }) {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			for _, block := range blocks {
				if block.Has("needs") {
					testkit.Tool(t, block.Options["needs"])
				}
			}
			folder := t.TempDir()
			testkit.Must(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(testkit.Root("examples"))))
			testkit.Follow(t, blocks, folder, environment)
		})
	}
}
