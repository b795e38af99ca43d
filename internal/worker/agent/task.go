package agent

import (
	"archive/tar"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"emusim.io/emusim/internal/base/text"
)

func (s *server) runGroup(ctx context.Context, work job, group Group, inputs io.Reader, outputs *tar.Writer) (report Report) {
	if group.Count == 0 || len(work.command) == 0 {
		return report
	}
	if fault := os.Getenv(guestFaultVariable); fault != "" {
		return Report{Failure: fault}
	}
	folder, err := os.MkdirTemp(s.folder, "group-")
	if err != nil {
		return Report{Failure: err.Error()}
	}
	defer func() {
		if err := removeAll(folder); err != nil && report.Failure == "" {
			report.Failure = fmt.Sprintf("cleaning up: %v", err)
		}
	}()
	// The last task gets the received files themselves, and the others a copy.
	last := group.First + group.Count - 1
	received := filepath.Join(folder, strconv.Itoa(last))
	if _, err := unpack(tar.NewReader(inputs), received); err != nil {
		return Report{Failure: fmt.Sprintf("storing the inputs: %v", err)}
	}
	items, err := receiveItems(inputs, folder)
	if err != nil {
		return Report{Failure: fmt.Sprintf("storing the item files: %v", err)}
	}
	for index := group.First; index <= last; index++ {
		t := task{index: index, folder: filepath.Join(folder, strconv.Itoa(index)), variables: taskVariables(s.config, group, index)}
		var usage Usage
		if index != last {
			err = os.CopyFS(t.folder, os.DirFS(received))
		}
		if err == nil {
			err = errors.Join(items.hand(&t), s.linkShared(t.folder))
		}
		if err == nil {
			usage, err = s.runTask(ctx, work, t, outputs)
		}
		report.Compute, report.Tasks = report.Compute+usage.Compute, append(report.Tasks, usage)
		if err != nil {
			report.Failure = fmt.Sprintf("%s %v", TaskName(index, group.Of), err)
			if failed, ok := errors.AsType[failedTask](err); ok {
				report.Log = failed.stderr
			}
			break
		}
	}
	return report
}

// task is one run of a job's command.
type task struct {
	index     int
	folder    string
	variables map[string]string
	// itemFiles is empty unless the items are files.
	itemFiles []string
}

func (s *server) runTask(ctx context.Context, work job, t task, outputs *tar.Writer) (Usage, error) {
	maps.Copy(t.variables, work.variables)
	run := command{folder: t.folder, env: append(os.Environ(), "PWD="+t.folder)}
	for name, value := range t.variables {
		run.env = append(run.env, name+"="+value)
	}
	for i, argument := range work.command {
		// The driver names the files, and is never to name the program.
		if argument == ItemFilesArgument && i > 0 && len(t.itemFiles) > 0 {
			run.args = append(run.args, t.itemFiles...)
		} else {
			run.args = append(run.args, Expand(argument, t.variables))
		}
	}
	if work.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, work.timeout)
		defer cancel()
	}

	start := time.Now()
	usage, stderr, err := s.processes.run(ctx, run)
	usage.Compute = time.Since(start)
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		err = fmt.Errorf("exceeded its timeout of %v", work.timeout)
	}
	s.unlinkShared(t.folder)
	for _, output := range work.outputs {
		if err == nil {
			err = packOutput(outputs, t.folder, Expand(output, t.variables), strconv.Itoa(t.index))
		}
	}
	if err != nil && stderr != "" {
		err = failedTask{err, stderr}
	}
	return usage, err
}

type failedTask struct {
	error
	stderr string
}

func (f failedTask) Error() string {
	const quoted = 2048
	return fmt.Sprintf("%v; its %s\n%s", f.error, text.StandardErrorEnds, strings.ToValidUTF8(f.stderr[max(len(f.stderr)-quoted, 0):], ""))
}

func (f failedTask) Unwrap() error { return f.error }

func taskVariables(config Config, group Group, index int) map[string]string {
	first, last := group.Range(index)
	variables := map[string]string{}
	maps.Copy(variables, config.Env)
	variables["EMUSIM_TASK_INDEX"] = strconv.Itoa(index)
	variables["EMUSIM_TASK_COUNT"] = strconv.Itoa(group.Of)
	variables["EMUSIM_FIRST_ITEM"] = strconv.Itoa(first)
	variables["EMUSIM_LAST_ITEM"] = strconv.Itoa(last)
	return variables
}

// Expand replaces each $(NAME) that it knows, and $$( with $(. Values are not expanded again.
func Expand(text string, variables map[string]string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "$(")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		name, rest, closed := strings.Cut(after, ")")
		switch value, known := variables[name]; {
		case strings.HasSuffix(before, "$"):
			out.WriteString("(")
			text = after
		case closed && known:
			out.WriteString(value)
			text = rest
		default:
			out.WriteString("$(")
			text = after
		}
	}
}

// TaskName is how the report of a failure names a task. It counts from 1, and gives the index that the program saw.
func TaskName(index, count int) string {
	return fmt.Sprintf("task %d of %d (EMUSIM_TASK_INDEX=%d)", index+1, count, index)
}
