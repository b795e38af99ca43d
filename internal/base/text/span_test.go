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

func TestPercent(t *testing.T) {
	for ratio, want := range map[float64]string{0: "0%", 0.07: "7%", 0.12345: "12.3%", 10: "1000%", 123.45: "12300%", 1e-7: "0.00001%"} {
		if got := Percent(ratio, 3); got != want {
			t.Errorf("%g is %q, want %q", ratio, got, want)
		}
	}
}

func TestPlain(t *testing.T) {
	for output, want := range map[string]string{
		"a\tb\r\né": "a\tb\né", "\x1b[1;31mred\x1b[0m": "red", "\x1b]0;title\a\x1bc\x1b(Bx": "x", "a\x1b[2;1Hb": "a\nb", "\u009b\x00\xff\x1b": "",
	} {
		if got := Plain(output); got != want {
			t.Errorf("%q is %q, want %q", output, got, want)
		}
	}
}

func TestPluralsAndIntervals(t *testing.T) {
	for want, got := range map[string]string{
		"0 VMs": Several(0, "VM"), "1 VM": Several(1, "VM"), "2 VMs": Several(2, "VM"),
		" (90% interval 21 s to 23 s)": Interval("21 s", "23 s"), "": Interval(Span(22), Span(22.001)),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAmount(t *testing.T) {
	for sum, want := range map[float64]string{0.00668: "$0.00668", 0.649: "$0.65", 19.744: "$19.74", 999.7: "$1,000", 1234567.8: "$1,234,568"} {
		if got := Amount(sum, "USD"); got != want {
			t.Errorf("%g is %q, want %q", sum, got, want)
		}
	}
	if euros, plain := Amount(2.5, "EUR"), Amount(1234.5, ""); euros != "2.50 EUR" || plain != "1234.50" {
		t.Errorf("got %q and %q", euros, plain)
	}
}
