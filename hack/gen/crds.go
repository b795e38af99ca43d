package main

import (
	"bytes"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// finishCRDs does to the CRDs what controller-gen cannot.
func finishCRDs() error {
	return editCRDs(func(kind string, document *yaml.Node) error {
		if kind != "Experiment" {
			if err := freeze(document); err != nil {
				return err
			}
		}
		err := refuseZeros(document)
		compact(document, 0)
		return err
	})
}

// shortenCRDs describes the inner fields of a type only where it first occurs in the spec, and of the status only its own fields,
// so that plain kubectl apply can store the CRD. The reference and the schemas for editors have been written by then, and keep all.
func shortenCRDs() error {
	return editCRDs(func(_ string, document *yaml.Node) error {
		status := valueOf(rootField(document, "status"), "properties").Content
		for i := 1; i < len(status); i += 2 {
			for _, inner := range status[i].Content {
				dropDescriptions(inner)
			}
		}
		return dropRepeats(document, map[string]bool{})
	})
}

// rootField returns the schema of a CRD's spec or status.
func rootField(document *yaml.Node, name string) *yaml.Node {
	node := valueOf(valueOf(document.Content[0], "spec"), "versions").Content[0]
	for _, key := range []string{"schema", "openAPIV3Schema", "properties", name} {
		node = valueOf(node, key)
	}
	return node
}

func dropRepeats(node *yaml.Node, seen map[string]bool) error {
	if fields := valueOf(node, "properties"); node.Kind == yaml.MappingNode && fields != nil {
		var shape any
		if err := fields.Decode(&shape); err != nil {
			return err
		}
		key := fmt.Sprint(shape) // it sorts the keys of maps
		if seen[key] {
			dropDescriptions(fields)
			return nil
		}
		seen[key] = true
	}
	// The fleet comes before its variants, and both before the status.
	for _, child := range node.Content {
		if err := dropRepeats(child, seen); err != nil {
			return err
		}
	}
	return nil
}

func dropDescriptions(node *yaml.Node) {
	for i := 0; node.Kind == yaml.MappingNode && i+1 < len(node.Content); i += 2 {
		if node.Content[i].Value == "description" && node.Content[i+1].Kind == yaml.ScalarNode {
			node.Content = slices.Delete(node.Content, i, i+2)
		}
	}
	for _, child := range node.Content {
		dropDescriptions(child)
	}
}

func editCRDs(edit func(kind string, document *yaml.Node) error) error {
	for _, kind := range kinds {
		path := crdPath(kind)
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var document yaml.Node
		if err := yaml.Unmarshal(content, &document); err != nil {
			return err
		}
		if err := edit(kind, &document); err != nil {
			return err
		}
		var out bytes.Buffer
		encoder := yaml.NewEncoder(&out)
		encoder.SetIndent(2)
		if err := encoder.Encode(&document); err != nil {
			return err
		}
		if err := os.WriteFile(path, out.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// freeze makes every field of a run's spec immutable, but for suspend. A marker cannot: most of
// these fields are shared with Experiment, where they may change.
func freeze(document *yaml.Node) error {
	spec := rootField(document, "spec")
	fields, rules := valueOf(spec, "properties").Content, valueOf(spec, "x-kubernetes-validations")
	for i := 0; i < len(fields); i += 2 {
		name := fields[i].Value
		if name == "suspend" {
			continue
		}
		var rule yaml.Node
		err := rule.Encode(map[string]string{
			"rule":    fmt.Sprintf("has(self.%s) == has(oldSelf.%[1]s) && (!has(self.%[1]s) || self.%[1]s == oldSelf.%[1]s)", name),
			"message": name + " cannot change; create another run, or use an Experiment",
		})
		if err != nil {
			return err
		}
		rules.Content = append(rules.Content, &rule)
	}
	return nil
}

// refuseZeros adds a rule to each number that has a default and a minimum such as 0.001. The API server cuts that minimum
// to a whole number when it checks one, so it would admit a 0, which would then be left out and come back as the default.
func refuseZeros(node *yaml.Node) error {
	if node.Kind == yaml.MappingNode && valueOf(node, "default") != nil && valueOf(node, "minimum") != nil && strings.HasPrefix(valueOf(node, "minimum").Value, "0.") {
		var rules yaml.Node
		err := rules.Encode(map[string][]map[string]string{"x-kubernetes-validations": {{"rule": "self > 0.0", "message": "must be at least " + valueOf(node, "minimum").Value}}})
		node.Content = append(node.Content, rules.Content...)
		return err
	}
	for _, child := range node.Content {
		if err := refuseZeros(child); err != nil {
			return err
		}
	}
	return nil
}

// maxBlockDepth is the level of nesting from which a field goes on one line with all that it holds.
const maxBlockDepth = 15

// compact puts each field that has no fields of its own on one line: indentation is otherwise half
// of a CRD, whose size has a budget. It reports whether the node is too deep for that.
func compact(node *yaml.Node, depth int) (deep bool) {
	if dropTypeComment(node); node.Kind == yaml.MappingNode && depth >= maxBlockDepth {
		node.Style = yaml.FlowStyle
	}
	for i, child := range node.Content {
		var key string
		if node.Kind == yaml.MappingNode && i%2 == 1 {
			key = node.Content[i-1].Value
		}
		if key == "description" && child.Kind == yaml.ScalarNode {
			child.Value, child.Style = strings.Join(strings.Fields(child.Value), " "), 0
		}
		childDeep := compact(child, depth+1)
		deep = deep || childDeep || key == "properties" && describesFields(child)
		if key == "required" || key == "x-kubernetes-validations" {
			child.Style = yaml.FlowStyle
		}
	}
	if node.Kind == yaml.MappingNode && !deep && valueOf(node, "description") != nil {
		node.Style = yaml.FlowStyle
	}
	return deep
}

// typeComment matches what a field with no comment inherits from one of the types that are used everywhere.
var typeComment = regexp.MustCompile(`^(Amount|Positive|Share|Estimate|Duration|Offset|Target) is |^Name labels `)

func dropTypeComment(node *yaml.Node) {
	for i := 0; node.Kind == yaml.MappingNode && i+1 < len(node.Content); i += 2 {
		if node.Content[i].Value == "description" && typeComment.MatchString(node.Content[i+1].Value) {
			node.Content, node.Style = slices.Delete(node.Content, i, i+2), yaml.FlowStyle
		}
	}
}

func describesFields(properties *yaml.Node) bool {
	for i := 1; i < len(properties.Content); i += 2 {
		if valueOf(properties.Content[i], "description") != nil {
			return true
		}
	}
	return false
}

func valueOf(mapping *yaml.Node, key string) *yaml.Node {
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return mapping.Content[i+1]
		}
	}
	return nil
}
