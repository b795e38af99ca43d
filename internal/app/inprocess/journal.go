package inprocess

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/duration"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/data/files"
)

const (
	journalVersion = 1
	// An entry is dropped after journalLife, since the machine is then likely to have changed.
	journalLife = 7 * 24 * time.Hour
)

// Journal keeps the measurements of each sweep in a file, until everything that was asked for has been done. A nil one keeps nothing.
type Journal struct {
	// Folder holds the files, and Owner tells this manifest's from those of others.
	Folder, Owner string
	// Fresh is set to measure everything anew.
	Fresh bool

	opened []string
	// kept is set once a measurement is safe.
	kept bool
}

// entry is the file of one sweep. It has no path if it is not to be kept.
type entry struct {
	Version int `json:"version"`
	// Environment has a digest of each variable that the tasks inherited.
	Environment map[string]string `json:"environment"`
	emulator.Result
	journal *Journal
	path    string
	log     func(string)
}

// stampOf tells whether the program or its files have changed, without reading them.
func stampOf(application v1alpha1.Application, source fs.FS) (stamps []string) {
	stamp := func(name string, info fs.FileInfo, err error) {
		if err == nil && info.Mode().IsRegular() {
			stamps = append(stamps, fmt.Sprint(name, info.Size(), info.ModTime().UnixNano()))
		}
	}
	// A file that cannot be read fails the run itself, with a better message.
	items, _ := files.ItemPaths(source, application)
	roots := application
	roots.ItemFiles = nil
	for _, root := range append(files.OfApplication(roots), items...) {
		_ = fs.WalkDir(source, root, func(name string, _ fs.DirEntry, _ error) error {
			info, err := fs.Stat(source, name)
			stamp(name, info, err)
			return nil
		})
	}
	program, _ := exec.LookPath(application.Command[0])
	for _, word := range append([]string{program}, application.Command...) {
		if filepath.IsAbs(word) {
			info, err := os.Stat(word)
			stamp(word, info, err)
		}
	}
	return stamps
}

// open returns a sweep's entry, with whatever an earlier attempt has left in it.
func (j *Journal) open(spec v1alpha1.EmulationRunSpec, source fs.FS, log func(string)) *entry {
	e := &entry{Version: journalVersion, Environment: environment(), journal: j, log: log}
	if j == nil || spec.Sweep == nil {
		return e
	}
	// These are what a user changes to get past a failure, and no time depends on them.
	spec = *spec.DeepCopy()
	spec.Application.Timeout, spec.Sweep.Budget = "", ""
	e.path = filepath.Join(j.Folder, names.Digest([]any{j.Owner, len(j.opened), spec, stampOf(spec.Application, source)})+".json")
	j.opened = append(j.opened, e.path)
	info, err := os.Stat(e.path)
	if err != nil || j.Fresh || time.Since(info.ModTime()) > journalLife {
		return e
	}
	var earlier entry
	content, err := os.ReadFile(e.path)
	if err != nil || json.Unmarshal(content, &earlier) != nil || earlier.Version != journalVersion {
		return e
	}
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(e.Environment)), slices.Sorted(maps.Keys(earlier.Environment))) {
		if e.Environment[name] != earlier.Environment[name] {
			log(fmt.Sprintf("measuring anew, since the variable %s has changed since the run that did not end", name))
			return e
		}
	}
	e.Result = earlier.Result
	log(fmt.Sprintf("going on from what was measured %s ago; --fresh would start anew", duration.HumanDuration(time.Since(info.ModTime()))))
	return e
}

// ofTheLogin matches the variables that differ from one terminal to the next, and say nothing of a program's work.
var ofTheLogin = regexp.MustCompile(`^(_|SHLVL|PWD|OLDPWD|LINES|COLUMNS|DISPLAY|STY|(SSH|TERM|TMUX|XDG|DBUS|WINDOW|GNOME|KONSOLE|VSCODE|ITERM|WT_).*|.*(_PID|SESSION|_TTY).*)$`)

func environment() map[string]string {
	digests := map[string]string{}
	for _, variable := range os.Environ() {
		if name, value, _ := strings.Cut(variable, "="); !ofTheLogin.MatchString(name) {
			digests[name] = names.Digest(value)
		}
	}
	return digests
}

// save replaces the file whole. A failure is no reason to stop measuring, so it is only told, once.
func (e *entry) save(result emulator.Result) {
	e.Result = result
	if e.path == "" || result.Samples == nil && result.Tasks == nil {
		return
	}
	content, err := json.Marshal(e)
	unfinished := fmt.Sprint(e.path, ".", os.Getpid())
	err = errors.Join(err, os.MkdirAll(e.journal.Folder, 0o700), os.WriteFile(unfinished, content, 0o600))
	if err == nil {
		err = os.Rename(unfinished, e.path)
	}
	e.journal.kept = err == nil
	if err != nil {
		e.log(fmt.Sprintf("if this run stops, it cannot go on from there, since %s cannot be written", e.journal.Folder))
		e.path = ""
	}
}

// Holds reports whether the same command would go on from some measurements.
func (j *Journal) Holds() bool { return j != nil && j.kept }

// Discard removes this run's entries, and any that are too old to be used. One that stays does no harm.
func (j *Journal) Discard() {
	if j == nil {
		return
	}
	for _, path := range j.opened {
		_ = os.Remove(path)
	}
	others, _ := os.ReadDir(j.Folder)
	for _, other := range others {
		if info, err := other.Info(); err == nil && time.Since(info.ModTime()) > journalLife {
			_ = os.Remove(filepath.Join(j.Folder, other.Name()))
		}
	}
}
