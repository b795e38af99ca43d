package trace

import (
	"bytes"
	"strconv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

var picsHeadings = []string{"gap", "duration", "deadline", "input", "output"}

var picsFormat = &format{
	name: v1alpha1.TraceFormatPICS, title: "a PICS workload",
	headings: [roles][]string{
		arrival: {"gap"}, runtime: {"duration"}, deadline: {"deadline"}, input: {"input"}, output: {"output"},
	},
	prepare: func(p *parser) error {
		p.arrivalsAreGaps, p.needsRuntime = true, true
		return nil
	},
}

func findPICS(file *delimited.File) (delimited.Layout, bool) {
	return file.FindRows(picsHeadings, '#', func(cells []string) bool {
		_, hasInput := parsePICSTransfer([]byte(cells[3]))
		_, hasOutput := parsePICSTransfer([]byte(cells[4]))
		return isNumeric(cells[0]) && hasInput && hasOutput
	})
}

// parsePICSTransfer reads NONE_0, IC_<KB> or OC_<KB>.
func parsePICSTransfer(cell []byte) (Transfer, bool) {
	const kilobyte = 1024
	place, size, found := bytes.Cut(cell, []byte{'_'})
	if !found {
		return Transfer{}, false
	}
	kilobytes, err := strconv.ParseUint(string(size), 10, 48)
	transfer := Transfer{Bytes: float64(kilobytes * kilobyte), Internal: bytes.EqualFold(place, []byte("IC"))}
	known := transfer.Internal || bytes.EqualFold(place, []byte("OC")) || kilobytes == 0 && bytes.EqualFold(place, []byte("NONE"))
	return transfer, err == nil && known
}
