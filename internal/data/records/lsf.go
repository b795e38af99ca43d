package records

import (
	"bytes"
	"regexp"
	"strconv"
)

var lsfStart = regexp.MustCompile(comments + `"(JOB_FINISH|JOB_RESIZE|EVENT_ADRSV_FINISH)" "[\d.]+" \d+ `)

// lsfFields have the names of the manual page lsb.acct(5). Two lists of hosts follow them, each after its length.
var lsfFields = placed(map[int]string{
	3: "eventTime", 4: "jobId", 8: "submitTime", 9: "beginTime", 11: "startTime", 12: "userName", 13: "queue", 15: "dependCond",
})

const lsfProcessors, lsfAskedHosts = 7, 23

var lsfType, lsfSlots, lsfStatus, lsfName = []byte("eventType"), []byte("slots"), []byte("jStatus"), []byte("jobName")

func readLSF(s *lineSource, line []byte, visit visitor) error {
	const example = `a record such as "JOB_FINISH" "10.1" 1740989410 101, with all its hosts`
	s.cells = appendWords(s.cells[:0], line)
	if line[0] != '"' || len(s.cells) < 3 {
		return s.expected(example, line)
	}
	visit(lsfType, s.cells[0])
	if string(s.cells[0]) != "JOB_FINISH" {
		return nil
	}
	_, rest, hasAsked := cutCounted(s.cells[min(lsfAskedHosts-1, len(s.cells)):])
	hosts, rest, hasHosts := cutCounted(rest)
	if !hasAsked || !hasHosts || len(rest) < 3 {
		return s.expected(example, line)
	}
	lsfFields.visit(s.cells, visit)
	slots := s.cells[lsfProcessors-1] // the fewest that it asked for
	if len(hosts) > 0 {
		slots = strconv.AppendInt(nil, int64(lsfSlotsOn(hosts)), 10)
	}
	visit(lsfSlots, slots)
	visit(lsfStatus, rest[0])
	visit(lsfName, rest[2])
	return nil
}

// lsfSlotsOn counts a host once for each time that it is named, or as in 16*host.
func lsfSlotsOn(hosts [][]byte) (slots int) {
	for _, host := range hosts {
		times, _, _ := bytes.Cut(host, []byte{'*'})
		if len(times) == len(host) {
			times = nil
		}
		slots += max(atoi(times), 1)
	}
	return slots
}

// cutCounted takes a length, and as many words as it says.
func cutCounted(words [][]byte) (list, rest [][]byte, ok bool) {
	if len(words) == 0 {
		return nil, nil, false
	}
	count, err := strconv.Atoi(string(words[0]))
	if err != nil || count < 0 || count >= len(words) {
		return nil, nil, false
	}
	return words[1 : 1+count], words[1+count:], true
}

// appendWords splits a line at spaces outside quotes. A quote inside a text is written twice, and stays so.
func appendWords(words [][]byte, line []byte) [][]byte {
	start, quoted := 0, false
	for i := 0; i <= len(line); i++ {
		switch {
		case i < len(line) && line[i] == '"':
			quoted = !quoted
		case i == len(line), line[i] == ' ' && !quoted:
			if i > start {
				words = append(words, bytes.TrimSuffix(bytes.TrimPrefix(line[start:i], []byte{'"'}), []byte{'"'}))
			}
			start = i + 1
		}
	}
	return words
}
