package scenario

import (
	"bytes"
	"encoding/gob"
	"reflect"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/fleet"
)

// A round that cannot be packed is simulated again by every member, so a team would give the right answer and gain no time.
func TestARoundSurvivesTheWayToAnotherMember(t *testing.T) {
	var sent fleet.Tally
	for _, seconds := range []float64{1, 2, 6} {
		sent.Response.Add(seconds)
	}
	testkit.Must(t, gob.NewEncoder(&bytes.Buffer{}).Encode(&sent))
	got := unpack[fleet.Tally](pack(&sent))
	if got == nil || got.Response.Count() != 3 || got.Response.Mean() != 3 || got.Response.Percentile(50) != 2 {
		t.Errorf("got %+v", got)
	}
	backlog := fleet.Backlog{Work: 2, Tasks: 3, Waits: []float64{4}, Stuck: true}
	if got := unpack[fleet.Backlog](pack(&backlog)); !reflect.DeepEqual(got, &backlog) {
		t.Errorf("got %+v", got)
	}
}
