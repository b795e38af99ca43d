package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
)

// field is the part of a schema that the reference shows.
type field struct {
	Description, Type string
	Default           any
	Enum              []any
	Minimum, Maximum  *float64
	ExclusiveMinimum  bool `yaml:"exclusiveMinimum"`
	MaxItems          int  `yaml:"maxItems"`
	Required          []string
	Properties        map[string]field
	Items             *field
	Rules             []struct{ Message string } `yaml:"x-kubernetes-validations"`
}

// reference writes a section for each shape of object, at the first path where it occurs.
type reference struct {
	strings.Builder
	titles map[string]string
}

func writeReference() error {
	r := &reference{titles: map[string]string{}}
	r.WriteString("# API reference\n\nGenerated from the CRDs by `make generate`. `kubectl explain` shows the same, but describes the fields of a type only where it first occurs, and not the inner fields of a status. All kinds are in `emusim.io/v1alpha1`.\n")
	for _, kind := range kinds {
		root, err := readSchema[field](kind)
		if err != nil {
			return err
		}
		fmt.Fprintf(&r.Builder, "\n## %s\n\n%s\n", kind, root.Description)
		r.section(kind+".spec", root.Properties["spec"])
		r.section(kind+".status", root.Properties["status"])
	}
	return os.WriteFile("docs/api.md", []byte(r.String()), 0o644)
}

func (r *reference) section(title string, object field) {
	fmt.Fprintf(&r.Builder, "\n### %s\n\n| Field | Type | Meaning |\n|---|---|---|\n", title)
	var later []func()
	for _, name := range slices.Sorted(maps.Keys(object.Properties)) {
		f := object.Properties[name]
		value, kind := f, ""
		if f.Items != nil {
			value, kind = *f.Items, "list of "
		}
		if shape := value.shape(); len(value.Properties) == 0 {
			kind += value.scalar()
		} else {
			if r.titles[shape] == "" {
				r.titles[shape] = title + "." + name
				later = append(later, func() { r.section(title+"."+name, value) })
			}
			kind += fmt.Sprintf("[object](#%s)", strings.ToLower(strings.ReplaceAll(r.titles[shape], ".", "")))
		}
		if f.MaxItems > 0 {
			kind += fmt.Sprintf(", at most %d", f.MaxItems)
		}
		if value, err := json.Marshal(f.Default); err == nil && f.Default != nil {
			kind += fmt.Sprintf("; default `%s`", value)
		} else if slices.Contains(object.Required, name) {
			kind += "; required"
		}
		fmt.Fprintf(&r.Builder, "| `%s` | %s | %s |\n", name, kind, strings.NewReplacer("|", `\|`, "$", `\$`, "<", "&lt;").Replace(f.Description))
	}
	var rules []string
	for _, rule := range object.Rules {
		if !strings.Contains(rule.Message, "cannot change") {
			rules = append(rules, "- "+rule.Message+"\n")
		}
	}
	if len(rules) > 0 {
		r.WriteString("\nRules:\n" + strings.Join(rules, ""))
	}
	for _, write := range later {
		write()
	}
}

func (f field) shape() string {
	shape := f.Type
	for _, name := range slices.Sorted(maps.Keys(f.Properties)) {
		shape += " " + name + "(" + f.Properties[name].shape() + ")"
	}
	return shape
}

func (f field) scalar() string {
	switch {
	case len(f.Enum) > 0:
		var words []string
		for _, word := range f.Enum {
			words = append(words, fmt.Sprint(word))
		}
		return strings.Join(words, ", ")
	case f.Type == "":
		return "quantity"
	case f.Type == "object":
		return "map"
	case f.Minimum != nil && f.Maximum != nil && f.ExclusiveMinimum:
		return fmt.Sprintf("%s above %g", f.Type, *f.Minimum)
	case f.Minimum != nil && f.Maximum != nil:
		return fmt.Sprintf("%s, %.9g to %.9g", f.Type, *f.Minimum, *f.Maximum)
	case len(f.Rules) > 0 && strings.Contains(f.Rules[len(f.Rules)-1].Message, "duration"):
		return "duration"
	}
	return f.Type
}
