package eventlog_test

import (
	"bytes"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/testkit"
)

func TestWhatEarlierReleasesRecordedOpensWhole(t *testing.T) {
	stored, err := os.ReadFile("testdata/v1/events.jsonl")
	testkit.Must(t, err)
	record, err := eventlog.Decode("sample", bytes.NewReader(stored))
	testkit.Must(t, err)
	packed, err := new(eventlog.Encoder).Encode(record)
	testkit.Must(t, err)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	testkit.Must(t, err)
	if again, err := io.ReadAll(unpacked); err != nil || !bytes.Equal(again, stored) {
		t.Errorf("reads back as %s, %v", again, err)
	}
}

func TestABadRecordIsRefusedWithItsLine(t *testing.T) {
	const header = `{"format":"emusim-churn-events","version":1,"timeScale":1}` + "\n"
	for text, want := range map[string]string{
		"arrival,lifetime\n":                                                  "not the event record",
		strings.Replace(header, ":1,", ":99,", 1):                             "format version 99",
		header + `{"kind":"Migrate","instance":"a"}`:                          `line 2: unknown kind "Migrate"`,
		header + `{"kind":"Depart"}`:                                          "line 2: every event names an instance",
		header + `{"kind":"Load","instance":"a","actual":-1}`:                 "must not be negative",
		header + `{"kind":"Dep`:                                               "line 2",
		header + strings.Repeat(`{"kind":"Stop"}`+"\n", eventlog.MaxEvents+1): "at most 10000 events",
	} {
		_, err := eventlog.Decode("f", strings.NewReader(text))
		if testkit.Contains(t, fmt.Sprint(err), want); !fault.IsInvalid(err) {
			t.Errorf("%v does not blame the input", err)
		}
	}
}

// The ConfigMap's 1 MiB also holds the result and the desired workers, which take up to 250 KiB with names of usual length.
func TestTheLargestRecordFitsAConfigMap(t *testing.T) {
	stream := random.Stream(1, 0)
	number := func(below, steps float64) float64 { return math.Round(below*stream.Float64()*steps) / steps }
	record, now := eventlog.Record{TimeScale: 1}, 0.0
	for n := range eventlog.MaxEvents {
		now += 100 * stream.Float64()
		at := func(after float64) float64 { return math.Round(1e6*(now+after*stream.Float64())) / 1e6 }
		e := eventlog.Event{
			Kind: eventlog.Depart, Instance: fmt.Sprint("generator-", n/2), Planned: at(0), Actual: at(1), Ended: at(100), Outcome: eventlog.Done,
			Phases: map[string]float64{"Create": number(100, 1e6), "Define": number(10, 1e6)},
		}
		if n%2 == 0 {
			e.Kind, e.Source, e.Application, e.Level = eventlog.Arrive, "generator", "application", number(100, 1)
			e.Plan = eventlog.Plan{Lifetime: number(1e4, 1e6), PauseAfter: number(1e4, 1e6), PauseDuration: number(1e4, 1e6)}
			for range 2 * eventlog.MaxVMs / eventlog.MaxEvents {
				e.VMs = append(e.VMs, eventlog.VM{
					Pool: fmt.Sprint("pool-", stream.IntN(8)), Node: fmt.Sprintf("node-%d.compute.internal", stream.IntN(512)),
					Boot: eventlog.Boot{Scheduled: number(10, 1e4), Launched: number(100, 1e4), Answered: number(100, 1e4)},
				})
			}
		}
		for n < eventlog.MaxReasons && len(e.Reason) < eventlog.MaxReason {
			e.Reason += rand.Text()
		}
		record.Events = append(record.Events, e)
	}
	packed, err := new(eventlog.Encoder).Encode(record)
	again, decodeErr := eventlog.Decode("f", bytes.NewReader(packed))
	testkit.Must(t, errors.Join(err, decodeErr))
	if len(packed) > 750<<10 || len(again.Events) != eventlog.MaxEvents {
		t.Errorf("%d events in %d KiB", len(again.Events), len(packed)>>10)
	}
	t.Log(len(packed)>>10, "KiB")
}

func TestAnEncoderFollowsARecordThatGrowsAndSettles(t *testing.T) {
	var encoder eventlog.Encoder
	record := eventlog.Record{TimeScale: 1, Events: []eventlog.Event{{Kind: eventlog.Start}}}
	for round := range 5 {
		for range 300 {
			record.Events = append(record.Events, eventlog.Event{Kind: eventlog.Stop, Planned: float64(len(record.Events)), Outcome: eventlog.Done})
		}
		if round == 3 {
			record.Events[0].Outcome = eventlog.Done
		}
		packed, err := encoder.Encode(record)
		again, decodeErr := eventlog.Decode("f", bytes.NewReader(packed))
		if testkit.Must(t, errors.Join(err, decodeErr)); !reflect.DeepEqual(again, record) {
			t.Fatalf("round %d reads back as another record", round)
		}
	}
}
