package trace

import (
	"bytes"

	"emusim.io/emusim/internal/data/delimited"
)

// arraySeconds parts two arrays that got the same ID, which Slurm tells apart only by their time of
// submission. It is not zero because an element that is requeued gets a new time too.
const arraySeconds = 24 * 3600

func (j *sacctJobs) prepareArrays(p *parser) (err error) {
	column := p.fields[bag].column
	if p.has(bag) && delimited.Matches(p.rows.Heading(column), "JobIDRaw") {
		return p.file.Errorf(p.layout, "JobIDRaw gives each element of an array a number of its own; export JobID, and set columns.bag to it")
	}
	showsArrays := delimited.Matches(p.rows.Heading(j.id), "JobID")
	j.joinsArrays = showsArrays && (column == j.id || p.Pulled && !p.has(bag))
	j.pullsArrays = showsArrays && p.Pulled && p.tasksAreCPUs
	p.readsBags, p.readsNeeds = p.readsBags || j.joinsArrays, p.readsNeeds || j.pullsArrays
	j.cluster, err = p.rows.Column("Cluster")
	return err
}

// element splits an ID such as 123_4. Plain jobs, the parts of a heterogeneous job such as 123+1
// and ranges such as 123_[5-9] are not elements.
func (j *sacctJobs) element() (array []byte, index int32, ok bool) {
	const maxDigits = 9
	array, digits, _ := bytes.Cut(j.rows.Cell(j.id), []byte{'_'})
	for _, digit := range digits {
		if digit < '0' || digit > '9' {
			return array, 0, false
		}
		index = 10*index + int32(digit-'0')
	}
	return array, index, len(digits) > 0 && len(digits) <= maxDigits
}

func (j *sacctJobs) isRange() bool { return bytes.Contains(j.rows.Cell(j.id), []byte("_[")) }

// arrayName appends the name of the array that this row is an element or a range of, if there is one.
func (j *sacctJobs) arrayName(name []byte) []byte {
	array, _, ok := j.element()
	if !ok && !j.isRange() {
		return name
	}
	// Each cluster numbers its own jobs.
	return append(append(append(name, array...), ' '), j.rows.Cell(j.cluster)...)
}
