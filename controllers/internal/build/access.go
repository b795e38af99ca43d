package build

import (
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/internal/worker/agent"
)

// tunnel is the port through which Istio's ambient mode carries all others.
var tunnel = networkingv1.NetworkPolicyPort{Port: new(intstr.FromInt32(15008))}

// DriverAccess returns the driver's account, which can read the roster, write the record and the outputs and do
// nothing else, and the policy that lets it alone reach the agents.
func (r Run) DriverAccess() []client.Object {
	policy := &networkingv1.NetworkPolicy{ObjectMeta: r.Meta(Access), Spec: networkingv1.NetworkPolicySpec{
		PodSelector: metav1.LabelSelector{MatchLabels: r.labels(Worker)},
		PolicyTypes: []networkingv1.PolicyType{networkingv1.PolicyTypeIngress},
		Ingress: []networkingv1.NetworkPolicyIngressRule{{
			From:  []networkingv1.NetworkPolicyPeer{{PodSelector: &metav1.LabelSelector{MatchLabels: r.labels(Driver)}}},
			Ports: []networkingv1.NetworkPolicyPort{{Port: new(intstr.FromInt32(agent.Port))}, tunnel},
		}},
	}}
	policy.Spec.Ingress = append(policy.Spec.Ingress, r.peerRules()...)
	return append(r.account(
		onConfigMaps([]string{r.Name(WorkerStatuses)}, "get"),
		onConfigMaps([]string{r.Name(Record), r.Name(Outputs)}, "get", "update"),
	), policy)
}

// ShardAccess returns the shards' account, which can write their answers and do nothing else.
func (r Run) ShardAccess() []client.Object {
	var answers []string
	for shard := range MaxShards {
		answers = append(answers, r.Name(Answers, shard))
	}
	return r.account(onConfigMaps(answers, "get", "patch"))
}

func onConfigMaps(names []string, verbs ...string) rbacv1.PolicyRule {
	return rbacv1.PolicyRule{APIGroups: []string{""}, Resources: []string{"configmaps"}, ResourceNames: names, Verbs: verbs}
}

func (r Run) account(rules ...rbacv1.PolicyRule) []client.Object {
	name := r.Name(Access)
	return []client.Object{
		&corev1.ServiceAccount{ObjectMeta: r.Meta(Access)},
		&rbacv1.Role{ObjectMeta: r.Meta(Access), Rules: rules},
		&rbacv1.RoleBinding{
			ObjectMeta: r.Meta(Access),
			RoleRef:    rbacv1.RoleRef{APIGroup: rbacv1.GroupName, Kind: "Role", Name: name},
			Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Namespace: r.Object.GetNamespace(), Name: name}},
		},
	}
}
