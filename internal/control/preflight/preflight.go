// Package preflight checks, by reading alone, whether a cluster can run an emulation.
package preflight

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/version"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/policy"
	"emusim.io/emusim/internal/control/vmtemplate"
)

// Level says how much a finding matters.
type Level string

// The levels.
const (
	OK Level = "OK"
	// Warning is for what lets a run finish, and may make its timings wrong.
	Warning Level = "Warning"
	// Problem is for what keeps a run from finishing, or its timings from meaning anything.
	Problem Level = "Problem"
	// Unknown is for a check that could not be made.
	Unknown Level = "Unknown"
)

// Finding is the result of one check.
type Finding struct {
	Check   string `json:"check"`
	Level   Level  `json:"level"`
	Message string `json:"message"`
	// Advice says what to do. Only a finding that is OK has none.
	Advice string `json:"advice,omitempty"`
}

// Need is a set of workers that exist at the same time.
type Need struct {
	// Label tells it from the others in a message. It may be empty.
	Label   string
	Workers v1alpha1.Workers
	Count   int
	// Jobs are the options of the driver. They may be nil.
	Jobs *v1alpha1.PodOptions
}

type checker struct {
	client    kubeapi.Client
	namespace string
	findings  []Finding
	// kubeVirt is nil if its settings could not be read, or are not needed.
	kubeVirt *kubevirtv1.KubeVirtConfiguration
	// nodes is nil if they could not be read.
	nodes []corev1.Node
}

// Run checks a namespace for each need in turn. Its error says that the cluster did not answer at all.
func Run(ctx context.Context, client kubeapi.Client, namespace string, needs []Need) ([]Finding, error) {
	server, err := kubeapi.Get[version.Info](ctx, client, "/version")
	if err != nil {
		return nil, fmt.Errorf("reaching the cluster: %w", err)
	}
	c := &checker{client: client, namespace: namespace}
	c.checkOperator(ctx)
	if nodes, err := kubeapi.Get[corev1.NodeList](ctx, client, corePath("", "nodes")); c.read("Nodes", "the nodes", err) {
		c.nodes = append([]corev1.Node{}, nodes.Items...)
	}
	needsVMs := slices.ContainsFunc(needs, func(n Need) bool { return n.Workers.Provider == v1alpha1.ProviderKubeVirt })
	hasKubeVirt := needsVMs && c.checkKubeVirt(ctx, server.GitVersion)
	c.checkPodSecurity(ctx, hasKubeVirt)

	ranges, rangesErr := kubeapi.Get[corev1.LimitRangeList](ctx, client, corePath(namespace, "limitranges"))
	quotas, quotasErr := kubeapi.Get[corev1.ResourceQuotaList](ctx, client, corePath(namespace, "resourcequotas"))
	hasRanges, hasQuotas := c.read("LimitRanges", "the LimitRanges", rangesErr), c.read("Quotas", "the quotas", quotasErr)
	for _, need := range needs {
		w, known := c.workersOf(ctx, need, hasKubeVirt)
		if known && hasRanges {
			c.checkLimitRanges(w, ranges.Items, quotas.Items)
		}
		if known && hasQuotas {
			c.checkQuotas(w, quotas.Items, ranges.Items)
		}
		if known && c.nodes != nil {
			c.checkFit(ctx, w)
		}
	}
	return c.findings, ctx.Err()
}

func corePath(namespace, resource string, name ...string) string {
	return kubeapi.Path(corev1.SchemeGroupVersion, namespace, resource, name...)
}

func (c *checker) add(check string, level Level, advice, format string, args ...any) {
	if finding := (Finding{check, level, fmt.Sprintf(format, args...), advice}); !slices.Contains(c.findings, finding) {
		c.findings = append(c.findings, finding)
	}
}

// read reports whether something could be read, and makes a finding if not.
func (c *checker) read(check, what string, err error) bool {
	advice := "Run this again when the cluster answers."
	if apierrors.IsForbidden(err) {
		advice = "Ask an administrator to run this command."
	}
	if err != nil {
		c.add(check, Unknown, advice, "Could not read %s: %v.", what, err)
	}
	return err == nil
}

func (c *checker) checkOperator(ctx context.Context) {
	const check, install = "Operator", "Install it, as docs/install.md describes."
	if served, err := c.client.Serves(ctx, v1alpha1.GroupVersion); !served {
		if c.read(check, "emusim's API", err) {
			c.add(check, Problem, install, "The cluster does not have emusim's CRDs.")
		}
		return
	}
	found, err := kubeapi.Get[appsv1.DeploymentList](ctx, c.client, kubeapi.Path(appsv1.SchemeGroupVersion, "", "deployments"), "labelSelector", "app.kubernetes.io/name=emusim")
	switch i := slices.IndexFunc(found.Items, func(d appsv1.Deployment) bool { return d.Status.AvailableReplicas > 0 && c.isServedBy(d) }); {
	case !c.read(check, "the operator's Deployment", err):
	case i >= 0:
		c.add(check, OK, "", "emusim runs in the namespace %s.", found.Items[i].Namespace)
	case len(found.Items) > 0 && !slices.ContainsFunc(found.Items, c.isServedBy):
		c.add(check, Problem, "Use that namespace, or install it without singleNamespace.", "The operator in the namespace %s serves no other.", found.Items[0].Namespace)
	case len(found.Items) > 0:
		d := found.Items[0]
		c.add(check, Problem, fmt.Sprintf("See why with: kubectl -n %s describe deployment %s", d.Namespace, d.Name), "The operator has no pod that is ready.")
	default:
		c.add(check, Warning, "Unless it runs outside the cluster, install it, as docs/install.md describes.", "emusim's CRDs are there, but no Deployment of its operator is.")
	}
}

func (c *checker) isServedBy(operator appsv1.Deployment) bool {
	return !slices.ContainsFunc(operator.Spec.Template.Spec.Containers[0].Args, func(arg string) bool {
		only, confined := strings.CutPrefix(arg, "--namespace=")
		return confined && only != "" && only != c.namespace
	})
}

// SeccompAdvice says how an administrator lets VMs into a restricted namespace.
const SeccompAdvice = "set seccompConfiguration.virtualMachineInstanceProfile.customProfile.runtimeDefaultProfile to true " +
	"in the KubeVirt resource's spec.configuration, or use a namespace that enforces the baseline profile"

func (c *checker) checkPodSecurity(ctx context.Context, forVMs bool) {
	const check = "Pod Security"
	namespace, err := kubeapi.Get[corev1.Namespace](ctx, c.client, corePath("", "namespaces", c.namespace))
	switch level := namespace.Labels["pod-security.kubernetes.io/enforce"]; {
	case apierrors.IsNotFound(err):
		c.add(check, Problem, "Create it, or name another with --namespace.", "The namespace %s does not exist.", c.namespace)
	case !c.read(check, "the namespace", err):
	case level == "":
		c.add(check, OK, "", "The namespace %s names no level, so the cluster's default applies.", c.namespace)
	case level == "restricted" && forVMs && c.kubeVirt == nil:
		c.add(check, Unknown, "If VMs are refused, "+SeccompAdvice+".", "The namespace %s is restricted, and KubeVirt's settings could not be read.", c.namespace)
	case level == "restricted" && forVMs && !hasSeccomp(c.kubeVirt):
		c.add(check, Problem, "Have an administrator "+SeccompAdvice+".", "The namespace %s is restricted, and refuses KubeVirt's launcher pods, which have no seccomp profile.", c.namespace)
	default:
		c.add(check, OK, "", "The namespace %s enforces the %s profile, which the pods pass.", c.namespace, level)
	}
}

func hasSeccomp(config *kubevirtv1.KubeVirtConfiguration) bool {
	seccomp := config.SeccompConfiguration
	if seccomp == nil || seccomp.VirtualMachineInstanceProfile == nil || seccomp.VirtualMachineInstanceProfile.CustomProfile == nil {
		return false
	}
	profile := seccomp.VirtualMachineInstanceProfile.CustomProfile
	return profile.RuntimeDefaultProfile || profile.LocalhostProfile != nil
}

// workersOf works out the pods of a need, as the operator would, and reports whether it could.
func (c *checker) workersOf(ctx context.Context, need Need, hasKubeVirt bool) (workers, bool) {
	const check = "Workers"
	switch {
	case need.Workers.Provider == v1alpha1.ProviderLocal:
		c.add(check, Problem, "Set workers.provider to KubeVirt or Pod.", "%sThe provider Local does not run in a cluster.", prefix(need))
		return workers{}, false
	case need.Workers.Provider == v1alpha1.ProviderPod:
		_, err := policy.CheckWorkers(ctx, c.client, c.namespace, need.Workers, need.Count)
		if _, missing := errors.AsType[vmtemplate.Missing](err); missing || fault.IsInvalid(err) {
			c.add(check, Problem, "Correct the workers, or create the objects that they refer to.", "%sThe Pods cannot be made: %v.", prefix(need), err)
		} else {
			c.read(check, "the objects that the workers refer to", err)
		}
		return podWorkers(need), true
	case !hasKubeVirt:
		return workers{}, false
	}
	template, err := vmtemplate.Resolver{Client: c.client, Namespace: c.namespace}.Resolve(ctx, need.Workers)
	switch _, missing := errors.AsType[vmtemplate.Missing](err); {
	case missing || fault.IsInvalid(err):
		c.add(check, Problem, "Correct workers.vm, or create the objects that it refers to.", "%sThe VMs cannot be made: %v.", prefix(need), err)
	case c.read(check, "the objects that the workers refer to", err):
		for _, warning := range template.Warnings {
			c.add(check, Warning, "If the application uses them, give the workers their own.", "%sUnlike production, %s.", prefix(need), warning)
		}
		c.checkDevices(need, template)
		c.checkNamed(ctx, need, template)
		return vmWorkers(need, template, c.emulates()), true
	}
	return workers{}, false
}

func prefix(need Need) string {
	if need.Label == "" {
		return ""
	}
	return need.Label + ": "
}
