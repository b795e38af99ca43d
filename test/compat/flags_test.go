package compat

import (
	"regexp"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

var (
	subcommand = regexp.MustCompile(`(?m)^  ([a-z]+) `)
	cobraFlag  = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)(?: (\S+))?  .*?(?:\(default (\S+)\))?$`)
	goFlag     = regexp.MustCompile(`(?m)^  (-[\w-]+)(?: (\S+))?\n.*?(?:\(default (\S+)\))?$`)
)

// flagsOf reads the help of a command and of those below it, as a user would.
func flagsOf(t *testing.T, binary string, words ...string) []string {
	help := testkit.Succeed(t, append(append([]string{binary}, words...), "--help")...)
	command := strings.Join(append([]string{"emusim"}, words...), " ")
	facts := []string{command}
	for _, flag := range cobraFlag.FindAllStringSubmatch(help, -1) {
		name := command + " " + flag[2]
		facts = append(facts, name)
		if flag[1] != "" {
			facts = append(facts, name+" is also "+flag[1])
		}
		if choices := strings.Split(flag[3], "|"); len(choices) > 1 {
			for _, word := range choices {
				facts = append(facts, name+" takes "+word)
			}
		}
		// The folder of kubectl's cache is in the user's home.
		if flag[4] != "" && flag[2] != "--cache-dir" {
			facts = append(facts, name+" defaults to "+flag[4])
		}
	}
	_, below, _ := strings.Cut(help, "Available Commands:")
	below, _, _ = strings.Cut(below, "\n\n")
	for _, word := range subcommand.FindAllStringSubmatch(below, -1) {
		facts = append(facts, flagsOf(t, binary, append(words[:len(words):len(words)], word[1])...)...)
	}
	return facts
}

func TestReleasedFlagsRemain(t *testing.T) {
	present := flagsOf(t, testkit.Build(t, "emusim"))
	for _, flag := range goFlag.FindAllStringSubmatch(testkit.Succeed(t, testkit.Build(t, "manager"), "-h"), -1) {
		if present = append(present, "manager "+flag[1]); flag[3] != "" {
			present = append(present, "manager "+flag[1]+" defaults to "+flag[3])
		}
	}
	testkit.NothingReleasedIsGone(t, "flags.txt", present)
}
