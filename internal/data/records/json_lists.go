package records

import (
	"bytes"
	"io/fs"
	"regexp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"emusim.io/emusim/internal/base/fault"
)

const (
	maxLists = 32
	// A file of more documents than this has one record in each, and the lists inside those are their details.
	maxDocuments = 1000
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*([\[\]{]|-?\d[-+.\deE]*\s*(,|\]\s*$)))`)

// isJSON is false for a table that has a line of JSON as its title.
func isJSON(start []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(start), []byte{'\n'})
	if rest = bytes.TrimSpace(rest); len(rest) > 0 && rest[0] != '{' && rest[0] != '[' && rest[0] != ',' && jsontext.Value(first).IsValid() {
		return false
	}
	return jsonStart.Match(start)
}

func findInJSON(files fs.FS, name, named string) (lists []*List, err error) {
	newList := func(path string) *List { return &List{Path: path, Origin: OtherJSON, files: files, name: name} }
	paths := []string{named}
	if named == "" {
		root := newList(Root)
		paths = nil
		err := root.scan(func(path []byte) {
			if len(paths) < maxLists && !slices.Contains(paths, string(path)) {
				paths = append(paths, string(path))
			}
		})
		if err != nil {
			return nil, err
		}
		if root.adoptKubernetesJobs() || root.Count > maxDocuments {
			return []*List{root}, nil
		}
		// A lone document around lists is their wrapping, and no record.
		if root.Count > 1 || root.Count == 1 && paths == nil && root.Fields != nil {
			lists = append(lists, root)
		}
	}
	for _, path := range paths {
		list := newList(path)
		if err := list.scan(nil); err != nil {
			return nil, err
		}
		if known, err := list.adoptBatsim(); known || list.adoptSacct() || list.adoptKubernetesJobs() {
			return []*List{list}, err
		}
		if list.has("Timestamps") && list.has("Values") {
			return nil, fault.Invalidf("%s: CloudWatch's get-metric-data lists times and values separately; make rows of them with "+
				"jq '.MetricDataResults[0] | [.Timestamps, .Values] | transpose | map({time: .[0], value: .[1]})'", name)
		}
		if list.Count > 0 {
			lists = append(lists, list)
		}
	}
	switch {
	case lists != nil:
		return lists, nil
	case named != "":
		return nil, fault.Invalidf("%s: list is %q, and the file has no records there", name, named)
	}
	return nil, fault.Invalidf("%s: the file is JSON, and its list is empty", name)
}
