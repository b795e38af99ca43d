package compat

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/testkit"
)

type node = map[string]any

// schema holds the keywords of each field, by its path.
type schema map[string]node

func (s schema) add(path string, field node) {
	own := maps.Clone(field)
	for _, key := range []string{"description", "properties", "items", "x-kubernetes-validations"} {
		delete(own, key)
	}
	var rules []any
	validations, _ := field["x-kubernetes-validations"].([]any)
	for _, validation := range validations {
		rules = append(rules, validation.(node)["rule"])
	}
	if s[path] = own; rules != nil {
		own["rules"] = rules
	}
	properties, _ := field["properties"].(node)
	for name, property := range properties {
		s.add(path+"."+name, property.(node))
	}
	if items, ok := field["items"].(node); ok {
		s.add(path+"[]", items)
	}
}

var movedUp = regexp.MustCompile(`^!has\(self\.(\w+)\) \|\| has\(self\.\w+\) \|\| (.*)$`)

var waivedWithout = regexp.MustCompile(`^!has\(self((?:\.\w+)+)\) \|\| `)

// lacksSubjectOf reports whether a rule holds for every object without some field, and that field is new.
func (s schema) lacksSubjectOf(path, rule string) bool {
	parts := waivedWithout.FindStringSubmatch(rule)
	return parts != nil && s[path+parts[1]] == nil
}

// implies reports whether a rule is one that a field had, now on its parent and waived where some other field is set.
func (s schema) implies(path, rule string) bool {
	parts := movedUp.FindStringSubmatch(rule)
	if parts == nil {
		return false
	}
	rules, _ := s[path+"."+parts[1]]["rules"].([]any)
	return slices.ContainsFunc(rules, func(own any) bool { return strings.ReplaceAll(own.(string), "self", "self."+parts[1]) == parts[2] })
}

// narrowings lists the ways in which a value that the old schema admitted may now be refused, or mean something else.
func narrowings(old, now schema) (found []string) {
	for path, before := range old {
		after, exists := now[path]
		if !exists {
			found = append(found, path+" is gone")
			continue
		}
		if rules, ok := after["rules"].([]any); ok {
			after = maps.Clone(after)
			after["rules"] = slices.DeleteFunc(slices.Clone(rules), func(rule any) bool {
				return old.implies(path, rule.(string)) || old.lacksSubjectOf(path, rule.(string))
			})
		}
		keys := maps.Clone(before)
		maps.Copy(keys, after)
		for key := range keys {
			for _, change := range compareKeyword(key, before[key], after[key]) {
				found = append(found, path+" "+change)
			}
		}
	}
	for path, field := range now {
		if old[path] == nil && field["default"] != nil && strings.Contains(path, ".spec.") {
			found = append(found, path+" is new and has a default, which would rename runs")
		}
	}
	return found
}

func compareKeyword(key string, before, after any) (changes []string) {
	missing := func(format string, these, from any) {
		list, _ := from.([]any)
		all, _ := these.([]any)
		for _, item := range all {
			if !slices.Contains(list, item) {
				changes = append(changes, fmt.Sprintf(format, item))
			}
		}
	}
	was, hadBound := before.(float64)
	is, _ := after.(float64)
	switch {
	case reflect.DeepEqual(before, after), after == nil && key != "default" && key != "type":
	case key == "rules":
		missing("has the new rule %v", after, before)
	case key == "required":
		missing("requires %v", after, before)
	case key == "enum" && before != nil:
		missing("no longer takes %v", before, after)
	case strings.HasPrefix(key, "max") && hadBound && is > was, strings.HasPrefix(key, "min") && hadBound && is < was:
	case key == "pattern" && before != nil && strings.HasPrefix(fmt.Sprint(after), fmt.Sprint(before, "|")): // one more alternative
	default:
		changes = append(changes, fmt.Sprintf("has %s %v, and had %v", key, after, before))
	}
	return changes
}

func readYAML(t *testing.T, path string) (content node) {
	text, err := os.ReadFile(testkit.Root(path))
	testkit.Must(t, err)
	testkit.Must(t, yaml.Unmarshal(text, &content))
	return content
}

func TestReleasedSchemasAreNotNarrowed(t *testing.T) {
	now := schema{}
	for _, kind := range []string{"Experiment", "EmulationRun", "SimulationRun"} {
		crd := readYAML(t, "config/crd/emusim.io_"+strings.ToLower(kind)+"s.yaml")
		now.add(kind, crd["spec"].(node)["versions"].([]any)[0].(node)["schema"].(node)["openAPIV3Schema"].(node))
	}
	now.add("chart", readYAML(t, "charts/emusim/values.schema.json"))
	var lines []string
	for path, field := range now {
		keywords, err := json.Marshal(field)
		testkit.Must(t, err)
		lines = append(lines, path+" "+string(keywords))
	}

	accepted := testkit.Lines(t, testkit.Root("test/compat/released/accepted.txt"))
	for release, lines := range testkit.Released(t, "schemas.txt", lines) {
		old := schema{}
		for _, line := range lines {
			path, keywords, _ := strings.Cut(line, " ")
			var field node
			testkit.Must(t, json.Unmarshal([]byte(keywords), &field))
			old[path] = field
		}
		for _, change := range slices.Sorted(slices.Values(narrowings(old, now))) {
			if !slices.Contains(accepted, change) {
				t.Errorf("against release %s:\n%s", release, change)
			}
		}
	}
}

func TestReleasedChartDefaultsRemain(t *testing.T) {
	var present []string
	var flatten func(path string, value any)
	flatten = func(path string, value any) {
		fields, isMap := value.(node)
		if !isMap {
			present = append(present, fmt.Sprintf("%s: %v", path, value))
		}
		for name, field := range fields {
			flatten(path+"."+name, field)
		}
	}
	flatten("", readYAML(t, "charts/emusim/values.yaml"))
	testkit.NothingReleasedIsGone(t, "values.txt", present)
}

func TestOnlyARuleOnANewFieldIsFree(t *testing.T) {
	old := schema{"K.a": node{}}
	if !old.lacksSubjectOf("K", "!has(self.a.b) || has(self.c)") || old.lacksSubjectOf("K", "!has(self.a) || has(self.c)") {
		t.Error("the new field and the old one were not told apart")
	}
}

func TestOnlyTheSameRuleCountsAsMoved(t *testing.T) {
	old := schema{"K.a": node{"rules": []any{"self > 1"}}}
	if !old.implies("K", "!has(self.a) || has(self.b) || self.a > 1") || old.implies("K", "!has(self.a) || has(self.b) || self.a > 2") {
		t.Error("the moved rule and the stricter one were not told apart")
	}
}

func TestEachKindOfNarrowingIsFound(t *testing.T) {
	const before = "{properties: {a: {type: integer, minimum: 1, maximum: 9}, b: {enum: [p, q]}}}"
	for after, want := range map[string]string{
		"{properties: {a: {type: integer, minimum: 0}, b: {enum: [p, q, r]}, c: {}}}":                "",
		"{properties: {a: {type: integer}}}":                                                         "K.spec.b is gone",
		"{properties: {a: {type: integer, maximum: 8}, b: {}}}":                                      "K.spec.a has maximum 8, and had 9",
		"{properties: {a: {type: integer, minimum: 2}, b: {}}}":                                      "K.spec.a has minimum 2, and had 1",
		"{properties: {a: {type: string}, b: {}}}":                                                   "K.spec.a has type string, and had integer",
		"{properties: {a: {type: integer}, b: {enum: [p]}}}":                                         "K.spec.b no longer takes q",
		"{properties: {a: {type: integer}, b: {maxLength: 3}}}":                                      "K.spec.b has maxLength 3, and had <nil>",
		"{properties: {a: {type: integer}, b: {}}, required: [a]}":                                   "K.spec requires a",
		"{properties: {a: {type: integer}, b: {}}, x-kubernetes-validations: [{rule: has(self.a)}]}": "K.spec has the new rule has(self.a)",
		"{properties: {a: {type: integer}, b: {}, c: {default: 1}}}":                                 "K.spec.c is new and has a default, which would rename runs",
	} {
		var schemas [2]schema
		for i, text := range []string{before, after} {
			var root node
			testkit.Must(t, yaml.Unmarshal([]byte(text), &root))
			schemas[i] = schema{}
			schemas[i].add("K.spec", root)
		}
		if got := strings.Join(narrowings(schemas[0], schemas[1]), "; "); got != want {
			t.Errorf("%s: got %q, want %q", after, got, want)
		}
	}
}
