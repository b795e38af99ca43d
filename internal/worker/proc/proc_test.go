package proc

import (
	"os"
	"os/exec"
	"slices"
	"testing"
	"testing/fstest"
	"time"
)

func TestCapacityIsTheTightestQuotaAbove(t *testing.T) {
	tests := map[string]struct {
		files map[string]string
		want  float64
	}{
		"no control groups": {nil, 8},
		"version 2": {map[string]string{
			"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/cpu.max": "max 100000\n", "sys/fs/cgroup/a/cpu.max": "150000 100000\n",
		}, 1.5},
		"version 1 in a container": {map[string]string{
			"proc/self/cgroup":                            "3:memory:/x\n2:cpu,cpuacct:/x\n",
			"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us":  "50000\n",
			"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
		}, 0.5},
		"version 1 with no quota": {map[string]string{
			"proc/self/cgroup": "2:cpu:/\n", "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1\n", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
		}, 8},
	}
	for name, test := range tests {
		root := fstest.MapFS{}
		for file, content := range test.files {
			root[file] = &fstest.MapFile{Data: []byte(content)}
		}
		if got := capacity(root, 8); got != test.want {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}

func TestDescendantsInAListingOfBSD(t *testing.T) {
	listing := "   10     1    10 Ss     0:00.10\n   11    10    11 R      1:02.50\n   12    11    11 Z      0:00.00\n   13    10    10 R+     0:00.01\n   14     1    14 S      9:00.00\n"
	want := []Process{{ID: 11, Parent: 10, Group: 11, CPU: 62500 * time.Millisecond}, {ID: 12, Parent: 11, Group: 11, Zombie: true}}
	if got := descendantsIn(listing, 10, 13); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBothListingsFindARealChild(t *testing.T) {
	child := exec.CommandContext(t.Context(), "sleep", "60")
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = child.Wait() })
	ps := exec.Command("ps", "-A", "-o", psColumns)
	listing, err := ps.Output()
	if err != nil {
		t.Fatal(err)
	}
	native, _ := Descendants()
	for _, found := range [][]Process{native, descendantsIn(string(listing), os.Getpid(), ps.Process.Pid)} {
		if len(found) != 1 || found[0].ID != child.Process.Pid || found[0].Parent != os.Getpid() {
			t.Errorf("got %v, want process %d", found, child.Process.Pid)
		}
	}
}
