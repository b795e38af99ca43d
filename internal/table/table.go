// Package table reads and writes delimited text.
package table

import (
	"bytes"
	"encoding/csv"
	"io/fs"
	"strconv"

	"emusim.io/emusim/internal/fault"
)

// Numbers reads a CSV file of numbers.
func Numbers(files fs.FS, path string) ([]map[string]float64, error) {
	data, err := fs.ReadFile(files, path)
	if err != nil {
		return nil, fault.Invalidf("%w", err)
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(records) < 2 {
		return nil, fault.Invalidf("%s: not a CSV file with rows", path)
	}
	var rows []map[string]float64
	for line, record := range records[1:] {
		row := map[string]float64{}
		for i, cell := range record {
			if row[records[0][i]], err = strconv.ParseFloat(cell, 64); err != nil {
				return nil, fault.Invalidf("%s:%d: %w", path, line+2, err)
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}
