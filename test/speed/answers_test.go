package speed

import (
	"fmt"
	"path/filepath"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// baseline is the release that the time of an answer is measured against.
const baseline = "f67b715"

func buildRelease(b *testing.B, commit string) string {
	folder := b.TempDir()
	archive, binary := filepath.Join(folder, "source.tar"), filepath.Join(folder, "emusim")
	testkit.Succeed(b, "git", "-C", testkit.Root(), "archive", "--output", archive, commit)
	testkit.Succeed(b, "tar", "-xf", archive, "-C", folder)
	testkit.Succeed(b, "go", "build", "-C", folder, "-o", binary, "./cmd/emusim")
	return binary
}

func answer(b *testing.B, binary, name string) outcome {
	return timed(b, 1, binary, "run", testkit.Root("test/answers", name+".yaml"), "--quiet", "-o", "json")
}

// BenchmarkAnswers gives this version and the baseline one thread each, and the same manifests.
func BenchmarkAnswers(b *testing.B) {
	now, before := testkit.Build(b, "emusim"), buildRelease(b, baseline)
	for _, name := range []string{"million-tasks", "million-items", "sampled-bag", "slow-backfill", "slow-choose-count", "slow-choose-slots"} {
		b.Run(name, func(b *testing.B) {
			ours, theirs := answer(b, now, name), answer(b, before, name)
			testkit.Near(b, "VMs", float64(ours.status(b).Recommendation.VMs), float64(theirs.status(b).Recommendation.VMs), 0.25)
			b.ReportMetric(ours.seconds, "s")
			b.ReportMetric(theirs.seconds, "s-baseline")
			b.ReportMetric(theirs.seconds/ours.seconds, "times-as-fast")
		})
	}
}

// BenchmarkTenTimes makes one thing about a question ten times as large.
func BenchmarkTenTimes(b *testing.B) {
	binary := testkit.Build(b, "emusim")
	b.Run("items", func(b *testing.B) {
		b.ReportMetric(answer(b, binary, "million-items").seconds/answer(b, binary, "fewer-items").seconds, "times-the-cost")
	})
	bag := func(tasks, vms, slots int) outcome {
		return timed(b, 1, emusim(b, binary, "SimulationRun", fmt.Sprintf(`
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: %d}, taskRuntime: {exponential: {mean: 1}}}]
fleet: {sizes: [%d], maxTasksPerVM: %d}`, tasks, vms, slots))...)
	}
	b.Run("tasks", func(b *testing.B) {
		few, many := bag(1_000_000, 100, 10), bag(10_000_000, 100, 10)
		b.ReportMetric(many.seconds/few.seconds, "times-the-cost")
		b.ReportMetric(many.mebibytes/few.mebibytes, "times-the-memory")
	})
	b.Run("slots", func(b *testing.B) {
		b.ReportMetric(bag(500_000, 100, 1000).seconds/bag(500_000, 1000, 100).seconds, "times-the-cost")
	})
}
