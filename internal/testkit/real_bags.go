package testkit

import (
	"encoding/csv"
	"os"
	"strconv"
	"testing"
)

// RealBags returns the recorded bags of each program.
func RealBags(t testing.TB) map[string][][]float64 {
	t.Helper()
	file, err := os.Open(PublicData(t, "bags.csv"))
	Must(t, err)
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	Must(t, err)

	programs := map[string][][]float64{}
	for i, row := range rows[1:] {
		program, bag := row[0], row[1]
		seconds, err := strconv.ParseFloat(row[3], 64)
		Must(t, err)
		if previous := rows[i]; program != previous[0] || bag != previous[1] {
			programs[program] = append(programs[program], nil)
		}
		last := &programs[program][len(programs[program])-1]
		*last = append(*last, seconds)
	}
	return programs
}
