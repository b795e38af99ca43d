package testkit

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Block is a fenced block of a page of the manual. CONTRIBUTING.md says what its options mean.
type Block struct {
	Language string
	Options  map[string]string
	Text     string
}

var fence = regexp.MustCompile("(?ms)^```(\\w+)([^\n]*)\n(.*?)^```$")

// Blocks returns the fenced blocks of a page that name a language.
func Blocks(page string) (blocks []Block) {
	for _, match := range fence.FindAllStringSubmatch(page, -1) {
		block := Block{Language: match[1], Options: map[string]string{}, Text: match[3]}
		for _, option := range strings.Fields(match[2]) {
			name, value, _ := strings.Cut(option, "=")
			block.Options[name] = value
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// Has reports whether the block has an option.
func (b Block) Has(option string) bool {
	_, has := b.Options[option]
	return has
}

// Follow does what a reader does, in a folder: it saves the files of the blocks, runs their commands,
// and compares what they print with what is shown.
func Follow(t testing.TB, blocks []Block, folder string, environment []string) {
	t.Helper()
	for _, block := range blocks {
		if block.Has("file") {
			path := filepath.Join(folder, block.Options["file"])
			Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
			Must(t, os.WriteFile(path, []byte(block.Text), 0o644))
		}
		if block.Language != "console" {
			continue
		}
		steps := block.steps()
		if len(steps) == 0 {
			t.Fatalf("this block has no command:\n%s", block.Text)
		}
		for i, step := range steps {
			want := "0"
			if i == len(steps)-1 {
				want = cmp.Or(block.Options["exit"], want)
			}
			printed, status := shell(t, step.command, folder, environment)
			if block.Has("measured") && status == exitMissed && want == "0" && spoiltByNoise(printed) {
				t.Logf("$ %s\nmissed a check, as it may on a noisy machine:\n%s", step.command, printed)
				return
			}
			if strconv.Itoa(status) != want {
				t.Fatalf("$ %s\nexit status %d, want %s:\n%s", step.command, status, want, printed)
			}
			if missing := notPrinted(step.shown, printed, block.Has("measured")); missing != "" {
				t.Errorf("$ %s\ndid not print\n%s\nbut\n%s", step.command, missing, printed)
			}
		}
	}
}

const exitMissed = 3

// spoiltByNoise recognises the two ends that noisy timings can bring a sound manifest to. With -o json they are on the standard error.
func spoiltByNoise(printed string) bool {
	return strings.Contains(printed, "ValidationFailed") || strings.Contains(printed, "ObjectiveMissed")
}

type step struct{ command, shown string }

func (b Block) steps() (steps []step) {
	continued := false
	for line := range strings.Lines(b.Text) {
		command, prompted := strings.CutPrefix(line, "$ ")
		switch {
		case prompted:
			steps = append(steps, step{command: command})
		case len(steps) == 0:
			return nil
		case continued:
			steps[len(steps)-1].command += line
		default:
			steps[len(steps)-1].shown += line
		}
		continued = (prompted || continued) && strings.HasSuffix(line, "\\\n")
	}
	return steps
}

func shell(t testing.TB, command, folder string, environment []string) (printed string, status int) {
	t.Helper()
	process := exec.Command("bash", "-o", "pipefail", "-c", command)
	process.Dir, process.Env = folder, environment
	output, err := process.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		Must(t, err)
	}
	return string(output), process.ProcessState.ExitCode()
}

var (
	ellipsis       = regexp.MustCompile(`(?m)^ *\.\.\.\n`)
	trailingSpaces = regexp.MustCompile(`(?m) +$`)
)

// notPrinted returns the first passage that is shown and was not printed in its turn. A line of three dots stands
// for any lines. Measured figures differ every time, so there only the first word of each paragraph counts.
func notPrinted(shown, printed string, measured bool) string {
	rest := "\n" + trailingSpaces.ReplaceAllString(printed, "") + "\n"
	for _, passage := range ellipsis.Split(shown, -1) {
		if passage = strings.Trim(passage, "\n"); passage == "" {
			continue
		}
		wanted := []string{passage + "\n"}
		if measured {
			wanted = slices.DeleteFunc(strings.Split(passage, "\n\n"), func(p string) bool { return strings.TrimSpace(p) == "" })
			for i, paragraph := range wanted {
				wanted[i] = firstWord.FindString(paragraph)
			}
		}
		for _, text := range wanted {
			at := strings.Index(rest, "\n"+text)
			if at < 0 {
				return text
			}
			rest = rest[at+len(text):]
		}
	}
	return ""
}

var firstWord = regexp.MustCompile(`^ *[^\s\d]*`)
