package files_test

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/testkit"
)

// holding returns files that each hold their own name.
func holding(names ...string) fstest.MapFS {
	source := fstest.MapFS{}
	for _, name := range names {
		source[name] = &fstest.MapFile{Data: []byte(name)}
	}
	return source
}

func inFolder(folder v1alpha1.TaskPath, pattern string) v1alpha1.Application {
	return v1alpha1.Application{ItemFiles: &v1alpha1.ItemFiles{Folder: folder, Pattern: pattern}}
}

var listed = v1alpha1.Application{ItemFiles: &v1alpha1.ItemFiles{List: "lists/all.txt"}}

func withList(source fstest.MapFS, list string) fstest.MapFS {
	source["lists/all.txt"] = &fstest.MapFile{Data: []byte(list)}
	return source
}

func refused(t *testing.T, source fs.FS, application v1alpha1.Application, want string) {
	t.Helper()
	if _, err := files.ListStreamed(source, application); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestAFoldersFilesComeInNaturalOrder(t *testing.T) {
	want := []string{"in/f01.png", "in/f1.png", "in/f2.png", "in/f10.png", "in/f99999999999999999999.png", "in/f100000000000000000000.png", "in/s2/f3.png", "in/s10/f1.png"}
	source := holding(append([]string{"in/notes.txt", "in/.f3.png", "in/.cache/f4.png", "out/f5.png"}, want...)...)
	if got, err := files.ItemPaths(source, inFolder("./in/", "*.png")); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAListKeepsItsOrderAndItsNamesAsText(t *testing.T) {
	want := []string{"1e5", "007", "NA", "a, b.png", "#3", "in/é.png"}
	for form, list := range map[string]string{
		"plain":       strings.Join(want, "\n"),
		"Windows":     "\ufeff1e5\r\n007\r\nNA\r\n\"a, b.png\"\r\n#3\r\n.\\in\\é.png\r\n\r\n",
		"typed":       "# shot 12\n 1e5 \n\n007\t\nNA\na, b.png\n#3\n./in/é.png\n",
		"macOS":       "1e5\n007\nNA\na, b.png\n#3\nin/e\u0301.png\n",
		"classic Mac": strings.Join(want, "\r"),
	} {
		if got, err := files.ItemPaths(withList(holding(want...), list), listed); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v", form, got, err)
		}
	}
	if got, err := files.ItemPaths(withList(holding("a ", "a"), "a \n"), listed); err != nil || !slices.Equal(got, []string{"a "}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestABadListNamesItsLineAndTheCure(t *testing.T) {
	for list, want := range map[string]string{
		"a\nc\n":     `lists/all.txt: line 2: the file "c" is missing`,
		"a\n#N/A\n":  `line 2: the file "#N/A" is missing`,
		"file\na\n":  "no heading or other columns",
		"b\n":        "so write lists/b",
		"in/*.png\n": "use folder and pattern",
		"\xe9.png\n": "save the list as UTF-8",
		"a\n\n./a\n": "line 3: this file would have the path a in a task's folder, as would the file on line 1",
		"lists\n":    "lists is a folder",
		"\n \n":      "names no files",
	} {
		refused(t, withList(holding("a", "lists/b"), list), listed, want)
	}
	refused(t, holding("a"), listed, "lists/all.txt: file does not exist")
}

func TestABadFolderIsRefused(t *testing.T) {
	source := holding("in/a.PNG", "hidden/.a", "odd/a\nb")
	refused(t, source, inFolder("in", "*.png"), "no file in in matches *.png; it holds others, such as in/a.PNG")
	refused(t, source, inFolder("in", "[a"), "the pattern [a")
	refused(t, source, inFolder(".", "in/*"), "file names without folders")
	refused(t, source, inFolder("out", ""), "the folder out is missing")
	refused(t, source, inFolder("in/a.PNG", ""), "is not a folder")
	refused(t, source, inFolder("hidden", ""), "holds no files")
	refused(t, source, inFolder("odd", ""), "line break")

	folder := t.TempDir()
	testkit.Must(t, syscall.Mkfifo(filepath.Join(folder, "pipe"), 0o600))
	refused(t, files.Beside(folder), inFolder(".", ""), "pipe is not a regular file")
	testkit.Must(t, os.Symlink(t.TempDir(), filepath.Join(folder, "more")))
	refused(t, files.Beside(folder), inFolder(".", "*.png"), "more is a link to a folder")
}

func TestSharedInputsStayApartFromATasksOwnFiles(t *testing.T) {
	source, application := holding("db/index", "db/query"), inFolder("db", "query")
	application.SharedInputs = []v1alpha1.TaskPath{"db"}
	refused(t, source, application, "the item file db/query is also part of the shared input db")
	application.ItemFiles, application.Outputs = nil, []v1alpha1.TaskPath{"db/hits"}
	refused(t, source, application, "the output db/hits lies in the shared input db")
	application.Inputs = []v1alpha1.TaskPath{"db/query"}
	refused(t, source, application, "overlap")
	refused(t, source, v1alpha1.Application{SharedInputs: []v1alpha1.TaskPath{"model"}}, "file model is missing")
}

func TestAListLeadsOutOfItsFolderOnlyOnTheCommandLine(t *testing.T) {
	outer := t.TempDir()
	inner := filepath.Join(outer, "inner")
	testkit.Must(t, os.CopyFS(outer, holding("a", "b")))
	testkit.Must(t, os.CopyFS(inner, withList(holding(), "../a\n"+outer+"/b\n")))
	refused(t, files.Confined(inner), listed, "escapes")

	streamed, err := files.ListStreamed(files.Beside(inner), listed)
	testkit.Must(t, err)
	var names []string
	note := func(name string, _ fs.FileInfo, _ io.Reader) error {
		names = append(names, name)
		return nil
	}
	if err := streamed.Read(streamed.Items, note); err != nil || !slices.Equal(names, []string{"a", outer[1:] + "/b"}) {
		t.Errorf("got %q, %v", names, err)
	}
	testkit.Must(t, os.WriteFile(filepath.Join(outer, "a"), []byte("edited"), 0o644))
	if err := streamed.Read(streamed.Items, note); !fault.IsInvalid(err) || !strings.Contains(err.Error(), "../a: it has changed") {
		t.Errorf("got %v", err)
	}
}

func TestAMountedConfigMapHasEachItemOnce(t *testing.T) {
	folder := t.TempDir()
	testkit.Must(t, os.CopyFS(folder, holding("..2026_01_01/a.png")))
	testkit.Must(t, os.Symlink("..2026_01_01", filepath.Join(folder, "..data")))
	testkit.Must(t, os.Symlink("..data/a.png", filepath.Join(folder, "a.png")))
	if got, err := files.ItemPaths(files.Confined(folder), inFolder(".", "")); err != nil || !slices.Equal(got, []string{"a.png"}) {
		t.Errorf("got %q, %v", got, err)
	}
}
