package launcher

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"
)

const containerdTasks = "/run/containerd/io.containerd.runtime.v2.task/k8s.io"

// A Sandbox is a running compute container, seen from the node.
type Sandbox struct {
	// Proc is the folder of its first process under /proc.
	Proc string
}

// IsUp reports whether the pod can take a guest.
func IsUp(pod *corev1.Pod) bool { return pod.Status.PodIP != "" && runningComputeID(pod) != "" }

// FindSandbox locates the compute container of a pod that is up.
func FindSandbox(pod *corev1.Pod) (Sandbox, error) {
	pid, err := os.ReadFile(filepath.Join(containerdTasks, runningComputeID(pod), "init.pid"))
	if err != nil {
		return Sandbox{}, err
	}
	return Sandbox{Proc: filepath.Join("/proc", string(pid))}, nil
}

func runningComputeID(pod *corev1.Pod) string {
	for _, status := range pod.Status.ContainerStatuses {
		if status.Name == computeContainer && status.State.Running != nil {
			return strings.TrimPrefix(status.ContainerID, "containerd://")
		}
	}
	return ""
}

// Scratch returns the path of a file in the pod's writable folder.
func (s Sandbox) Scratch(name string) string {
	return filepath.Join(s.Proc, "root", scratchFolder, name)
}

// Volume returns the folder in which the pod has the named volume of the VMI.
func (s Sandbox) Volume(name string) string {
	return filepath.Join(s.Proc, "root", volumesFolder, name)
}

// NetworkNamespace returns the path of the pod's network namespace.
func (s Sandbox) NetworkNamespace() string { return filepath.Join(s.Proc, "ns", "net") }

// Adopt puts a process under the container's CPU and memory requests and limits.
func (s Sandbox) Adopt(pid int) error {
	memberships, err := os.ReadFile(filepath.Join(s.Proc, "cgroup"))
	if err != nil {
		return err
	}
	var failures []error
	for _, folder := range resourceCgroups(string(memberships)) {
		failures = append(failures, os.WriteFile(filepath.Join(folder, "cgroup.procs"), []byte(strconv.Itoa(pid)), 0))
	}
	return errors.Join(failures...)
}

// resourceCgroups picks from /proc/PID/cgroup the groups that govern CPU and memory, in either cgroup version.
func resourceCgroups(memberships string) []string {
	var version1, version2 []string
	for _, line := range strings.Fields(memberships) {
		_, rest, _ := strings.Cut(line, ":")
		controllers, group, _ := strings.Cut(rest, ":")
		folder := filepath.Join("/sys/fs/cgroup", controllers, group)
		switch names := strings.Split(controllers, ","); {
		case controllers == "":
			version2 = append(version2, folder)
		case slices.Contains(names, "cpu") || slices.Contains(names, "memory"):
			version1 = append(version1, folder)
		}
	}
	if len(version1) > 0 {
		return version1
	}
	return version2
}
