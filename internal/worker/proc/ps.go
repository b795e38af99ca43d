package proc

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// psColumns is what descendantsIn reads, on systems without /proc.
const psColumns = "pid=,ppid=,pgid=,state=,time="

// descendantsIn finds the processes below root in the output of ps, but for ps itself.
func descendantsIn(listing string, root, ps int) []Process {
	children := map[int][]Process{}
	for line := range strings.Lines(listing) {
		var p Process
		var state, clock string
		if _, err := fmt.Sscan(line, &p.ID, &p.Parent, &p.Group, &state, &clock); err != nil || p.ID == ps {
			continue
		}
		var seconds float64
		for part := range strings.SplitSeq(clock, ":") {
			value, _ := strconv.ParseFloat(part, 64) // ps writes [hours:]minutes:seconds
			seconds = 60*seconds + value
		}
		p.Zombie, p.Stopped, p.CPU = state[0] == 'Z', state[0] == 'T', time.Duration(seconds*float64(time.Second))
		children[p.Parent] = append(children[p.Parent], p)
	}
	found := children[root]
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].ID]...)
	}
	return found
}
