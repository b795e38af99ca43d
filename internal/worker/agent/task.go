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
)

func (s *server) runGroup(ctx context.Context, work job, group Group, inputs io.Reader, outputs *tar.Writer) (report Report) {
	if group.Count == 0 || len(work.command) == 0 {
		return report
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
	if err := unpack(tar.NewReader(inputs), received); err != nil {
		return Report{Failure: fmt.Sprintf("storing the inputs: %v", err)}
	}
	for index := group.First; index <= last; index++ {
		working := filepath.Join(folder, strconv.Itoa(index))
		var compute time.Duration
		if index != last {
			err = os.CopyFS(working, os.DirFS(received))
		}
		if err == nil {
			compute, err = s.runTask(ctx, work, index, group.Of, working, outputs)
		}
		if report.Compute += compute; err != nil {
			report.Failure = fmt.Sprintf("task %d of %d %v", index, group.Of, err)
			break
		}
	}
	return report
}

func (s *server) runTask(ctx context.Context, work job, index, of int, folder string, outputs *tar.Writer) (time.Duration, error) {
	variables := taskVariables(s.config, index, of)
	maps.Copy(variables, work.variables)
	task := command{folder: folder, env: append(os.Environ(), "PWD="+folder)}
	for name, value := range variables {
		task.env = append(task.env, name+"="+value)
	}
	for _, argument := range work.command {
		task.args = append(task.args, expand(argument, variables))
	}
	if work.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, work.timeout)
		defer cancel()
	}

	start := time.Now()
	stderr, err := s.processes.run(ctx, task)
	compute := time.Since(start)
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		err = fmt.Errorf("overran its timeout of %v", work.timeout)
	}
	for _, output := range work.outputs {
		if err == nil {
			err = packOutput(outputs, folder, expand(output, variables), strconv.Itoa(index))
		}
	}
	if err != nil && stderr != "" {
		err = fmt.Errorf("%w; its standard error ends:\n%s", err, stderr)
	}
	return compute, err
}

// taskVariables splits the items so that the tasks' shares differ by one at most.
func taskVariables(config Config, index, of int) map[string]string {
	items := config.Items
	if items == 0 {
		items = of
	}
	variables := map[string]string{}
	maps.Copy(variables, config.Env)
	variables["EMUSIM_TASK_INDEX"] = strconv.Itoa(index)
	variables["EMUSIM_TASK_COUNT"] = strconv.Itoa(of)
	variables["EMUSIM_FIRST_ITEM"] = strconv.Itoa(index*items/of + 1)
	variables["EMUSIM_LAST_ITEM"] = strconv.Itoa((index + 1) * items / of)
	return variables
}

// expand replaces each $(NAME) that it knows, and $$( with $(. Values are not expanded again.
func expand(text string, variables map[string]string) string {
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
