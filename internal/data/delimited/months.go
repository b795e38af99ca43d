package delimited

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
)

const weekday = `^(?:(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?`

// namedDates match 3 Mar 2025 and 03/Mar/2025, Mar 3, 2025, and C's Mon Mar  3 08:00:00 2025.
var namedDates = []*regexp.Regexp{
	regexp.MustCompile(weekday + `(?P<day>\d\d?)[-/ ](?P<month>\pL+)[-/ ](?P<year>\d{4})(?:[:, ] ?(?P<time>\d.*))?$`),
	regexp.MustCompile(weekday + `(?P<month>\pL+) +(?P<day>\d\d?),? (?P<year>\d{4})(?:,? (?:@ |at )?(?P<time>\d.*))?$`),
	regexp.MustCompile(weekday + `(?P<month>\pL+) +(?P<day>\d\d?) (?P<time>\d.*) (?P<year>\d{4})$`),
}

// cutNamedDate is cutDate for a month with its English name.
func cutNamedDate(text []byte) (d date, rest []byte, ok bool) {
	for _, pattern := range namedDates {
		match := pattern.FindSubmatch(text)
		if match == nil {
			continue
		}
		part := func(name string) string { return string(match[pattern.SubexpIndex(name)]) }
		for month := time.January; month <= time.December; month++ {
			if name := strings.ToLower(part("month")); len(name) >= 3 && strings.HasPrefix(strings.ToLower(month.String()), name) {
				year, _ := strconv.ParseInt(part("year"), 10, 64) // the pattern admits only digits
				day, _ := strconv.ParseInt(part("day"), 10, 64)
				if part("time") != "" {
					rest = []byte(" " + part("time"))
				}
				return date{year: year, first: int64(month), second: day, order: v1alpha1.DateOrderMonthFirst}, rest, true
			}
		}
	}
	return date{}, nil, false
}
