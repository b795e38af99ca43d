package trace

import (
	"bytes"
	"strconv"

	"emusim.io/emusim/internal/data/delimited"
)

func (j *sacctJobs) prepareNeeds(p *parser) (err error) {
	if j.cpus, err = p.firstColumn(sacctCPUs); err != nil {
		return err
	}
	j.nodes, err = p.firstColumn([]string{"NNodes", "AllocNodes"})
	return err
}

// holders returns how many times a job has the memory in ReqMem, which older releases of Slurm
// end in c for each CPU or in n for each node.
func (j *sacctJobs) holders(memory delimited.Column, per byte) (float64, error) {
	column, name := j.cpus, "NCPUS"
	if per == 'n' {
		column, name = j.nodes, "NNodes"
	}
	count, ok, err := j.rows.Int(column)
	if err == nil && (!ok || count < 1) {
		err = j.rows.CellErrorf(memory, "needs the job's %s; add it to sacct's --format", name)
	}
	return float64(count), err
}

// oddMemory reads the values of ReqMem that are no plain size. Slurm ends one that was never set in a question mark.
// Releases before 17.02 marked a size as per CPU with the bit 2^31, and later ones with 2^63, and sacct sometimes prints that bit.
func (j *sacctJobs) oddMemory(column delimited.Column) (size float64, isOdd bool, err error) {
	cell := j.rows.Cell(column)
	if bytes.HasSuffix(cell, []byte{'?'}) {
		return 0, true, nil
	}
	digits, _, inMiB := bytes.Cut(cell, []byte{'M'})
	if !inMiB || len(digits) < len("2147483648") {
		return 0, false, nil
	}
	flagged, err := strconv.ParseUint(string(digits), 10, 64)
	if err != nil || flagged < 1<<31 {
		return 0, false, nil //nolint:nilerr // It is then read as any other size.
	}
	cpus, err := j.holders(column, 'c')
	return float64(flagged&^(1<<31|1<<63)) * (1 << 20) * cpus, true, err
}
