package gitops

import (
	"encoding/json"
	"errors"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/testkit"
)

func TestAlertRules(t *testing.T) {
	var rule struct{ Spec json.RawMessage }
	text, err := os.ReadFile(testkit.Root("config/prometheus/rules.yaml"))
	testkit.Must(t, errors.Join(err, yaml.Unmarshal(text, &rule)))
	folder := t.TempDir()
	testkit.Must(t, os.CopyFS(folder, os.DirFS(testkit.Root("config/prometheus"))))
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "groups.yaml"), rule.Spec, 0o644))
	promtool := testkit.Tool(t, "promtool")
	testkit.Contains(t, testkit.Succeed(t, promtool, "check", "rules", filepath.Join(folder, "groups.yaml")), "4 rules found")
	testkit.Contains(t, testkit.Succeed(t, promtool, "test", "rules", filepath.Join(folder, "rules_test.yaml")), "SUCCESS")
}

func TestPanelsHaveTheirOwnIDsAndPlaces(t *testing.T) {
	files, err := filepath.Glob(testkit.Root("config/grafana/*.json"))
	if err != nil || len(files) < 2 {
		t.Fatalf("got %v and %v", files, err)
	}
	for _, file := range files {
		var dashboard struct {
			Panels []struct {
				ID      int
				GridPos struct{ X, Y, W, H int }
			}
		}
		text, err := os.ReadFile(file)
		testkit.Must(t, errors.Join(err, json.Unmarshal(text, &dashboard)))
		places := map[int]image.Rectangle{}
		for _, panel := range dashboard.Panels {
			at := panel.GridPos
			place := image.Rect(at.X, at.Y, at.X+at.W, at.Y+at.H)
			for id, other := range places {
				if id == panel.ID || place.Overlaps(other) || place.Empty() || place.Max.X > 24 {
					t.Errorf("%s: panel %d at %v, and panel %d at %v", file, panel.ID, place, id, other)
				}
			}
			places[panel.ID] = place
		}
	}
}

func TestChart(t *testing.T) {
	helm, chart := testkit.Root("bin/tools/helm"), testkit.Root("charts/emusim")
	const everything = "metrics.serviceMonitor.enabled=true,metrics.rules.enabled=true,dashboards.enabled=true,metrics.certificateSecret=tls," +
		"nodeSelector.disk=ssd,imagePullSecrets[0].name=pull"
	testkit.Succeed(t, helm, "lint", "--strict", chart, "--set", everything)
	testkit.Contains(t, testkit.Succeed(t, helm, "template", "a", chart, "--set", everything),
		"kind: ServiceMonitor", "honorLabels: true", "{{ $labels.name }}", "emusim-overview.json", "helm.sh/resource-policy: keep", "disk: ssd", "name: pull")
	for value, named := range map[string]string{"replica=2": "replica", "limits.maxShards=99": "maxShards", "limits.inputTimeout=soon": "inputTimeout"} {
		if output, err := exec.Command(helm, "template", "a", chart, "--set", value).CombinedOutput(); err == nil || !strings.Contains(string(output), named) {
			t.Errorf("%s: %v: %.300s", value, err, output)
		}
	}
}

func TestAnOverlaysImageReachesTheJobsToo(t *testing.T) {
	folder := t.TempDir()
	testkit.Must(t, os.CopyFS(folder, os.DirFS(testkit.Root("config"))))
	overlay := "resources: [default, prometheus, grafana]\nimages: [{name: localhost/emusim, newName: example.com/mine, newTag: v9}]"
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "kustomization.yaml"), []byte(overlay), 0o644))
	rendered := testkit.Succeed(t, testkit.Root("bin/tools/kubectl"), "kustomize", folder)
	if strings.Contains(rendered, "localhost/emusim") || strings.Count(rendered, "example.com/mine:v9") != 2 {
		t.Errorf("the image was not replaced in both places")
	}
}
