package trace

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/records"
)

// role is the part of a request that a column gives.
type role int

const (
	arrival role = iota
	tasks
	runtime
	start
	end
	deadline
	input
	output
	bag
	cores
	gpus
	memory
	priority
	requestedTime
	roles
)

var roleNames = [roles]string{
	"arrival", "tasks", "runtime", "start", "end", "deadline", "input", "output", "bag", "cores", "gpus", "memory", "priority", "requestedTime",
}

func (r role) hasUnit() bool {
	return r != tasks && r != bag && r != cores && r != gpus && r != priority
}

// field is the column that plays a role.
type field struct {
	column          delimited.Column
	timeUnit        time.Duration
	sizeUnit        float64
	unitName        string
	unitFromHeading bool
}

func mappedHeadings(c *v1alpha1.TraceColumns) [roles]string {
	if c == nil {
		return [roles]string{}
	}
	if givesEndAndRuntime(c) {
		ended := *c
		ended.Arrival, ended.End = c.End, ""
		c = &ended
	}
	return [roles]string{
		arrival: string(c.Arrival), tasks: string(c.Tasks), runtime: string(c.Runtime), start: string(c.Start),
		end: string(c.End), deadline: string(c.Deadline), input: string(c.Input), output: string(c.Output),
		bag: string(c.Bag), cores: string(c.Cores), gpus: string(c.GPUs), memory: string(c.Memory),
		priority: string(c.Priority), requestedTime: string(c.RequestedTime),
	}
}

func givesEndAndRuntime(c *v1alpha1.TraceColumns) bool {
	return c != nil && c.End != "" && c.Runtime != ""
}

// bind finds the column for each role: the one that the spec names, or else the format's usual one.
func (p *parser) bind() (err error) {
	mapped := mappedHeadings(p.spec.Columns)
	for part := range roles {
		p.fields[part].column = delimited.Absent
		if mapped[part] != "" {
			if p.fields[part].column, err = p.rows.NamedColumn(mapped[part], "columns."+roleNames[part]); err != nil {
				return err
			}
		}
	}
	for part := range roles {
		// The runtime comes from one column or from start and end, never from both.
		replaced := part == runtime && mapped[end] != "" || (part == start || part == end) && p.fields[runtime].column != delimited.Absent
		if mapped[part] == "" && !replaced && (part != requestedTime || p.RequestedTimes) {
			if p.fields[part].column, err = p.usualColumn(part, mapped); err != nil {
				return err
			}
		}
		if p.fields[part].column != delimited.Absent && part.hasUnit() {
			if err := p.settleUnit(part); err != nil {
				return err
			}
		}
	}
	if !p.has(arrival) && p.layout.Origin() == records.JobComp {
		p.note("the log has no SubmitTime, so each job arrives when it started")
		p.fields[arrival] = p.fields[start]
	}
	if !p.has(arrival) && !p.oneBag {
		err := p.file.Errorf(p.layout, "found no column %s among %s; set columns.arrival", p.format.headings[arrival][0], p.layout.ListHeadings())
		return p.withGuess(fault.Unrecognized(err), p.layout)
	}
	if filter := p.spec.Filter; filter != nil {
		if p.filter, err = p.rows.NamedColumn(string(filter.Column), "filter.column"); err != nil {
			return err
		}
	}
	p.readsNeeds, p.readsBags = p.has(cores) || p.has(gpus) || p.has(memory), p.has(bag)
	p.rows.HoldsNames(p.fields[bag].column)
	if p.endsAtArrival = givesEndAndRuntime(p.spec.Columns); p.endsAtArrival {
		p.needsRuntime = true
	}
	p.rows.HoldsCounts(p.fields[tasks].column)
	if err = p.format.prepare(p); err == nil {
		p.bindNeeds()
		err = errors.Join(p.bindEligible(), p.bindAttempts())
	}
	p.noteAssumptions()
	return err
}

// usualColumn allows a unit after the name, and leaves alone the columns that the spec has taken.
func (p *parser) usualColumn(part role, taken [roles]string) (delimited.Column, error) {
	for _, usual := range p.format.headings[part] {
		column, err := p.rows.ColumnFunc(func(heading string) bool {
			name, _ := delimited.CutUnit(heading)
			return (delimited.Matches(heading, usual) || part != tasks && delimited.Matches(name, usual)) &&
				(p.format != csvFormat || !delimited.Matches(heading, taken[:]...))
		})
		if err != nil || column != delimited.Absent {
			return column, err
		}
	}
	return delimited.Absent, nil
}

// firstColumn finds the column with the earliest of the names.
func (p *parser) firstColumn(names []string) (delimited.Column, error) {
	for _, name := range names {
		if column, err := p.rows.Column(name); err != nil || column != delimited.Absent {
			return column, err
		}
	}
	return delimited.Absent, nil
}

// describeColumns lets a user see how the file was understood.
func (p *parser) describeColumns() string {
	var read []string
	for part, f := range p.fields {
		if f.column == delimited.Absent || role(part) == tasks && p.tasksAreCPUs && p.has(cores) {
			continue
		}
		text := fmt.Sprintf("%s=%.128s", roleNames[part], p.rows.Heading(f.column))
		if role(part) == arrival && p.endsAtArrival {
			text += " less the runtime"
		}
		if role(part) == arrival && p.eligible != delimited.Absent {
			text += " or a later " + p.rows.Heading(p.eligible)
		}
		if cmp.Or(f.unitName, "s") != "s" {
			text += " in " + f.unitName
		}
		if role(part) == runtime || role(part) == end {
			text += p.runtimeRule
		}
		read = append(read, text)
	}
	if p.slurm != nil && p.slurm.joinsArrays && !p.has(bag) {
		read = append(read, "bag="+p.rows.Heading(p.slurm.id))
	}
	text := strings.Join(read, ", ")
	if list := p.layout.List(); list != "" && p.format == csvFormat {
		text += fmt.Sprintf(" of the list %.128s", list)
	}
	if unused := p.rows.Unused(); len(unused) > 0 && p.format.name == v1alpha1.TraceFormatCSV {
		text += fmt.Sprintf("; ignored: %.500s", strings.Join(unused, ", "))
	}
	return fmt.Sprintf("%.2048s", strings.ToValidUTF8(text, "?")) // the schema's limit
}
