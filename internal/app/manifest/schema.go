package manifest

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Kinds lists the kinds in order.
func Kinds() []string { return slices.Sorted(maps.Keys(known)) }

// JSONSchema returns a kind's schema for editors. It is draft 4, whose exclusive bounds OpenAPI shares.
func JSONSchema(kind string) ([]byte, error) {
	for _, name := range Kinds() {
		if !strings.EqualFold(kind, name) {
			continue
		}
		schema, err := readSchema(name)
		if err != nil {
			return nil, err
		}
		refuseUnknownFields(schema)
		schema.Schema = "http://json-schema.org/draft-04/schema#"
		for field, value := range map[string]string{"apiVersion": v1alpha1.GroupVersion.String(), "kind": name} {
			schema.Properties[field] = apiextensionsv1.JSONSchemaProps{Enum: []apiextensionsv1.JSON{{Raw: []byte(`"` + value + `"`)}}}
		}
		return json.MarshalIndent(schema, "", " ")
	}
	return nil, fault.Invalidf("unknown kind %q: expected %s", kind, strings.Join(Kinds(), ", "))
}

func refuseUnknownFields(schema *apiextensionsv1.JSONSchemaProps) {
	if len(schema.Properties) > 0 {
		schema.AdditionalProperties = &apiextensionsv1.JSONSchemaPropsOrBool{}
	}
	for name, field := range schema.Properties {
		refuseUnknownFields(&field)
		schema.Properties[name] = field
	}
	if schema.Items != nil {
		refuseUnknownFields(schema.Items.Schema)
	}
}
