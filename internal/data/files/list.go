package files

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"emusim.io/emusim/internal/data/textfile"
)

// readList reads a file with a path on each line. Empty lines and comments are passed over.
func readList(source fs.FS, list string) (items []Entry, err error) {
	lines, err := textfile.Open(source, list)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, lines.Close()) }()
	lineOf := map[string]int{}
	for raw, ok := lines.Next(); ok; raw, ok = lines.Next() {
		line := strings.TrimLeft(string(raw), textfile.ByteOrderMark)
		tidy := tidied(line)
		if tidy == "" {
			continue
		}
		// A name may really have spaces or quotes around it, so it is tried as it stands first.
		item, err := findListed(source, line)
		if err != nil && (tidy == "#" || strings.HasPrefix(tidy, "# ")) {
			continue
		}
		// macOS and other systems spell the same accent differently.
		for _, spelling := range []string{tidy, norm.NFC.String(tidy), norm.NFD.String(tidy)} {
			if err != nil {
				item, err = findListed(source, spelling)
			}
		}
		if errors.Is(err, fs.ErrNotExist) {
			err = explainMissing(source, list, tidy, len(items) == 0)
		} else if earlier := lineOf[item.name]; earlier > 0 {
			err = fmt.Errorf("this file would have the path %s in a task's folder, as would the file on line %d; list each file once", item.name, earlier)
		}
		if err != nil {
			return nil, textfile.Errorf(list, lines.Number(), "%w", err)
		}
		lineOf[item.name], items = lines.Number(), append(items, item)
	}
	if lines.Err() == nil && len(items) == 0 {
		return nil, fmt.Errorf("%s names no files", list)
	}
	return items, lines.Err()
}

// tidied undoes what editors, spreadsheets and Windows do to a path.
func tidied(line string) string {
	line = strings.TrimFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == '\x1a' })
	if len(line) > 1 && line[0] == '"' && line[len(line)-1] == '"' {
		line = strings.ReplaceAll(line[1:len(line)-1], `""`, `"`)
	}
	return strings.ReplaceAll(line, `\`, "/")
}

func findListed(source fs.FS, name string) (Entry, error) {
	name = path.Clean(name)
	switch info, err := fs.Stat(source, name); {
	case err != nil:
		return Entry{}, err
	case info.IsDir():
		return Entry{}, fmt.Errorf("%s is a folder, and each line must name a file", name)
	case !info.Mode().IsRegular():
		return Entry{}, fmt.Errorf("%s is not a regular file", name)
	default:
		return entryOf(name, info), nil
	}
}

func explainMissing(source fs.FS, list, name string, first bool) error {
	hint, besideList := "", path.Join(path.Dir(list), name)
	switch _, err := findListed(source, besideList); {
	case err == nil:
		hint = "; paths are relative to the same folder as those in the manifest, so write " + besideList
	case !utf8.ValidString(name):
		hint = "; save the list as UTF-8"
	case strings.ContainsAny(name, "*?"):
		hint = "; a list takes no wildcards, so use folder and pattern"
	case first || strings.ContainsAny(name, ",;\t"):
		hint = "; a list has one path on each line, and no heading or other columns"
	}
	return fmt.Errorf("the file %.300q is missing%s", name, hint)
}
