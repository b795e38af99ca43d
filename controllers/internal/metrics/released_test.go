package metrics

import (
	"regexp"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// A new label would break a query that joins on the old ones, so each metric keeps exactly its own.
func TestReleasedMetricsRemain(t *testing.T) {
	nameAndLabels := regexp.MustCompile(`fqName: "(\w+)".*variableLabels: (\{.*\})\}$`)
	var present []string
	for _, description := range descriptions {
		parts := nameAndLabels.FindStringSubmatch(description.String())
		if parts == nil {
			t.Fatalf("cannot read %s", description)
		}
		present = append(present, parts[1]+parts[2])
	}
	testkit.NothingReleasedIsGone(t, "metrics.txt", present)
}
