// Package manifest reads emusim's objects from files. It applies the embedded CRDs with the API
// server's own libraries, so the command line and a cluster refuse the same input in the same words.
package manifest

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"k8s.io/apimachinery/pkg/util/json"
	utilyaml "k8s.io/apimachinery/pkg/util/yaml"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/textfile"
)

var known = map[string]struct {
	schema func() (*kindSchema, error)
	new    func() kinds.Object
}{
	"Experiment":    {lazySchema("Experiment"), func() kinds.Object { return &v1alpha1.Experiment{} }},
	"EmulationRun":  {lazySchema("EmulationRun"), func() kinds.Object { return &v1alpha1.EmulationRun{} }},
	"SimulationRun": {lazySchema("SimulationRun"), func() kinds.Object { return &v1alpha1.SimulationRun{} }},
}

// Parse returns emusim's objects in YAML or JSON text, in order, with their defaults and any status
// that they were saved with. It passes over objects of other API groups, such as a ConfigMap.
func Parse(name string, data []byte) ([]kinds.Object, error) {
	text, err := textfile.Decode(name, data)
	if err != nil {
		return nil, err
	}
	var objects []kinds.Object
	// Without a line break, the library loses a last line that just fills its buffer.
	documents := utilyaml.NewYAMLReader(bufio.NewReader(io.MultiReader(bytes.NewReader(text), strings.NewReader("\n"))))
	for number := 1; ; number++ {
		document, err := documents.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		var found []kinds.Object
		if err == nil {
			found, err = parseDocument(document)
		}
		if err != nil && number > 1 {
			err = fmt.Errorf("document %d: %w", number, err)
		}
		if err != nil {
			return nil, fault.Invalidf("%s: %w", name, err)
		}
		objects = append(objects, found...)
	}
	if len(objects) == 0 {
		return nil, fault.Invalidf("%s holds no Experiment, EmulationRun or SimulationRun", name)
	}
	return objects, nil
}

func parseDocument(document []byte) ([]kinds.Object, error) {
	data, err := yaml.YAMLToJSONStrict(document)
	if err != nil {
		return nil, err
	}
	var content any
	if err := json.Unmarshal(data, &content); err != nil || content == nil {
		return nil, err
	}
	return parseContent(content)
}

func parseContent(content any) ([]kinds.Object, error) {
	fields, ok := content.(map[string]any)
	if !ok {
		return nil, errors.New("expected an object with apiVersion, kind, metadata and spec")
	}
	apiVersion, _ := fields["apiVersion"].(string)
	kindName, _ := fields["kind"].(string)
	kind, isKnown := known[kindName]
	switch items, isList := fields["items"].([]any); {
	case isList && strings.HasSuffix(kindName, "List"):
		var objects []kinds.Object
		for _, item := range items {
			found, err := parseContent(item)
			if err != nil {
				return nil, err
			}
			objects = append(objects, found...)
		}
		return objects, nil
	case apiVersion == "" || kindName == "":
		return nil, errors.New("apiVersion and kind are required")
	case !isKnown && !strings.HasPrefix(apiVersion, v1alpha1.GroupVersion.Group+"/"):
		return nil, nil
	case !isKnown:
		return nil, fmt.Errorf("unknown kind %q: expected Experiment, EmulationRun or SimulationRun", kindName)
	case apiVersion != v1alpha1.GroupVersion.String():
		return nil, fmt.Errorf("unknown apiVersion %q: expected %s", apiVersion, v1alpha1.GroupVersion)
	}

	schema, err := kind.schema()
	if err != nil {
		return nil, err
	}
	if err := schema.admit(fields); err != nil {
		return nil, fmt.Errorf("%s is invalid: %w", kindName, err)
	}
	data, err := json.Marshal(fields)
	if err != nil {
		return nil, err
	}
	object := kind.new()
	return []kinds.Object{object}, json.Unmarshal(data, object)
}
