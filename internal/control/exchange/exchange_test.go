package exchange

import (
	"os"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func opensWhole[T any](t *testing.T, name string) {
	stored, err := os.ReadFile("testdata/" + name)
	testkit.Must(t, err)
	value, err := Decode[T](string(stored))
	testkit.Must(t, err)
	if again, err := Encode(value); err != nil || again != strings.TrimSpace(string(stored)) {
		t.Errorf("%s reads back as %s, %v", name, again, err)
	}
}

func TestWhatEarlierReleasesStoredOpensWhole(t *testing.T) {
	opensWhole[Record](t, "v1/record.json")
	opensWhole[[]WorkerStatus](t, "v1/roster.json")
	opensWhole[Answer](t, "v1/answer.json")
	opensWhole[State](t, "v1/state.json")
}

func TestANewerFormatIsRefused(t *testing.T) {
	if _, err := Decode[Record](`{"version":99,"content":{}}`); err == nil || !strings.Contains(err.Error(), "version 99") {
		t.Errorf("got %v", err)
	}
}
