package preflight

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-logr/logr"
	corev1 "k8s.io/api/core/v1"
	resourcehelper "k8s.io/component-helpers/resource"
	corev1helper "k8s.io/component-helpers/scheduling/corev1"
	"k8s.io/component-helpers/scheduling/corev1/nodeaffinity"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/policy"
)

const fitCheck = "Nodes"

// checkFit counts the workers that the nodes have room for, by the scheduler's own rules.
func (c *checker) checkFit(ctx context.Context, w workers) {
	taken := c.taken(ctx)
	asked := podOf("", w.pod.Spec.Containers).Resources.Requests
	accumulate(asked, "", corev1.ResourceList{corev1.ResourcePods: one}, 1)
	room, most, usable, obstacles := 0, 0, 0, map[string][]string{}
	for _, node := range c.nodes {
		fitting, obstacle := w.roomOn(node, asked, taken[node.Name])
		room, most, usable = room+fitting, max(most, fitting), usable+min(fitting, 1)
		obstacles[obstacle] = append(obstacles[obstacle], node.Name)
	}
	if room >= w.Count {
		c.add(fitCheck, OK, "", "%sThe run needs %s, and there is room for %d.", prefix(w.Need), w, room)
	} else {
		var reasons []string
		for _, obstacle := range slices.Sorted(maps.Keys(obstacles)) {
			reasons = append(reasons, fmt.Sprintf(" On %s: %s.", listed(obstacles[obstacle]), obstacle))
		}
		c.add(fitCheck, Problem, "Lower the sweep's parallelism or the workers' size, change their placement, or add nodes. A node autoscaler may add them itself.",
			"%sThe run needs %s, and there is room for %d.%s", prefix(w.Need), w, room, strings.Join(reasons, ""))
	}
	if w.template != nil && w.Count > 1 && usable > 1 {
		c.checkSharing(ctx, w, map[bool]Level{true: Warning, false: Problem}[most >= w.Count])
	}
}

// taken returns what the pods on each node have asked for.
func (c *checker) taken(ctx context.Context) map[string]corev1.ResourceList {
	taken := map[string]corev1.ResourceList{}
	for next, more := "", true; more; more = next != "" {
		pods, err := kubeapi.Get[corev1.PodList](ctx, c.client, corePath("", "pods"),
			"fieldSelector", "status.phase!=Succeeded,status.phase!=Failed,spec.nodeName!=", "limit", "500", "continue", next)
		if !c.read(fitCheck, "the pods on the nodes, so the nodes count as empty", err) {
			return nil
		}
		for _, pod := range pods.Items {
			node := pod.Spec.NodeName
			if taken[node] == nil {
				taken[node] = corev1.ResourceList{}
			}
			accumulate(taken[node], "", resourcehelper.PodRequests(&pod, resourcehelper.PodResourcesOptions{}), 1)
			accumulate(taken[node], "", corev1.ResourceList{corev1.ResourcePods: one}, 1)
		}
		next = pods.Continue
	}
	return taken
}

// roomOn returns how many workers a node takes, and what keeps it from taking more.
func (w workers) roomOn(node corev1.Node, asked, taken corev1.ResourceList) (fitting int, obstacle string) {
	repels := func(taint *corev1.Taint) bool { return taint.Effect != corev1.TaintEffectPreferNoSchedule }
	taint, tainted := corev1helper.FindMatchingUntoleratedTaint(logr.Discard(), node.Spec.Taints, w.pod.Spec.Tolerations, repels, false)
	matches, _ := nodeaffinity.GetRequiredNodeAffinity(&w.pod).Match(&node) // an affinity that is not valid matches nothing
	switch {
	case node.Spec.Unschedulable:
		return 0, "the node is cordoned"
	case tainted:
		return 0, "the workers do not tolerate the taint " + taint.Key
	case !matches:
		return 0, "the node " + w.lackingLabel(node)
	case w.template != nil && w.template.Spec.Domain.CPU.DedicatedCPUPlacement && node.Labels["cpumanager"] != "true" && node.Labels[kubevirtv1.CPUManager] != "true":
		return 0, "dedicated CPUs need the kubelet's CPU manager"
	}
	fitting = -1
	for _, name := range sortedNames(asked) {
		each, free := asked[name], node.Status.Allocatable[name].DeepCopy()
		free.Sub(taken[name])
		if each.IsZero() {
			continue
		}
		if count := max(int(free.AsApproximateFloat64()/each.AsApproximateFloat64()+1e-9), 0); fitting < 0 || count < fitting {
			fitting, obstacle = count, fmt.Sprintf("a worker asks for %s of %s, and %s is free", rounded(name, each), name, rounded(name, free))
		}
	}
	if fitting > 1 && w.Workers.Spread == v1alpha1.SpreadRequired {
		return 1, "spread: Required allows one worker to a node"
	}
	return fitting, obstacle
}

func (w workers) lackingLabel(node corev1.Node) string {
	for _, key := range slices.Sorted(maps.Keys(w.pod.Spec.NodeSelector)) {
		if want := w.pod.Spec.NodeSelector[key]; node.Labels[key] != want {
			return fmt.Sprintf("lacks the label %s=%s", key, want)
		}
	}
	return "is outside the pattern's node affinity"
}

// checkSharing finds the claims that workers on several nodes cannot all mount. That is a problem if no one node has room for all.
func (c *checker) checkSharing(ctx context.Context, w workers, level Level) {
	for _, name := range w.template.SharedClaims() {
		claim, err := kubeapi.Get[corev1.PersistentVolumeClaim](ctx, c.client, corePath(c.namespace, "persistentvolumeclaims", name))
		if c.read("Workers", "the claim "+name, err) && policy.SharingOf(claim) != policy.AnyPods {
			c.add("Workers", level, "Use a claim that is ReadOnlyMany or ReadWriteMany, or keep the workers on one node with workers.nodeSelector.",
				"%sAll workers mount the claim %s, which only one node can have at a time.", prefix(w.Need), name)
		}
	}
}
