package names

import (
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/util/validation"
)

func TestAnyOwnerGivesADistinctLabelWithRoomToSpare(t *testing.T) {
	seen := map[string]bool{}
	for _, owner := range []string{"a", "9.a", "9-a", strings.Repeat("a", 253), strings.Repeat("a", 252) + "b", strings.Repeat("a", 27) + ".b", "a" + strings.Repeat("-", 99) + "a"} {
		for _, uid := range []string{"1", "2"} {
			name := Derive(owner, "simulate", uid)
			if problems := validation.IsDNS1123Label(name + "-255-999-abcde"); len(problems) > 0 || seen[name] {
				t.Errorf("%s: %v", name, problems)
			}
			seen[name] = true
		}
	}
}
