package records

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"emusim.io/emusim/internal/base/fault"
)

const (
	maxLists  = 32
	anyMember = "*"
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

// findJSON returns how many lines stand before the JSON in a file, as a login message does in the output of ssh.
// The JSON must go on to the end, so that a table with a cell of it is none.
func findJSON(start []byte) (banner int, ok bool) {
	const maxBanner = 100
	if isJSON(start) {
		return 0, true
	}
	for rest, more := start, true; more && banner < maxBanner; {
		_, rest, more = bytes.Cut(rest, []byte{'\n'})
		banner++
		if len(rest) > 0 && (rest[0] == '{' || rest[0] == '[') && isJSON(rest) {
			return banner, isSoundSoFar(rest)
		}
	}
	return 0, false
}

func isSoundSoFar(text []byte) bool {
	decoder := jsontext.NewDecoder(bytes.NewReader(text), jsontext.AllowInvalidUTF8(true))
	for {
		if _, err := decoder.ReadToken(); err != nil {
			return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		}
	}
}

// isCromwell reports whether a document is the metadata of a workflow, which has a list of shards for each of its calls.
func (l *List) isCromwell() bool {
	return slices.ContainsFunc(l.Fields, func(field string) bool {
		return strings.HasPrefix(field, "calls.") && strings.HasSuffix(field, ".0.shardIndex")
	})
}

func (l *List) adoptCromwell() bool {
	if !l.has("shardIndex") || !l.has("start") || !l.has("end") {
		return false
	}
	l.Origin = Cromwell
	return true
}

func (l *List) adoptKnown() bool {
	return l.adoptSacct() || l.adoptKubernetesJobs() || l.adoptKubernetesPods() || l.adoptAWSBatch() || l.adoptCromwell()
}

func findInJSON(file List, named string) (lists []*List, err error) {
	name := file.name
	newList := func(path string) *List {
		list := file
		list.Path = path
		return &list
	}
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
		if root.isCromwell() {
			return findInJSON(file, "calls."+anyMember)
		}
		if root.adoptKnown() || root.Count > maxDocuments {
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
		if known, err := list.adoptBatsim(); known || list.adoptKnown() {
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
