package text

import "testing"

func TestSpan(t *testing.T) {
	for seconds, want := range map[float64]string{
		0: "0 s", 0.000012345: "0.0000123 s", 12.34: "12.3 s", 119: "119 s", 250: "4 min 10 s", 299.7: "5 min", 3599.8: "1 h",
		3900: "1 h 5 min", 86400: "24 h", 172790: "2 d", 1.56e6: "18 d 1 h", 3.1536e9: "100 years",
	} {
		if got := Span(seconds); got != want {
			t.Errorf("%g s is %q, want %q", seconds, got, want)
		}
	}
}
