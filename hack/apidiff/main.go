// apidiff fails if an exported Go name of a release is gone or has changed. It runs in the repository's root.
// With EMUSIM_RECORD_RELEASE=NAME it first records the present names as those of a release.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const released = "test/compat/released"

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "apidiff:", err)
		os.Exit(1)
	}
}

func run() error {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, "./api/v1alpha1", "./controllers", "./emulator", "./simulator")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		return errors.Join(errors.New("the exported packages do not load"), err)
	}
	accepted, err := os.ReadFile(filepath.Join(released, "accepted.txt"))
	problems := []error{err}
	for _, p := range loaded {
		if release := os.Getenv("EMUSIM_RECORD_RELEASE"); release != "" {
			problems = append(problems, record(p.Types, filepath.Join(released, release)))
		}
		paths, _ := filepath.Glob(filepath.Join(released, "*", p.Name+".export")) // the pattern is well formed
		if len(paths) == 0 {
			problems = append(problems, fmt.Errorf("no release has a record of %s", p.Name))
		}
		for _, path := range paths {
			problems = append(problems, compare(path, p.Types, strings.Split(string(accepted), "\n")))
		}
	}
	return errors.Join(problems...)
}

// record leaves out the positions, which would name folders of this machine.
func record(p *types.Package, folder string) error {
	var data bytes.Buffer
	if err := errors.Join(gcexportdata.Write(&data, token.NewFileSet(), p), os.MkdirAll(folder, 0o755)); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, p.Name()+".export"), data.Bytes(), 0o644)
}

func compare(path string, now *types.Package, accepted []string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	old, err := gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), map[string]*types.Package{}, now.Path())
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var breaks []error
	for _, change := range apidiff.Changes(old, now).Changes {
		if line := now.Name() + "." + change.Message; !change.Compatible && !slices.Contains(accepted, line) {
			breaks = append(breaks, fmt.Errorf("against release %s:\n%s", filepath.Base(filepath.Dir(path)), line))
		}
	}
	return errors.Join(breaks...)
}
