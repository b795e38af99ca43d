package cli_test

import (
	"runtime"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestWhatWouldFillTheMemoryIsRefusedFirst(t *testing.T) {
	if runtime.GOOS != "linux" {
		testkit.Missing(t, "only Linux limits a process's address space")
	}
	for name, want := range map[string]string{"lim-queue": "requests would wait", "lim-greedy-queue": "tasks wait", "lim-wide": "tasks run at once"} {
		s := newShell(t)
		command := s.command("run", "--threads", "2", testkit.Root("test/answers", name+".yaml"))
		command.Path, command.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -v 4000000 && exec "$@"`, "sh"}, command.Args...)
		if err := command.Run(); command.ProcessState.ExitCode() != 2 {
			t.Errorf("%s: got %v", name, err)
		}
		testkit.Contains(t, s.stderr.String(), want)
	}
}
