package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/terminal"
)

// lineInterval spaces the lines of progress in a log.
const lineInterval = 5 * time.Second

// progress draws a bar on a terminal, and prints an occasional line anywhere else.
// It ignores failures to write, which must not end a run.
type progress struct {
	out             io.Writer
	terminal, quiet bool

	stage    v1alpha1.Stage
	done     int
	bar      *progressbar.ProgressBar
	lastLine time.Time
}

func newProgress(out io.Writer, quiet bool) *progress {
	file, isFile := out.(*os.File)
	return &progress{out: out, quiet: quiet, terminal: isFile && term.IsTerminal(int(file.Fd()))}
}

func (p *progress) Progress(stage v1alpha1.Stage, done, total int, activity string) {
	if p.quiet {
		return
	}
	if stage != p.stage || done < p.done {
		p.finish()
	}
	p.stage, p.done = stage, done
	if p.terminal {
		if p.bar == nil {
			p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(p.out), progressbar.OptionShowCount(),
				progressbar.OptionSetWidth(10), progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish())
		}
		p.bar.ChangeMax(total)
		p.bar.Describe(fmt.Sprintf("%s %s", stage, activity))
		_ = p.bar.Set(done)
		if done == total {
			p.finish() // a finished bar draws no more, and a simulation may yet find more to do
		}
	} else if time.Since(p.lastLine) >= lineInterval {
		p.lastLine = time.Now()
		if activity != "" {
			activity = ": " + activity
		}
		_, _ = fmt.Fprintf(p.out, "%s %d/%d%s\n", stage, done, total, activity)
	}
}

func (p *progress) Log(message string) {
	p.finish()
	_, _ = fmt.Fprintln(p.out, terminal.Printable(message))
}

func (p *progress) finish() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.bar, p.lastLine = nil, time.Time{}
}
