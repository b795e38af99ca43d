package export

import (
	"cmp"
	_ "embed"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/agent"
)

//go:embed task.sh.tmpl
var taskText string

// local keeps a program from taking a path for an option.
func local(name string) string {
	if name = path.Clean(name); name == "." {
		return name
	}
	return "./" + name
}

func (p *plan) usesFiles() bool {
	a := p.emulation.Application
	return a.ItemFiles != nil || len(a.Inputs)+len(a.SharedInputs)+len(a.Outputs) > 0
}

// script returns shell commands that run the task whose number, from 0, an expression gives. They begin in the folder of the bag's files.
func (p *plan) script(index string) (string, error) {
	a := p.emulation.Application
	if p.Command != nil {
		a.Command = p.Command
		// Nothing says what else the command needs, so it finds the folder as it is.
		if p.emulation.Application.Command == nil {
			return p.render("in place", index, a)
		}
		if program := path.Clean(a.Command[0]); strings.Contains(a.Command[0], "/") && filepath.IsLocal(program) && !files.IsCommon(a, program) {
			a.Inputs = append(slices.Clone(a.Inputs), v1alpha1.TaskPath(program))
		}
	}
	return p.render("task", index, a)
}

func (p *plan) render(name, index string, a v1alpha1.Application) (string, error) {
	asArguments := slices.Contains(a.Command, agent.ItemFilesArgument)
	if asArguments && a.ItemFiles == nil {
		return "", fault.Invalidf("the command uses %s, but the result has no application.itemFiles that says where they are", agent.ItemFilesArgument)
	}
	p.note(a.Command == nil, "The result has no command, so each task fails; give yours after --")
	if a.ItemFiles != nil {
		p.note(true, "The bag is all that %s then holds, and each task leaves what it writes in results/", cmp.Or(string(a.ItemFiles.List), string(a.ItemFiles.Folder)))
	}
	paths := func(all []v1alpha1.TaskPath) (clean []string) {
		for _, name := range all {
			clean = append(clean, path.Clean(string(name)))
		}
		return clean
	}
	var items *struct{ Folder, List string }
	pattern := "*"
	if f := a.ItemFiles; f != nil {
		items, pattern = &struct{ Folder, List string }{string(f.Folder), string(f.List)}, strings.ReplaceAll(cmp.Or(f.Pattern, "*"), "[^", "[!")
	}
	how, err := p.arrangement(a)
	if err != nil {
		return "", err
	}
	script := &strings.Builder{}
	script.WriteString("set -eu\nindex=" + index + "\n")
	functions := template.FuncMap{"quote": text.ShellWord, "local": local, "parent": path.Dir}
	err = template.Must(template.New("task").Funcs(functions).Parse(taskText)).ExecuteTemplate(script, name, map[string]any{
		"Order": how.Order, "Split": how.Split, "Curve": how.curve, "FirstTasks": how.firstTasks, "MaxTaskItems": how.maxTaskItems,
		"Items": p.Job.Items, "ItemsPerTask": p.Job.ItemsPerTask, "Tasks": p.tasks(), "Files": items, "Pattern": pattern,
		"Inputs": paths(a.Inputs), "SharedInputs": paths(a.SharedInputs), "FilesAsArguments": asArguments, "Command": commandLine(a),
	})
	return script.String(), err
}

// commandLine gives the program just the arguments and the variables that a worker would.
func commandLine(a v1alpha1.Application) string {
	if a.Command == nil {
		return "echo 'no command was exported' >&2; exit 1"
	}
	// No argument can hold this byte, so it can mark the values that the shell is to fill in.
	const mark = "\x00"
	names := []string{"EMUSIM_TASK_INDEX", "EMUSIM_TASK_COUNT", "EMUSIM_FIRST_ITEM", "EMUSIM_LAST_ITEM"}
	if a.ItemFiles != nil {
		names = append(names, "EMUSIM_ITEM_LIST")
	}
	words, variables := []string{"env"}, map[string]string{}
	for _, v := range a.Env {
		if !slices.Contains(names, v.Name) {
			words, variables[v.Name] = append(words, text.ShellWord(v.Name+"="+v.Value)), strings.ReplaceAll(v.Value, mark, "")
		}
	}
	for _, name := range names {
		variables[name] = mark + name + mark
	}
	// env would take such a program for one more variable.
	if strings.ContainsAny(a.Command[0], "=$") || strings.HasPrefix(a.Command[0], "-") {
		words = append(words, `sh -c 'exec "$@"' sh`)
	}
	for _, argument := range a.Command {
		if argument == agent.ItemFilesArgument {
			words = append(words, `"$@"`)
			continue
		}
		word := ""
		for i, part := range strings.Split(agent.Expand(strings.ReplaceAll(argument, mark, ""), variables), mark) {
			if i%2 == 1 {
				word += `"$` + part + `"`
			} else if part != "" {
				word += text.ShellWord(part)
			}
		}
		words = append(words, cmp.Or(word, "''"))
	}
	return strings.Join(words, " ")
}

func (p *plan) noteSecrets() {
	for _, secret := range p.emulation.Application.EnvFromSecrets {
		p.note(true, "The tasks need the variables of the Secret %s in their environment", secret)
	}
}
