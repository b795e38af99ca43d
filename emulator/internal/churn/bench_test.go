package churn_test

import (
	"context"
	"testing"
	"time"

	"emusim.io/emusim/emulator/internal/churn"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/testkit"
)

// BenchmarkChurnLateness dispatches 1000 events a second on the real clock, to workers that do nothing,
// while the record is encoded ten times a second as a driver in a cluster would.
func BenchmarkChurnLateness(b *testing.B) {
	scenario, err := load(b, `duration: 9s
maxVMs: 512
generators: [{name: g, application: one, interarrival: {exponential: {mean: 0.002}}, lifetime: {exponential: {mean: 0.1}}}]`, nil)
	testkit.Must(b, err)
	for b.Loop() {
		player := churn.NewPlayer(scenario, &cloud{slots: map[int]int{}, exists: map[int]bool{}})
		ctx, ended := context.WithCancelCause(b.Context())
		go func() { ended(player.Play(ctx)) }()
		var encoder eventlog.Encoder
		for wait.For(ctx, 100*time.Millisecond) {
			record, _ := player.Snapshot()
			_, err := encoder.Encode(record)
			testkit.Must(b, err)
		}
		_, result := player.Snapshot()
		b.ReportMetric(float64(result.Events)/result.ScenarioSeconds, "events/s")
		b.ReportMetric(1000*result.Lateness.P50Seconds, "p50-late-ms")
		b.ReportMetric(1000*result.Lateness.P99Seconds, "p99-late-ms")
		b.ReportMetric(1000*result.Lateness.MaxSeconds, "max-late-ms")
	}
}
