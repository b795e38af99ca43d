package records

import (
	"bytes"
	"regexp"

	"emusim.io/emusim/internal/data/textfile"
)

var (
	classAdStart = regexp.MustCompile(comments + `(\*\*\*.*\n\s*)?([A-Za-z_]\w* = (?s:.*)\b)?(QDate|ClusterId) = \d`)
	// adBanner ends a job in HTCondor's history file, as an empty line does in the output of condor_history -long.
	adBanner = []byte("***")
)

// readClassAd reads the lines of one job, such as RequestCpus = 4.
func readClassAd(s *lineSource, line []byte, visit visitor) error {
	for queued := false; len(line) > 0 && !bytes.HasPrefix(line, adBanner); {
		name, value, named := bytes.Cut(line, []byte(" ="))
		if !named {
			return s.expected("an attribute such as RequestCpus = 4", line)
		}
		if string(name) == "QDate" {
			if queued {
				return textfile.Errorf(s.name, s.Number(), "QDate appears twice; an empty line may be missing between two jobs")
			}
			queued = true
		}
		visit(name, bytes.Trim(value, ` "`))
		line, _ = s.Next()
		line = bytes.TrimSpace(line)
	}
	return s.Err()
}
