package trace

import (
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/delimited"
)

// likelyKeys match the ends of headings that often play a role, the likeliest first. They only ever make advice.
var likelyKeys = [roles][]*regexp.Regexp{
	arrival: endings("arrival|arrived|submit(ted)?|submission|(en)?queued?|qtime|qdate|created?|creation|received", "^(time|timestamp|date|datetime|ts|at|when)"),
	tasks:   endings("tasks|taskcount|instances|parallelism|width|shards", "(procs|processors|cpus|cores|slots|threads)(req|requested|used)?|(cpu|core)count", "nodes"),
	runtime: endings("runtime|realtime|(wall|exec|execution|service)(clock)?(time)?", "elapsed|duration|seconds|took"),
	start:   endings("start(ed)?|began|begin", "scheduled"),
	end:     endings("^end(ed)?|end(ed)?(at|time|timestamp|date)|finish(ed)?|completed?|completion|stop(ped)?", "delet(ed|ion)"),
}

// notRunning matches the lengths of time in which a job did not run, or was only allowed to.
var notRunning = regexp.MustCompile(`queue|wait|pending|limit|req|max|timeout|deadline|grace|period|interval|ttl|toleration|delay`)

func endings(words ...string) (patterns []*regexp.Regexp) {
	for _, word := range words {
		patterns = append(patterns, regexp.MustCompile(`(`+word+`)(at|on|time|timestamp|date|ts|utc)?$`))
	}
	return patterns
}

func likelyHeadings(layout delimited.Layout, part role) (found []string) {
	for _, pattern := range likelyKeys[part] {
		for _, heading := range layout.Headings {
			name, _ := delimited.CutUnit(heading)
			if key := delimited.Key(name); pattern.MatchString(key) && !slices.Contains(found, heading) && (part != runtime || !notRunning.MatchString(key)) {
				found = append(found, heading)
			}
		}
	}
	return found
}

// guessColumns proposes a whole mapping, since one that names only the arrival would drop the tasks and the runtimes.
func (s *source) guessColumns(layout delimited.Layout) (settings []fault.Setting) {
	var likely [roles][]string
	for part, name := range mappedHeadings(s.spec.Columns) {
		if name != "" {
			return nil
		}
		likely[part] = likelyHeadings(layout, role(part))
	}
	if likely[arrival] == nil && (likely[start] != nil || likely[runtime] == nil) {
		likely[arrival], likely[start] = likely[start], nil
	}
	switch {
	case likely[arrival] == nil && (likely[end] == nil || likely[runtime] == nil):
		return nil
	case likely[arrival] != nil && (likely[runtime] != nil || likely[end] == nil):
		likely[start], likely[end] = nil, nil
	}
	for part, headings := range likely {
		if headings != nil {
			settings = append(settings, fault.Set("columns."+roleNames[part], headings...))
		}
	}
	return settings
}

// withGuess adds the likely mapping to an error about columns.
func (s *source) withGuess(err error, layout delimited.Layout) error {
	settings := s.guessColumns(layout)
	if settings == nil {
		return err
	}
	var pairs []string
	for _, setting := range settings {
		pairs = append(pairs, strings.TrimPrefix(setting.Path, "columns.")+": "+text.YAML(setting.Values[0]))
	}
	return fault.Advise(fault.Invalidf("%w. The headings suggest columns: {%.500s}", err, strings.Join(pairs, ", ")), settings...)
}
