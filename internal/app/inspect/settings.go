package inspect

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
)

// settings are the part of a spec that names a file, by paths such as units.instant.
type settings struct {
	values map[string]any
	// guesses has the other values that each guessed path may have.
	guesses map[string][]string
}

func parseSettings(given string) (*settings, error) {
	s := &settings{map[string]any{}, map[string][]string{}}
	var tree map[string]any
	if yaml.UnmarshalStrict([]byte("{"+given+"}"), &tree) != nil {
		if err := yaml.UnmarshalStrict([]byte(given), &tree); err != nil {
			return nil, fault.Invalidf("the settings are not YAML such as 'units: {instant: ms}': %w", err)
		}
	}
	for name, value := range tree {
		inner, isGroup := value.(map[string]any)
		if !isGroup || len(inner) == 0 {
			s.set(name, value)
		}
		for innerName, value := range inner {
			s.set(name+"."+innerName, value)
		}
	}
	return s, nil
}

func (s *settings) clone() *settings { return &settings{maps.Clone(s.values), maps.Clone(s.guesses)} }

func (s *settings) has(path string) bool { return s.values[path] != nil }

func (s *settings) set(path string, value any) {
	group, _, _ := strings.Cut(path, ".")
	delete(s.values, group)
	s.values[path] = value
}

func (s *settings) guess(setting fault.Setting) {
	if s.set(setting.Path, setting.Values[0]); setting.Path == "filter.values" {
		s.set(setting.Path, setting.Values[:1])
	}
	s.guesses[setting.Path] = setting.Values[1:]
}

// misfitError is that of settings that are not those of a use.
type misfitError struct{ error }

func (e misfitError) Unwrap() error { return e.error }

// decode fills in a part of the API, or names the setting that does not fit it.
func decode[Spec any](s *settings) (spec Spec, _ error) {
	err := unmarshal(s.values, &spec)
	if err == nil {
		return spec, nil
	}
	for _, path := range slices.Sorted(maps.Keys(s.values)) {
		if unmarshal(map[string]any{path: nil}, new(Spec)) != nil {
			return spec, misfitError{fault.Invalidf("there is no setting %q", path)}
		}
		if unmarshal(map[string]any{path: s.values[path]}, new(Spec)) != nil {
			return spec, misfitError{fault.Invalidf("%s cannot be %s", path, flow(s.values[path]))}
		}
	}
	return spec, misfitError{fault.Invalidf("the settings do not fit together: %w", err)}
}

func unmarshal(values map[string]any, into any) error {
	tree := map[string]any{}
	for path, value := range values {
		group, name, nested := strings.Cut(path, ".")
		if inner, exists := tree[group].(map[string]any); nested && exists {
			inner[name] = value
		} else if nested {
			tree[group] = map[string]any{name: value}
		} else {
			tree[group] = value
		}
	}
	encoded, err := json.Marshal(tree)
	if err != nil {
		return err
	}
	return yaml.UnmarshalStrict(encoded, into)
}

// parents are the fields under which each use stands in a manifest.
var parents = map[Use][]string{
	Trace: {"trace"}, Series: {"rate", "series"}, TaskTimes: {"taskTimes"}, Profile: {"profile"}, Load: {"cpuLoad", "series"},
}

// yaml returns what to paste into a manifest, with a comment on each guess.
func (s *settings) yaml(use Use) string {
	var out strings.Builder
	indent := ""
	for _, parent := range parents[use] {
		out.WriteString(indent + parent + ":\n")
		indent += "  "
	}
	paths := slices.DeleteFunc(slices.Sorted(maps.Keys(s.values)), func(path string) bool { return path == "path" })
	lastGroup := ""
	for _, path := range slices.Insert(paths, 0, "path") {
		group, name, nested := strings.Cut(path, ".")
		if nested && group != lastGroup {
			out.WriteString(indent + group + ":\n")
		}
		line := indent + group
		if lastGroup = group; nested {
			line = indent + "  " + name
		}
		line += ": " + flow(s.values[path])
		if others, guessed := s.guesses[path]; guessed {
			line += "  # a guess"
			for _, other := range others[:min(len(others), 5)] {
				line += ", or " + text.YAML(other)
			}
		}
		out.WriteString(line + "\n")
	}
	return out.String()
}

func flow(value any) string {
	if word, ok := value.(string); ok {
		return text.YAML(word)
	}
	encoded, _ := json.Marshal(value) // it was decoded from JSON
	return string(encoded)
}
