package proc

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"runtime"
	"strings"
)

// Capacity returns the cores that this process and its children can use: those that it may run on,
// or fewer under a control group's quota, as in a container.
func Capacity() float64 { return capacity(os.DirFS("/"), float64(runtime.NumCPU())) }

func capacity(root fs.FS, cores float64) float64 {
	read := func(name ...string) string {
		content, _ := fs.ReadFile(root, path.Join(name...)) // no file, no limit
		return string(content)
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || !path.IsAbs(fields[2]) {
			continue
		}
		for group := path.Clean(fields[2]); ; group = path.Dir(group) {
			limit := read("sys/fs/cgroup", group, "cpu.max")
			if controllers := fields[1]; controllers != "" {
				limit = read("sys/fs/cgroup", controllers, group, "cpu.cfs_quota_us") + " " + read("sys/fs/cgroup", controllers, group, "cpu.cfs_period_us")
			}
			var quota, period float64
			if _, err := fmt.Sscan(limit, &quota, &period); err == nil && quota > 0 {
				cores = min(cores, quota/period)
			}
			if group == "/" {
				break
			}
		}
	}
	return cores
}
