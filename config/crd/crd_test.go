package crd

import (
	"os"
	"path/filepath"
	"testing"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/validation"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/testkit"
)

func TestDefinitions(t *testing.T) {
	names, err := filepath.Glob("emusim.io_*.yaml")
	if err != nil || len(names) != 3 {
		t.Fatalf("got %v and %v", names, err)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(name)
			testkit.Must(t, err)
			// kubectl apply keeps the object as compact JSON in an annotation, and those may take 256 KiB in all.
			compact, err := yaml.YAMLToJSON(text)
			testkit.Must(t, err)
			if len(compact) > 250_000 {
				t.Errorf("%d bytes are too many for a plain kubectl apply", len(compact))
			}
			var external apiextensionsv1.CustomResourceDefinition
			testkit.Must(t, yaml.UnmarshalStrict(text, &external))
			apiextensionsv1.SetDefaults_CustomResourceDefinition(&external)
			var definition apiextensions.CustomResourceDefinition
			testkit.Must(t, apiextensionsv1.Convert_v1_CustomResourceDefinition_To_apiextensions_CustomResourceDefinition(&external, &definition, nil))
			testkit.Must(t, validation.ValidateCustomResourceDefinition(t.Context(), &definition).ToAggregate())

			checkBounded(t, "spec", external.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"])
		})
	}
}

// checkBounded holds that no value can be admitted and then fail to decode, or grow without limit.
func checkBounded(t *testing.T, path string, s apiextensionsv1.JSONSchemaProps) {
	unbounded := s.Type == "array" && s.MaxItems == nil ||
		s.Type == "string" && s.MaxLength == nil && s.Enum == nil ||
		(s.Type == "integer" || s.Type == "number") && (s.Minimum == nil || s.Maximum == nil) && s.Enum == nil ||
		s.XIntOrString && s.XValidations == nil ||
		s.AdditionalProperties != nil && s.MaxProperties == nil
	if unbounded {
		t.Errorf("%s has no bounds", path)
	}
	for name, field := range s.Properties {
		checkBounded(t, path+"."+name, field)
	}
	if s.Items != nil {
		checkBounded(t, path+"[]", *s.Items.Schema)
	}
}
