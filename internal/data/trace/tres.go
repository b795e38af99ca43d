package trace

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

var tresHeadings = []string{"AllocTRES", "ReqTRES"}

// readTRES takes one of a job's totals from a list such as cpu=4,gres/gpu=2,mem=16G. Memory is in bytes.
func (p *parser) readTRES(part role) (float64, error) {
	column := p.fields[part].column
	name := [roles]string{tasks: "cpu", cores: "cpu", gpus: "gres/gpu", memory: "mem"}[part]
	// A cluster may count GPUs by their model, in all, or both ways.
	var byModel float64
	for entry := range bytes.SplitSeq(p.rows.Cell(column), []byte{','}) {
		key, value, _ := bytes.Cut(entry, []byte{'='})
		kind, model, _ := bytes.Cut(key, []byte{':'})
		if string(kind) != name {
			continue
		}
		amount, ok := tresAmount(string(value), part == memory)
		switch {
		case !ok:
			return 0, p.rows.CellErrorf(column, "gives no amount of %s", name)
		case len(model) == 0:
			return amount, nil
		}
		byModel += amount
	}
	return byModel, nil
}

func tresAmount(text string, isMemory bool) (float64, bool) {
	const prefixes = "KMGTP"
	number := strings.TrimRight(text, prefixes)
	power := 0
	if suffix := text[len(number):]; len(suffix) == 1 {
		power = 1 + strings.Index(prefixes, suffix)
	} else if isMemory {
		power = 2
	}
	amount, err := strconv.ParseFloat(number, 64)
	return math.Round(math.Ldexp(amount, 10*power)), err == nil && amount >= 0 && amount < 1e18 && len(text)-len(number) <= 1
}
