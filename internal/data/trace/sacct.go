package trace

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

var (
	// sacctFreeText are the fields that may hold a bar, which sacct does not quote.
	sacctFreeText = strings.Fields("JobName SubmitLine Constraints Comment AdminComment SystemComment Extra WorkDir StdIn StdOut StdErr Container Licenses")

	sacctIDs  = []string{"JobID", "JobIDRaw"}
	sacctCPUs = []string{"NCPUS", "AllocCPUS", "ReqCPUS"}
	// sacctSigns are headings that, beside a job's ID, mark a table as Slurm's.
	sacctSigns = []string{"Elapsed", "ElapsedRaw", "NCPUS", "AllocCPUS", "NNodes"}

	// xdmodHeadings are the fields that Open XDMoD asks sacct for, the one common use without a header.
	xdmodHeadings = strings.Fields(`JobID JobIDRaw Cluster Partition QOS Account Group GID User UID Submit Eligible Start End
		Elapsed ExitCode State NNodes NCPUS ReqCPUS ReqMem ReqTRES AllocTRES Timelimit NodeList JobName`)
	// xdmodRow matches the fields from Submit to NCPUS.
	xdmodRow = regexp.MustCompile(`^\d[^|]*(\|[^|]*){3}\|[-\d]+:\d\d:\d\d\|\d+:\d+\|[A-Z][^|]*\|\d[^|]*\|\d[^|]*$`)
)

var sacctFormat = &format{
	name: v1alpha1.TraceFormatSacct, title: "Slurm's accounting",
	headings: [roles][]string{
		arrival: {"Submit"},
		tasks:   slices.Concat(sacctCPUs, tresHeadings),
		// Elapsed is better than End less Start, which counts suspension and changes of the clock.
		runtime:       {"ElapsedRaw", "Elapsed"},
		start:         {"Start"},
		end:           {"End"},
		requestedTime: {"TimelimitRaw", "Timelimit"},
	},
	prepare: prepareSacct, eligible: "Eligible",
}

func isSacct(layout delimited.Layout) bool {
	if layout.Has(csvFormat.headings[arrival]...) {
		return false
	}
	hasID := layout.Has(sacctIDs...) && layout.Has(sacctSigns...) || slices.Contains(layout.Headings, "JobID") && layout.Has("Submit")
	return hasID || layout.Has("Submit") && layout.Has("NCPUS", "AllocCPUS")
}

func findHeadlessSacct(file *delimited.File) (delimited.Layout, bool) {
	layout, ok := file.FindRows(xdmodHeadings, '#', func(cells []string) bool {
		return xdmodRow.MatchString(strings.Join(cells[10:19], "|"))
	})
	layout.FreeText = sacctFreeText
	return layout, ok
}

// sacctJobs tells the jobs that ran to their end from the other rows.
type sacctJobs struct {
	rows                               *delimited.Reader
	id, state, started, ended, nodeSet delimited.Column

	// These are looked for only where bags or needs are read.
	cluster, cpus, nodes delimited.Column
	// joinsArrays makes a bag of each array, and pullsArrays one task of each of its elements.
	joinsArrays, pullsArrays bool
	// exports counts the headers so far. latest is the last submission, and latestBefore that in the exports before this one.
	exports              int
	latest, latestBefore delimited.Decimal
}

func prepareSacct(p *parser) (err error) {
	jobs := sacctJobs{rows: p.rows}
	for _, wanted := range []struct {
		column *delimited.Column
		names  []string
	}{
		{&jobs.id, sacctIDs}, {&jobs.state, []string{"State"}}, {&jobs.nodeSet, []string{"NodeList"}},
		{&jobs.started, []string{"Start"}}, {&jobs.ended, []string{"End"}},
	} {
		if *wanted.column, err = p.firstColumn(wanted.names); err != nil {
			return err
		}
	}
	switch {
	case jobs.id == delimited.Absent:
		return p.file.Errorf(p.layout, "without the column JobID, job steps cannot be told from jobs; add it to sacct's --format, or set format to CSV")
	case !p.has(tasks) && !p.oneBag:
		return p.file.Errorf(p.layout, "found no column NCPUS or AllocCPUS; add one to sacct's --format, or set columns.tasks")
	case p.fields[runtime].column == delimited.Absent && (p.fields[start].column == delimited.Absent || p.fields[end].column == delimited.Absent):
		return p.file.Errorf(p.layout, "found no column Elapsed, nor Start and End; add one to sacct's --format, or set format to CSV")
	}
	p.screen, p.needsRuntime, p.slurm = jobs.screen, true, &jobs
	p.tasksAreCPUs = !p.maps(tasks)
	if p.has(end) {
		if err := p.leaveOutSuspension("Suspended"); err != nil {
			return err
		}
	}
	if p.Pulled || p.readsBags || p.readsNeeds {
		return errors.Join(jobs.prepareArrays(p), jobs.prepareNeeds(p))
	}
	return nil
}

func (j *sacctJobs) screen() (verdict, error) {
	blank := func(column delimited.Column) bool { return column != delimited.Absent && j.rows.Blank(column) }
	switch {
	case j.isStep():
		return jobStep, nil
	case j.rows.Is(j.state, "PENDING", "RUNNING", "SUSPENDED", "CONFIGURING"), blank(j.ended):
		return unfinished, nil
	case bytes.HasSuffix(j.rows.Cell(j.id), []byte{'+'}):
		return used, j.rows.CellErrorf(j.id, "is cut short, so it may be a job or a step; export with sacct -P")
	case blank(j.started), j.rows.Is(j.nodeSet, "None assigned"):
		return neverStarted, nil
	case (j.joinsArrays || j.pullsArrays) && j.isRange(): // an element gets a row of its own when it starts
		return neverStarted, nil
	}
	return used, nil
}

// endedWaiting matches the states of jobs that may have ended before they started.
var endedWaiting = regexp.MustCompile(`^(?i:CANCELLED|DEADLINE|REVOKED|BOOT_FAIL)`)

// judgeInstant says what a job of no length was. Slurm gives one that was cancelled while it waited its end for a start, and all the CPUs that it asked for.
func (j *sacctJobs) judgeInstant(p *parser) verdict {
	if j.rows.Blank(j.state) && j.rows.Blank(j.nodeSet) {
		p.note("jobs with a runtime of zero are counted, though they may have been cancelled while they waited; add State to sacct's --format")
	}
	if endedWaiting.Match(j.rows.Cell(j.state)) {
		return neverStarted
	}
	return used
}

// noteOverlap looks for exports that were joined. Each lists all jobs that waited or ran in its range, so those at its edge come twice.
func (j *sacctJobs) noteOverlap(p *parser) {
	if exports := j.rows.RepeatedHeaders.Count; exports > j.exports {
		j.exports, j.latestBefore = exports, j.latest
	}
	if j.latest.Less(p.at) {
		j.latest = p.at
	} else if j.exports > 0 && !j.latestBefore.Less(p.at) {
		p.note("the file joins exports whose times overlap, so a job that is in two counts twice; export the whole range at once")
	}
}

var minutesAndSeconds = regexp.MustCompile(`^(\d\d):(\d\d(?:\.\d+)?)$`)

// shortElapsed reads MM:SS, if Start and End bear that out. A spreadsheet writes hours and minutes so.
func (j *sacctJobs) shortElapsed(column delimited.Column) (float64, bool) {
	match := minutesAndSeconds.FindSubmatch(j.rows.Cell(column))
	if match == nil {
		return 0, false
	}
	minutes, _ := strconv.ParseFloat(string(match[1]), 64) // the pattern admits only numbers
	seconds, _ := strconv.ParseFloat(string(match[2]), 64)
	started, hasStart, _ := j.rows.Instant(j.started, time.Second)
	ended, hasEnd, _ := j.rows.Instant(j.ended, time.Second)
	seconds += 60 * minutes
	return seconds, hasStart && hasEnd && math.Abs(ended.Sub(started).Float()-seconds) <= 1
}

// count reads a number that sacct has shortened without --noconvert, such as 1K for 1024.
func (j *sacctJobs) count(p *parser, column delimited.Column) (int64, bool, error) {
	if string(j.rows.Suffix(column)) != "K" {
		return j.rows.Int(column)
	}
	count, ok, err := j.rows.FloatBeforeSuffix(column)
	if count != math.Trunc(count) {
		p.note("counts such as %s are rounded; export with sacct --noconvert", j.rows.Cell(column))
	}
	return int64(math.Round(1024 * min(count, MaxTasks))), ok, err
}

func (j *sacctJobs) isStep() bool {
	id, _, _ := bytes.Cut(j.rows.Cell(j.id), []byte{'['}) // a waiting array lists its members
	return bytes.ContainsAny(id, ".,")                    // a spreadsheet may have turned 12.0 into 12,0
}
