package main

import (
	"encoding/json"
	"os"
	"strings"

	"go.yaml.in/yaml/v3"
)

var kinds = []string{"Experiment", "EmulationRun", "SimulationRun"}

func crdPath(kind string) string { return "config/crd/emusim.io_" + strings.ToLower(kind) + "s.yaml" }

func readSchema[T any](kind string) (root T, err error) {
	text, err := os.ReadFile(crdPath(kind))
	if err != nil {
		return root, err
	}
	var crd struct {
		Spec struct {
			Versions []struct{ Schema map[string]T }
		}
	}
	if err := yaml.Unmarshal(text, &crd); err != nil {
		return root, err
	}
	return crd.Spec.Versions[0].Schema["openAPIV3Schema"], nil
}

// writeSchemas copies each CRD's schema to where the command line embeds it. It is JSON there,
// since parsing it as YAML would take longer than a small simulation.
func writeSchemas() error {
	for _, kind := range kinds {
		schema, err := readSchema[map[string]any](kind)
		if err != nil {
			return err
		}
		text, err := json.Marshal(schema)
		if err != nil {
			return err
		}
		if err := os.WriteFile("internal/app/manifest/schemas/"+kind+".json", append(text, '\n'), 0o644); err != nil {
			return err
		}
	}
	return nil
}
