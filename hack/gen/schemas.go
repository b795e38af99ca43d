package main

import (
	"encoding/json"
	"os"
	"path/filepath"

	"go.yaml.in/yaml/v3"
)

// writeSchemas copies each CRD's schema to where the command line embeds it. It is JSON there,
// since parsing it as YAML would take longer than a small simulation.
func writeSchemas() error {
	paths, err := filepath.Glob(crdPattern)
	if err != nil {
		return err
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var definition struct {
			Spec struct {
				Names    struct{ Kind string }
				Versions []struct{ Schema map[string]any }
			}
		}
		if err := yaml.Unmarshal(content, &definition); err != nil {
			return err
		}
		schema, err := json.Marshal(definition.Spec.Versions[0].Schema["openAPIV3Schema"])
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join("internal/manifest/schemas", definition.Spec.Names.Kind+".json"), append(schema, '\n'), 0o644); err != nil {
			return err
		}
	}
	return nil
}
