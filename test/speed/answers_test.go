package speed

import (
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
	for _, name := range []string{"million-items", "sampled-bag", "slow-backfill", "slow-choose-count", "slow-choose-slots"} {
		b.Run(name, func(b *testing.B) {
			ours, theirs := answer(b, now, name), answer(b, before, name)
			b.ReportMetric(ours.seconds, "s")
			b.ReportMetric(theirs.seconds, "s-baseline")
			b.ReportMetric(theirs.seconds/ours.seconds, "times-as-fast")
		})
	}
	b.Run("ten-times-the-items", func(b *testing.B) {
		b.ReportMetric(answer(b, now, "million-items").seconds/answer(b, now, "fewer-items").seconds, "times-the-cost")
	})
}
