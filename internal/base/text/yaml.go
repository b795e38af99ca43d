package text

import (
	"regexp"
	"strconv"
)

var (
	plainName = regexp.MustCompile(`^[\pL/][\pL\d_./-]*$`)
	yamlWord  = regexp.MustCompile(`^(?i:y|n|yes|no|on|off|true|false|null)$`)
)

// YAML writes a user's text as a value that reads back the same, with quotes only where it may need them.
func YAML(value string) string {
	if plainName.MatchString(value) && !yamlWord.MatchString(value) {
		return value
	}
	return strconv.Quote(value)
}
