package manifest

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/defaulting"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/listtype"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/objectmeta"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/pruning"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	metavalidation "k8s.io/apimachinery/pkg/api/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"
	celconfig "k8s.io/apiserver/pkg/apis/cel"

	"emusim.io/emusim/internal/base/fault"
)

// kindSchema is a CRD's schema in the forms that the API server's libraries take.
type kindSchema struct {
	structural *schema.Structural
	validator  validation.SchemaValidator
}

//go:embed schemas/*.json
var schemas embed.FS

func readSchema(kind string) (*apiextensionsv1.JSONSchemaProps, error) {
	data, err := schemas.ReadFile("schemas/" + kind + ".json")
	if err != nil {
		return nil, err
	}
	var props apiextensionsv1.JSONSchemaProps
	return &props, json.Unmarshal(data, &props)
}

func lazySchema(kind string) func() (*kindSchema, error) {
	return sync.OnceValues(func() (*kindSchema, error) {
		external, err := readSchema(kind)
		if err != nil {
			return nil, err
		}
		var props apiextensions.JSONSchemaProps
		if err := apiextensionsv1.Convert_v1_JSONSchemaProps_To_apiextensions_JSONSchemaProps(external, &props, nil); err != nil {
			return nil, err
		}
		s := &kindSchema{}
		if s.structural, err = schema.NewStructural(&props); err != nil {
			return nil, err
		}
		s.validator, _, err = validation.NewSchemaValidator(&props)
		return s, err
	})
}

// ruleValidator compiles only the rules that can apply to content, which for most manifests are
// few. Compiling them all would take longer than a small simulation.
func ruleValidator(whole *schema.Structural, content map[string]any) *cel.Validator {
	needed := whole.DeepCopy()
	dropUnusedRules(needed, []any{content})
	return cel.NewValidator(needed, true, celconfig.PerCallLimit)
}

func dropUnusedRules(s *schema.Structural, values []any) {
	if len(values) == 0 {
		s.XValidations = nil
	}
	// A rule about oldSelf applies to updates alone.
	s.XValidations = slices.DeleteFunc(slices.Clone(s.XValidations), func(r apiextensionsv1.ValidationRule) bool { return strings.Contains(r.Rule, "oldSelf") })
	for name, field := range s.Properties {
		var present []any
		for _, value := range values {
			if fields, ok := value.(map[string]any); ok && fields[name] != nil {
				present = append(present, fields[name])
			}
		}
		dropUnusedRules(&field, present)
		s.Properties[name] = field
	}
	if s.Items != nil {
		var items []any
		for _, value := range values {
			list, _ := value.([]any)
			items = append(items, list...)
		}
		dropUnusedRules(s.Items, items)
	}
}

// admit does to content what an API server does to a new object under strict field validation: it
// refuses unknown fields, fills in defaults, and checks the schema and its rules.
func (s *kindSchema) admit(content map[string]any) error {
	meta, _, unknown, err := objectmeta.GetObjectMetaWithOptions(content, objectmeta.ObjectMetaOptions{ReturnUnknownFieldPaths: true})
	if err != nil {
		return fault.Invalidf("metadata: %w", err)
	}
	unknown = append(unknown, pruning.PruneWithOptions(content, s.structural, true, schema.UnknownFieldPathOptions{TrackUnknownFieldPaths: true})...)
	if len(unknown) > 0 {
		for i, path := range unknown {
			unknown[i] = fmt.Sprintf("unknown field %q", path)
		}
		return fault.Invalidf("%s", strings.Join(unknown, ", "))
	}
	if meta == nil {
		return fault.Invalidf("metadata.name: Required value")
	}
	defaulting.PruneNonNullableNullsWithoutDefaults(content, s.structural)
	defaulting.Default(content, s.structural)

	problems := metavalidation.ValidateObjectMeta(meta, meta.Namespace != "", metavalidation.NameIsDNSSubdomain, field.NewPath("metadata"))
	problems = append(problems, validation.ValidateCustomResource(nil, content, s.validator)...)
	problems = append(problems, listtype.ValidateListSetsAndMaps(nil, s.structural, content)...)
	if len(problems) == 0 {
		// The rules assume the types and bounds that were just checked.
		problems, _ = ruleValidator(s.structural, content).Validate(context.Background(), nil, s.structural, content, nil, celconfig.RuntimeCELCostBudget)
	}
	if len(problems) == 0 {
		return nil
	}
	var lines []string
	for _, problem := range problems {
		lines = append(lines, problem.Error())
	}
	return fault.Invalidf("%s", strings.Join(lines, "\n  "))
}
