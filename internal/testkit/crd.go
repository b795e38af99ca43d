package testkit

import (
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// SchemalessCRDs stand for another project's, where a test needs only to store its objects. That project's own judge them in the end-to-end tests.
func SchemalessCRDs(version schema.GroupVersion, kinds ...string) (all []*apiextensionsv1.CustomResourceDefinition) {
	for _, kind := range kinds {
		plural, anything := strings.ToLower(kind)+"s", &apiextensionsv1.JSONSchemaProps{Type: "object", XPreserveUnknownFields: new(true)}
		definition := &apiextensionsv1.CustomResourceDefinition{Spec: apiextensionsv1.CustomResourceDefinitionSpec{
			Group: version.Group, Scope: apiextensionsv1.NamespaceScoped, Names: apiextensionsv1.CustomResourceDefinitionNames{Kind: kind, Plural: plural},
			Versions: []apiextensionsv1.CustomResourceDefinitionVersion{
				{Name: version.Version, Served: true, Storage: true, Schema: &apiextensionsv1.CustomResourceValidation{OpenAPIV3Schema: anything}},
			},
		}}
		definition.Name = plural + "." + version.Group
		all = append(all, definition)
	}
	return all
}
