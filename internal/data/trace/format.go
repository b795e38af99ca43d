package trace

import (
	"cmp"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/records"
)

// format is what one kind of trace adds to the reading of a table.
type format struct {
	name v1alpha1.TraceFormat
	// title says what wrote it, more exactly than name.
	title string
	// headings lists the usual columns for each role, best first.
	headings [roles][]string
	// jobMemory is set where a column of memory counts a whole job, and in 1024s.
	jobMemory bool
	// memoryUnit is that of a plain number there.
	memoryUnit string
	// These name a column: that of the time when a job could first have run, that of its place in a bag, that of its stage in a workflow,
	// and one whose times since 1970 show the unit of all.
	eligible, number, stage, sinceEpoch string
	// prepare finds the further columns that the format needs, and sets up its rules.
	prepare func(*parser) error
}

// source is a file whose format and layout are known.
type source struct {
	spec v1alpha1.Trace
	Options
	file   *delimited.File
	layout delimited.Layout
	format *format
	// inMilliseconds is set where the file shows that its plain times are.
	inMilliseconds bool
	// epochUnit is the unit that a format's column of times since 1970 shows.
	epochUnit string
}

func detect(files fs.FS, spec v1alpha1.Trace, options Options) (*source, error) {
	s, err := findFormat(files, spec, options)
	if err == nil && s.format.sinceEpoch != "" {
		s.epochUnit = epochUnit(s.file.FirstCells(s.layout, s.format.sinceEpoch, 100))
	}
	return s, err
}

func findFormat(files fs.FS, spec v1alpha1.Trace, options Options) (_ *source, err error) {
	s := &source{spec: spec, Options: options}
	if len(spec.Header) > 0 {
		s.file, err = delimited.InspectLines(files, string(spec.Path))
	} else {
		s.file, err = delimited.InspectList(files, string(spec.Path), spec.List)
	}
	if err != nil {
		return nil, err
	}
	file := s.file
	switch {
	case file.HoldsRecords():
		return s, s.chooseRecords()
	case spec.List != "" || spec.Format == v1alpha1.TraceFormatJSON:
		return nil, file.Unrecognized("format or list says that the file is JSON, and it does not begin with an object or an array")
	case spec.Format == v1alpha1.TraceFormatLSF:
		return nil, file.Unrecognized(`found no record such as "JOB_FINISH" "10.1" 1740989410 101`)
	case spec.Format == v1alpha1.TraceFormatPBS:
		return nil, file.Unrecognized("found no record such as 03/03/2025 08:10:10;E;101.head;user=ada")
	}
	if len(spec.Header) > 0 {
		if !s.findNamedRows() {
			return nil, file.Unrecognized("no row has a cell for each name in the trace's header")
		}
		return s, nil
	}
	hasHeader := spec.Format != v1alpha1.TraceFormatSWF && spec.Format != v1alpha1.TraceFormatPICS && s.findHeader()
	if hasHeader && !s.layout.HeaderIsComment() {
		return s, nil
	}
	layout, fixed := s.findFixedFormat()
	switch {
	case fixed == picsFormat && hasHeader && s.namesArrival():
		return nil, file.Errorf(s.layout, "this may be the header of a CSV file or a comment in a PICS file; set format")
	case fixed != nil && (!hasHeader || len(s.layout.Headings) < len(swfHeadings)): // else a wide table with a nameless first column
		s.layout, s.format = layout, fixed
	case !hasHeader:
		return nil, s.unrecognized()
	}
	return s, nil
}

// summaries are what schedulers print for the eye, and what to read in place of each.
var summaries = []struct {
	line   *regexp.Regexp
	advice string
}{
	{regexp.MustCompile(`^\s*ID +OWNER +SUBMITTED +RUN_TIME`), "this is HTCondor's summary, which has no years and no cores; use condor_history -long"},
	{regexp.MustCompile(`^qsub_time +\S`), "this is the output of qacct; name Grid Engine's file $SGE_ROOT/$SGE_CELL/common/accounting"},
}

func (s *source) unrecognized() error {
	for _, summary := range summaries {
		if s.file.HasLine(summary.line) {
			return fault.Invalidf("%s: %s", s.spec.Path, summary.advice)
		}
	}
	err := s.file.Unrecognized(s.whatIsMissing())
	if layout, ok := s.file.AnyHeader(); ok {
		return s.withGuess(err, layout)
	}
	return err
}

// chooseRecords settles the format of a file whose rows name their fields.
func (s *source) chooseRecords() error {
	s.layout, _ = s.file.AnyHeader()
	s.format = map[records.Origin]*format{
		records.Sacct: sacctFormat, records.KubernetesJobs: kubernetesFormat, records.Batsim: batsimFormat, records.PBS: pbsFormat,
		records.GridEngine: gridEngineFormat, records.LSF: lsfFormat, records.JobComp: sacctFormat, records.ClassAds: condorFormat,
		records.KubernetesPods: podsFormat, records.AWSBatch: awsBatchFormat, records.Cromwell: cromwellFormat,
	}[s.layout.Origin()]
	if s.format == nil && !s.findHeader() {
		return s.unrecognized()
	}
	if name := s.formatName(); !s.allows(name) && (s.spec.Format != v1alpha1.TraceFormatJSON || !s.layout.IsJSON()) {
		return fault.Invalidf("%s: format is %s, and the file is %s; leave format out", s.spec.Path, s.spec.Format, s.title())
	}
	return nil
}

func (s *source) formatName() v1alpha1.TraceFormat {
	if s.file.HoldsRecords() && s.format.name == v1alpha1.TraceFormatCSV {
		return v1alpha1.TraceFormatJSON
	}
	return s.format.name
}

func (s *source) title() string {
	if s.layout.IsJSON() {
		return s.format.title + " in JSON"
	}
	return s.format.title
}

// findFixedFormat looks for rows of the formats that have no header. Rows under an unknown header
// may only happen to have their shape, so those need the format to be stated.
func (s *source) findFixedFormat() (delimited.Layout, *format) {
	for _, fixed := range []struct {
		format *format
		find   func(*delimited.File) (delimited.Layout, bool)
	}{{swfFormat, findSWF}, {picsFormat, findPICS}, {sacctFormat, findHeadlessSacct}} {
		if !s.allows(fixed.format.name) {
			continue
		}
		if layout, ok := fixed.find(s.file); ok && (s.spec.Format != "" || !s.file.HasOtherHeader(layout)) {
			return layout, fixed.format
		}
	}
	return delimited.Layout{}, nil
}

func (s *source) namesArrival() bool {
	return slices.ContainsFunc(s.layout.Headings, func(heading string) bool {
		name, _ := delimited.CutUnit(heading)
		return delimited.Matches(name, csvFormat.headings[arrival]...) || delimited.Matches(heading, mappedHeadings(s.spec.Columns)[arrival])
	})
}

func (s *source) allows(name v1alpha1.TraceFormat) bool {
	return s.spec.Format == "" || s.spec.Format == name
}

func (s *source) findHeader() (ok bool) {
	known := slices.Concat(sacctIDs, sacctSigns)
	for part, name := range mappedHeadings(s.spec.Columns) {
		known = append(known, name)
		for _, f := range []*format{csvFormat, sacctFormat, alibabaFormat, gwfFormat, joblogFormat, nextflowFormat, gridEngineFormat, condorFormat, sparkFormat} {
			known = append(known, f.headings[part]...)
		}
	}
	keys := map[string]bool{}
	for _, name := range known {
		keys[delimited.Key(name)] = name != ""
	}
	s.layout, ok = s.file.FindHeader(func(heading string) bool {
		name, _ := delimited.CutUnit(heading)
		return keys[delimited.Key(heading)] || keys[delimited.Key(name)]
	})
	if ok {
		s.chooseByHeadings()
	}
	return ok
}

func (s *source) findNamedRows() (ok bool) {
	var headings []string
	for _, name := range s.spec.Header {
		headings = append(headings, string(name))
	}
	commentSign := byte('#')
	if s.spec.Format == v1alpha1.TraceFormatSWF {
		commentSign = ';'
	}
	s.layout, ok = s.file.FindRows(headings, commentSign, func(cells []string) bool {
		return slices.ContainsFunc(cells, isNumeric)
	})
	s.chooseByHeadings()
	return ok
}

// isNumeric reports whether a cell starts as a number or a time does.
func isNumeric(cell string) bool {
	return strings.IndexAny(strings.TrimLeft(cell, "+-."), "0123456789") == 0
}

func (s *source) chooseByHeadings() {
	switch lines := !s.file.HoldsRecords(); {
	case lines && s.spec.Format == v1alpha1.TraceFormatSWF:
		s.format = swfFormat
	case lines && s.spec.Format == v1alpha1.TraceFormatPICS:
		s.format = picsFormat
	case s.spec.Format == v1alpha1.TraceFormatSacct, s.spec.Format == "" && isSacct(s.layout):
		s.format, s.layout.FreeText = sacctFormat, sacctFreeText
	case s.spec.Format == v1alpha1.TraceFormatGridEngine, s.spec.Format != v1alpha1.TraceFormatCSV && isGridEngine(s.layout):
		s.format = gridEngineFormat
	case s.spec.Format == v1alpha1.TraceFormatHTCondor, s.spec.Format != v1alpha1.TraceFormatCSV && isCondor(s.layout):
		s.format = condorFormat
	case isSpark(s.layout):
		s.format = sparkFormat
	case isAlibaba(s.layout):
		s.format = alibabaFormat
	case isGWF(s.layout):
		s.format = gwfFormat
	case isJoblog(s.layout):
		s.format = joblogFormat
	case isNextflow(s.layout) && !s.layout.Has(csvFormat.headings[arrival]...):
		instant, _ := statedUnit(s.spec.Units, arrival)
		s.format, s.inMilliseconds = nextflowFormat, cmp.Or(instant, "ms") == "ms" && isRawNextflow(s.file, s.layout)
	default:
		s.format = csvFormat
	}
}

func (s *source) whatIsMissing() string {
	if name := mappedHeadings(s.spec.Columns)[arrival]; s.file.HoldsRecords() && name != "" {
		return "found no field " + name
	} else if s.file.HoldsRecords() {
		return "found no field arrival; set columns.arrival to the path of one, and columns.tasks and columns.runtime if the file has them"
	}
	switch s.spec.Format {
	case v1alpha1.TraceFormatSWF:
		return "found no row of the 18 numbers of the Standard Workload Format"
	case v1alpha1.TraceFormatPICS:
		return "found no row such as 10,60,300,IC_512,NONE_0"
	case v1alpha1.TraceFormatSacct:
		return "found no header of sacct -P; for output without one, list its --format fields in the trace's header"
	}
	if name := mappedHeadings(s.spec.Columns)[arrival]; name != "" {
		return "found no header with the column " + name + "; if the file has no header, list its columns in the trace's header"
	}
	return "found no header with the column arrival, and no log of a known scheduler; " +
		"set columns.arrival, or list the columns of a file without a header in the trace's header"
}
