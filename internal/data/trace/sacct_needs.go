package trace

import (
	"math"

	"emusim.io/emusim/internal/data/delimited"
)

func (j *sacctJobs) prepareNeeds(p *parser) (err error) {
	j.wholeJob[cores] = p.has(cores) && delimited.Matches(p.rows.Heading(p.fields[cores].column), sacctCPUs...)
	j.wholeJob[memory] = p.has(memory) && delimited.Matches(p.rows.Heading(p.fields[memory].column), "ReqMem")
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

// eachTask shares out what one of a scheduler's own columns gives for a whole job.
func (p *parser) eachTask(part role, amount float64, tasks int32) float64 {
	if p.slurm != nil && p.slurm.wholeJob[part] || part == memory && p.format.jobMemory {
		amount /= float64(max(tasks, 1))
	}
	return math.Ceil(amount)
}
