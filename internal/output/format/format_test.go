package format_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
)

func TestEstimates(t *testing.T) {
	for _, c := range []struct {
		unit     format.Unit
		mean, ci float64
		want     string
	}{
		{format.Plain, 0.012345, 0, "0.0123"},
		{format.Plain, 0.99999, 0, "1.00"},
		{format.Plain, -1234567, 0, "-1,234,567"},
		{format.Count, 12, 0, "12"},
		{format.Count, 1234.4, 56, "1,234 ±56"},
		{format.Count, 1234.4, 0.3, "1,234.4 ±0.3"},
		{format.Money, 1260, 0, "1,260.00"},
		{format.Money, 3098.03, 25.21, "3,098 ±25"},
		{format.Money, 0.004, 0, "0.00400"},
		{format.Share, 1, 0, "100%"},
		{format.Share, 0.99996, 0, "99.9960%"},
		{format.Percent, 0.99916, 0, "99.9%"},
		{format.Share, 0.5, 0.012, "50.0 ±1.2%"},
		{format.Seconds, 45.26, 0.41, "45.3 ±0.4 s"},
		{format.Seconds, 45.26, 0.001, "45.3 s"},
		{format.Seconds, 750, 15, "12 min 30 s ±2%"},
		{format.Seconds, 750, 1, "12 min 30 s"},
		{format.Seconds, 600, 3000, "10 min (up to 1 h)"},
	} {
		if got := strings.ReplaceAll(c.unit.Estimate(&v1alpha1.Estimate{Mean: c.mean, CI95: &c.ci}), "\u00a0", " "); got != c.want {
			t.Errorf("%g ± %g is %q, want %q", c.mean, c.ci, got, c.want)
		}
	}
}

func TestALimitIsNotRounded(t *testing.T) {
	for want, got := range map[string]string{"99.95%": format.Share.Exactly(0.9995), "3601 s": format.Seconds.Exactly(3601), "1 h 30 min": format.Seconds.Exactly(5400)} {
		if strings.ReplaceAll(got, "\u00a0", " ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
