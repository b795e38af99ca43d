package trace

import (
	"bytes"
	"math"
	"strings"

	"emusim.io/emusim/internal/data/delimited"
)

// The limits on needs are those of a source's resources.
const (
	maxCores  = 10_000
	maxGPUs   = 1000
	maxMemory = 1e15
)

// bindNeeds marks the columns of a scheduler that count a whole job.
func (p *parser) bindNeeds() {
	isAny := func(part role, names ...string) bool {
		return p.has(part) && delimited.Matches(p.rows.Heading(p.fields[part].column), names...)
	}
	for _, part := range []role{tasks, cores, gpus, memory} {
		p.inTRES[part] = isAny(part, tresHeadings...)
		if p.inTRES[part] {
			p.rows.HoldsNames(p.fields[part].column)
		}
	}
	p.wholeJob[cores] = p.inTRES[cores] || p.slurm != nil && isAny(cores, sacctCPUs...)
	p.wholeJob[gpus] = p.inTRES[gpus] || p.tasksAreCPUs || isAny(gpus, "Resource_List.ngpus")
	p.wholeJob[memory] = p.inTRES[memory] || p.format.jobMemory || p.slurm != nil && isAny(memory, "ReqMem")
}

// eachTask shares out what a column gives for a whole job. Memory is rounded down, so that the shares fit wherever the job did.
func (p *parser) eachTask(part role, amount float64, tasks int32) float64 {
	if !p.wholeJob[part] {
		return math.Ceil(amount)
	}
	share := amount / float64(max(tasks, 1))
	if part == memory && share > 1 {
		return math.Floor(share)
	}
	return math.Ceil(share)
}

// groupByGPU makes a task of each GPU of a job, with its share of the processors, and returns the cores of each.
func (p *parser) groupByGPU(into *Request, gpuCount float64) (coresEach float64) {
	cpus := max(into.Tasks, 1)
	into.Tasks = cpus
	if count := int32(gpuCount); count > 0 && count%cpus != 0 {
		into.Tasks = count
	}
	if cpus > into.Tasks && cpus%into.Tasks != 0 {
		p.note("where a job's GPUs do not divide its processors, those that are left over are not reserved")
	}
	return float64(max(cpus/into.Tasks, 1))
}

// readNeeds may also make one task of a job whose tasks stood for its processors.
func (p *parser) readNeeds(into *Request) error {
	coreCount, err := p.readCount(cores)
	if err != nil {
		return err
	}
	coresFrom := p.fields[cores].column
	if p.tasksAreCPUs && (p.has(cores) || p.isPulledElement()) {
		// As tasks, its processors would be counted a second time.
		if coreCount == 0 && into.Tasks > 1 {
			coreCount, coresFrom = float64(into.Tasks), p.fields[tasks].column
		}
		into.Tasks = 1
	}
	if coreCount = p.eachTask(cores, coreCount, into.Tasks); coreCount > maxCores {
		return p.rows.CellErrorf(coresFrom, "is above the limit of %d cores for a task", maxCores)
	}
	gpuCount, err := p.readCount(gpus)
	if err != nil {
		return err
	}
	if p.tasksAreCPUs && p.has(gpus) && coreCount == 0 && gpuCount <= MaxTasks {
		coreCount = p.groupByGPU(into, gpuCount)
	}
	if gpuCount = p.eachTask(gpus, gpuCount, into.Tasks); gpuCount > maxGPUs {
		return p.rows.CellErrorf(p.fields[gpus].column, "is above the limit of %d GPUs for a task", maxGPUs)
	}
	size, err := p.readMemory()
	if err != nil {
		return err
	}
	if size > maxMemory {
		return p.rows.CellErrorf(p.fields[memory].column, "is above the limit of %g bytes for a task; check it and units.size", maxMemory)
	}
	size = p.eachTask(memory, size, into.Tasks)
	into.Needs = Needs{Cores: int32(coreCount), GPUs: int32(gpuCount), Bytes: int64(size)}
	return nil
}

func (p *parser) isPulledElement() bool {
	if p.slurm == nil || !p.slurm.pullsArrays {
		return false
	}
	_, _, ok := p.slurm.element()
	return ok
}

func (p *parser) readCount(part role) (float64, error) {
	if p.inTRES[part] {
		return p.readTRES(part)
	}
	count, _, err := p.rows.Int(p.fields[part].column)
	if count < 0 {
		return 0, p.negativeNeed(part)
	}
	return float64(count), err
}

// negativeNeed lets through only SWF, which writes -1 for what it does not know.
func (p *parser) negativeNeed(part role) error {
	if p.format == swfFormat {
		return nil
	}
	return p.rows.CellErrorf(p.fields[part].column, "is negative; leave the cell empty for none")
}

func (p *parser) readMemory() (float64, error) {
	column := p.fields[memory].column
	if p.inTRES[memory] {
		return p.readTRES(memory)
	}
	if p.slurm != nil && p.wholeJob[memory] {
		if size, isOdd, err := p.slurm.oddMemory(column); isOdd {
			return size, err
		}
	}
	size, _, err := p.rows.FloatBeforeSuffix(column)
	switch {
	case err != nil, size == 0:
		return 0, err
	case size < 0:
		return 0, p.negativeNeed(memory)
	}
	suffix := p.rows.Suffix(column)
	if p.slurm != nil && p.wholeJob[memory] && len(suffix) == 2 && (suffix[1] == 'c' || suffix[1] == 'n') {
		holders, err := p.slurm.holders(column, suffix[1])
		if err != nil {
			return 0, err
		}
		size, suffix = size*holders, suffix[:1]
	}
	unit, err := p.memoryUnit(suffix)
	return size * unit, err
}

// memoryUnit returns the bytes that a suffix such as Gi, GB or G stands for, or those of a plain number.
func (p *parser) memoryUnit(suffix []byte) (float64, error) {
	f := &p.fields[memory]
	is := func(text []byte, word string) bool { return bytes.EqualFold(text, []byte(word)) }
	switch {
	case len(suffix) == 0 && f.unitName == "":
		return 0, p.rows.CellErrorf(f.column, "has no unit; set units.size")
	case len(suffix) == 0:
		return f.sizeUnit, nil
	case is(suffix, "B"):
		return 1, nil
	}
	var decimal, binary float64
	for i, prefix := range [...]string{"K", "M", "G", "T"} {
		if is(suffix[:1], prefix) {
			decimal, binary = [...]float64{1e3, 1e6, 1e9, 1e12}[i], float64(int64(1)<<(10*(i+1)))
		}
	}
	switch rest := suffix[1:]; {
	case decimal == 0, string(suffix) == "m": // to Kubernetes, a thousandth of a byte
	case is(rest, "i"), is(rest, "iB"):
		return binary, nil
	case is(rest, "B") && p.format.jobMemory:
		return binary, nil
	case is(rest, "B"):
		return decimal, nil
	case len(rest) > 0:
	case p.slurm != nil, strings.HasSuffix(f.unitName, "iB"):
		return binary, nil
	case f.sizeUnit > 1:
		return decimal, nil
	default:
		return 0, p.rows.CellErrorf(f.column, "has a suffix that means powers of 1024 in Slurm and of 1000 in Kubernetes; set units.size to GiB or to GB")
	}
	return 0, p.rows.CellErrorf(f.column, "is not a size such as 512Mi, 4GiB or 4GB")
}
