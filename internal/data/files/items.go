package files

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// ItemPaths lists an application's item files in order. It returns none for one whose items are not files.
func ItemPaths(source fs.FS, application v1alpha1.Application) (paths []string, err error) {
	items, err := listItems(source, application.ItemFiles)
	for _, item := range items {
		paths = append(paths, item.path)
	}
	return paths, err
}

func listItems(source fs.FS, spec *v1alpha1.ItemFiles) (items []Entry, err error) {
	switch {
	case spec == nil:
		return nil, nil
	case spec.List != "":
		items, err = readList(source, path.Clean(string(spec.List)))
	default:
		items, err = readFolder(source, path.Clean(string(spec.Folder)), cmp.Or(spec.Pattern, "*"))
	}
	if err != nil {
		return nil, fault.Invalidf("application.itemFiles: %w", err)
	}
	return items, nil
}

func readFolder(source fs.FS, folder, pattern string) (items []Entry, err error) {
	if _, err := path.Match(pattern, ""); err != nil || strings.Contains(pattern, "/") {
		return nil, fmt.Errorf("the pattern %s must match file names without folders, such as *.png or frame-[0-9]*", pattern)
	}
	if info, err := fs.Stat(source, folder); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("the folder %s is missing", folder)
	} else if err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder; if it lists the files, name it in list", folder)
	}
	unmatched := ""
	err = fs.WalkDir(source, folder, func(name string, entry fs.DirEntry, err error) error {
		switch hidden := err == nil && name != folder && strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil || hidden || entry.IsDir():
			return err
		}
		matches, _ := path.Match(pattern, entry.Name())
		if !matches && entry.Type() != fs.ModeSymlink {
			unmatched = name
			return nil
		}
		switch info, err := fs.Stat(source, name); {
		case err == nil && info.IsDir():
			// Passing over it would make the bag smaller than its owner thinks.
			return fmt.Errorf("%s is a link to a folder, which is not followed; name the files in a list", name)
		case !matches:
			unmatched = name
		case err != nil:
			return err
		case !info.Mode().IsRegular():
			return fmt.Errorf("%s is not a regular file", name)
		case strings.ContainsAny(name, "\r\n"):
			return fmt.Errorf("the name %q has a line break, which EMUSIM_ITEM_LIST cannot hold", name)
		default:
			items = append(items, entryOf(name, info))
		}
		return nil
	})
	switch {
	case err != nil:
		return nil, err
	case len(items) == 0 && unmatched != "":
		return nil, fmt.Errorf("no file in %s matches %s; it holds others, such as %s", folder, pattern, unmatched)
	case len(items) == 0:
		return nil, fmt.Errorf("the folder %s holds no files", folder)
	}
	slices.SortFunc(items, func(a, b Entry) int { return cmp.Or(compareNaturally(a.path, b.path), cmp.Compare(a.path, b.path)) })
	return items, nil
}

// compareNaturally puts frame9 before frame10. Numbers stay text, so that they can be of any length.
func compareNaturally(a, b string) int {
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, "0123456789"), strings.TrimLeft(b, "0123456789")
		order := cmp.Compare(a[0], b[0])
		if len(restA) < len(a) && len(restB) < len(b) {
			x, y := strings.TrimLeft(a[:len(a)-len(restA)], "0"), strings.TrimLeft(b[:len(b)-len(restB)], "0")
			order, a, b = cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y)), restA, restB
		} else {
			a, b = a[1:], b[1:]
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}
