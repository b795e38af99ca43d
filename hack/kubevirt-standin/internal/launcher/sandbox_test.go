package launcher

import (
	"slices"
	"testing"
)

func TestResourceCgroups(t *testing.T) {
	for memberships, want := range map[string][]string{
		"0::/pod\n": {"/sys/fs/cgroup/pod"},
		"3:memory:/pod\n2:cpuset:/pod\n1:cpu,cpuacct:/pod\n0::/pod\n": {"/sys/fs/cgroup/memory/pod", "/sys/fs/cgroup/cpu,cpuacct/pod"},
	} {
		if got := resourceCgroups(memberships); !slices.Equal(got, want) {
			t.Errorf("for %q got %q, want %q", memberships, got, want)
		}
	}
}
