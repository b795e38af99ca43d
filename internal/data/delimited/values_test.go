package delimited

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
)

func TestNumbers(t *testing.T) {
	expect(t, Notation{}, (*Reader).Float, map[string]string{
		"x\n1.5\n+2\n-3\n.5\n5.\n1E3\n\u22121\n":  "[1.5 2 -3 0.5 5 1000 -1]",
		"x,y\n1.234,0\n":                          "[1.234]",
		"x;y\n1,234;0\n":                          "[1.234]",
		"x;y\n1.234;0\n2.5;0\n":                   "[1.234 2.5]",
		"x;y\n1.234;0\n2,5;0\n":                   "[1234 2.5]",
		"x\ty\n1,234\t0\n0,125\t0\n":              "[1.234 0.125]",
		"x,y\n\"1,234\",0\n2.5,0\n":               "[1234 2.5]",
		"x;y\n1.234,5;0\n1 234,5;0\n1'234;0\n":    "[1234.5 1234.5 1234]",
		"x;y\n1.234;0\n":                          `line 2: x "1.234" may have a decimal mark or a thousands separator`,
		"x,y\n\"1,234\",0\n":                      `line 2: x "1,234" may have a decimal mark or a thousands separator`,
		"x;y\n1.5;0\n2,5;0\n":                     `line 3: x "2,5" does not fit this file's decimal mark`,
		"x\n0,5\n":                                "line 2: expected 1 cells, found 2",
		"x\nNaN\n":                                `line 2: x "NaN" is not a number`,
		"x\n0x10\n":                               `line 2: x "0x10" is not a number`,
		"x\n1_000\n":                              `line 2: x "1_000" is not a number`,
		"x\n1 2\n":                                `line 2: x "1 2" is not a number`,
		"x\n1e999\n":                              `line 2: x "1e999" is too large`,
		"x\n1.5\n18446744073709551617\n1.2.3.4\n": `line 4: x "1.2.3.4" is not a number`,
	})
	expect(t, Notation{DecimalMark: v1alpha1.DecimalMarkComma}, (*Reader).Float, map[string]string{"x\n0,5\n1.234\n": "[0.5 1234]"})
	expect(t, Notation{}, (*Reader).Int, map[string]string{
		"x\n3\n3.0\n3.00\n1e3\n-1\n": "[3 3 3 1000 -1]",
		"x\n1.0\n2.5\n":              `line 3: x "2.5" is not a whole number`,
		"x\n18446744073709551617\n":  `line 2: x "18446744073709551617" is too large`,
	})
}

func instantsIn(unit time.Duration) func(*Reader, Column) (string, bool, error) {
	return func(r *Reader, column Column) (string, bool, error) {
		at, ok, err := r.Instant(column, unit)
		return strconv.FormatFloat(at.Float(), 'f', -1, 64), ok, err
	}
}

// date -u -d 2024-03-01 +%s prints 1709251200.
func TestInstants(t *testing.T) {
	expect(t, Notation{}, instantsIn(time.Second), map[string]string{
		"x\n2024-03-01\n2024/3/1 0:01\n2024-03-01T00:00:01.25\n":                        "[1709251200 1709251260 1709251201.25]",
		"x\n2024-03-01T00:00:00Z\n2024-03-01 01:00:00+01\n2024-02-29 18:30:00 -05:30\n": "[1709251200 1709251200 1709251200]",
		"x\n2024-03-01 02:00:00 +0200 UTC\n2024-03-01 00:00:00 UTC\n":                   "[1709251200 1709251200]",
		"x\n3/1/2024 12:00:01 AM\n3/1/2024 12:00 PM\n3/13/2024 1:00 pm\n":               "[1709251201 1709294400 1710334800]",
		"x\n01/03/2024\n13/03/2024\n":                                                   "[1709251200 1710288000]",
		"x;y\n01.03.2024 00:00:00,5;0\n":                                                "[1709251200.5]",
		"x\n8:00:00\n25:00:00.5\n":                                                      "[28800 90000.5]",
		"x\n01/03/2024\n":                                                               `line 2: x "01/03/2024" may start with the day or the month`,
		"x\n13/03/2024\n03/13/2024\n":                                                   `line 3: x "03/13/2024" is not a date`,
		"x\n2023-02-29\n":                                                               `line 2: x "2023-02-29" is not a date`,
		"x\n2024-03-01 08:61\n":                                                         `line 2: x "2024-03-01 08:61" is not a timestamp`,
		"x\n2024-03-01 08:00 CET\n":                                                     `line 2: x "2024-03-01 08:00 CET" is not a timestamp`,
		"x\n2024-03-01 08:00Z\n2024-03-01 09:00\n":                                      `line 3: x "2024-03-01 09:00" is a timestamp without a zone`,
		"x\n2024-03-01\n5\n":                                                            `line 3: x "5" is a plain number`,
		"x\n1.70925E+09\n":                                                              `line 2: x "1.70925E+09" has lost its last digits`,
	})
	expect(t, Notation{DateOrder: v1alpha1.DateOrderDayFirst}, instantsIn(time.Second), map[string]string{"x\n01/03/2024\n": "[1709251200]"})
	expect(t, Notation{}, instantsIn(time.Nanosecond), map[string]string{"x\n1709251200500000000\n": "[1709251200.5]"})
	expect(t, Notation{}, instantsIn(time.Minute), map[string]string{"x\n0.1\n0.35\n-1.5\n": "[6 21 -90]"})
}

func TestDurations(t *testing.T) {
	milliseconds := func(r *Reader, column Column) (float64, bool, error) { return r.Duration(column, time.Millisecond) }
	expect(t, Notation{}, milliseconds, map[string]string{
		"x\n1500\n0.7\n01:30:00\n2-00:00:01\n100:00:00.5\n": "[1.5 0.0007 5400 172801 360000.5]",
		"x\n10:30\n": `line 2: x "10:30" is not a number, or a duration`,
	})
}

func TestFloatsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		numbers := rapid.SliceOfN(rapid.StringMatching(`-?[0-9]{1,20}(\.[0-9]{1,20})?(e-?[0-9]{1,2})?`), 1, 50).Draw(t, "numbers")
		got, err := readColumn("x\n"+strings.Join(numbers, "\n"), Notation{}, (*Reader).Float)
		if err != nil {
			t.Fatal(err)
		}
		for i, number := range numbers {
			if want, err := strconv.ParseFloat(number, 64); err != nil || got[i] != want {
				t.Fatalf("%s gave %v, want %v, %v", number, got[i], want, err)
			}
		}
	})
}

func TestDifferencesOfInstantsAreExact(t *testing.T) {
	number := rapid.StringMatching(`[0-9]{1,11}(\.[0-9]{1,9})?`)
	rapid.Check(t, func(t *rapid.T) {
		a, b := number.Draw(t, "a"), number.Draw(t, "b")
		unit := rapid.SampledFrom([]time.Duration{time.Nanosecond, time.Millisecond, time.Second, time.Hour}).Draw(t, "unit")
		got, err := readColumn("x\n"+a+"\n"+b, Notation{}, func(r *Reader, c Column) (Decimal, bool, error) { return r.Instant(c, unit) })
		var exactA, exactB big.Rat
		if _, scanErr := fmt.Sscan(a+" "+b, &exactA, &exactB); err != nil || scanErr != nil {
			t.Fatal(err, scanErr)
		}
		want, _ := exactA.Mul(exactA.Sub(&exactA, &exactB), big.NewRat(int64(unit), 1e9)).Float64()
		if difference := got[0].Sub(got[1]).Float(); difference != want {
			t.Fatalf("got %v, want %v", difference, want)
		}
	})
}

// FuzzCell checks that no cell panics, and that whatever strconv also reads has the same value.
func FuzzCell(f *testing.F) {
	for _, seed := range []string{"1.5", "1,234.5", "-1e-3", "9007199254740993", "2024-03-01T08:00:00.5+01:00", "3/13/2024 1:00 PM", "1-02:03:04"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		values, err := readColumn("x,y\n"+cell+",0\n", Notation{}, func(r *Reader, c Column) (float64, bool, error) {
			_, _, instantErr := r.Instant(c, time.Hour)
			_, _, durationErr := r.Duration(c, time.Microsecond)
			t.Log(instantErr, durationErr)
			return r.Float(c)
		})
		if want, parseErr := strconv.ParseFloat(cell, 64); err == nil && parseErr == nil && values[0] != want {
			t.Fatalf("got %v, want %v", values[0], want)
		}
	})
}
