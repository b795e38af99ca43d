package export

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
)

const (
	instanceTypeLabel = "node.kubernetes.io/instance-type"
	usualGPU          = "nvidia.com/gpu"
	dataFolder        = "/data"
	// A Job of more than manyIndexes must give up after mostFailures, and may then run no more at once.
	manyIndexes, mostFailures = 100_000, 10_000
)

// fields is part of an object. The APIs' own types would write a status and other empty fields.
type fields = map[string]any

func (p *plan) newObject(apiVersion, kind, name string, namespaced bool, spec fields) fields {
	metadata := fields{"name": name}
	if namespace := p.object.GetNamespace(); namespaced && namespace != "" {
		metadata["namespace"] = namespace
	}
	return fields{"apiVersion": apiVersion, "kind": kind, "metadata": metadata, "spec": spec}
}

func (p *plan) documents(objects ...fields) (string, error) {
	var all []string
	for _, object := range objects {
		text, err := yaml.Marshal(object)
		if err != nil {
			return "", err
		}
		all = append(all, string(text))
	}
	return p.heading() + strings.Join(all, "---\n"), nil
}

var expandable = regexp.MustCompile(`\$+\(?`)

// literal keeps the kubelet from expanding an argument, in which $$ stands for $ and $( begins a variable.
func literal(text string) string {
	return expandable.ReplaceAllStringFunc(text, func(run string) string {
		return strings.Repeat("$", len(run)-1) + run
	})
}

// isRented reports whether a type is one of a cloud's, whose nodes carry its name.
func (p *plan) isRented(t v1alpha1.ResolvedType) bool {
	return t.InstanceType != "" && p.list.Cloud != v1alpha1.CloudKubeVirt
}

func (p *plan) gpuResource() string {
	if workers := p.emulation.Workers; len(workers.GPUs) > 0 {
		return workers.GPUs[0]
	}
	if strings.HasPrefix(string(p.Types[0].InstanceType), "g4ad.") {
		return "amd.com/gpu"
	}
	return usualGPU
}

// resources returns what so many tasks ask for.
func (p *plan) resources(tasks int64) fields {
	each := p.request()
	all := fields{"cpu": fmt.Sprintf("%dm", tasks*each.milliCPU)}
	if each.mebibytes > 0 {
		all["memory"] = fmt.Sprintf("%dMi", tasks*each.mebibytes)
	}
	if p.Job != nil && p.Job.GPUs > 0 {
		all[p.gpuResource()] = tasks * int64(p.Job.GPUs)
	}
	return all
}

func (p *plan) volume() fields {
	claim := p.Claim
	if data := kinds.OptionsOf(p.object).Data; data != nil {
		claim = cmp.Or(claim, string(data.PersistentVolumeClaim))
	}
	if claim == "" && !p.usesFiles() {
		p.note(true, "What the tasks write goes with their pods; to keep it, give --claim")
		return fields{"name": "data", "emptyDir": fields{}}
	}
	p.note(claim == "", "Put the bag's files on a claim named %s-data that all nodes can write to, or give --claim", p.name)
	return fields{"name": "data", "persistentVolumeClaim": fields{"claimName": cmp.Or(claim, p.name+"-data")}}
}

func (p *plan) container() (fields, error) {
	script, err := p.script("$JOB_COMPLETION_INDEX")
	resources := fields{"requests": p.resources(1)}
	if p.Job.GPUs > 0 {
		resources["limits"] = fields{p.gpuResource(): p.Job.GPUs}
	}
	container := fields{
		"name": "task", "image": p.image(v1alpha1.ProviderPod, "an image that holds your program and a shell"), "command": []string{"sh", "-c", literal(script)},
		"resources": resources, "workingDir": dataFolder, "volumeMounts": []fields{{"name": "data", "mountPath": dataFolder}},
	}
	var secrets []fields
	for _, name := range p.emulation.Application.EnvFromSecrets {
		secrets = append(secrets, fields{"secretRef": fields{"name": name}})
	}
	if secrets != nil {
		container["envFrom"] = secrets
	}
	return container, err
}

// job returns the Job. Its pods go to the nodes that have some labels, or without any to those of the fleet's types.
func (p *plan) job(nodeLabels fields) (fields, error) {
	container, err := p.container()
	pod := fields{"restartPolicy": "Never", "activeDeadlineSeconds": p.Job.TimeLimitSeconds, "containers": []fields{container}, "volumes": []fields{p.volume()}}
	var types []v1alpha1.Name
	for _, t := range p.Types {
		types = append(types, t.InstanceType)
	}
	switch {
	case nodeLabels != nil:
		pod["nodeSelector"] = nodeLabels
	case slices.ContainsFunc(p.Types, func(t v1alpha1.ResolvedType) bool { return !p.isRented(t) }):
		p.note(true, "No label tells the fleet's nodes from others, so add a nodeSelector if the cluster has several kinds")
	case len(types) == 1:
		pod["nodeSelector"] = fields{instanceTypeLabel: types[0]}
	default:
		terms := []fields{{"matchExpressions": []fields{{"key": instanceTypeLabel, "operator": "In", "values": types}}}}
		pod["affinity"] = fields{"nodeAffinity": fields{"requiredDuringSchedulingIgnoredDuringExecution": fields{"nodeSelectorTerms": terms}}}
	}
	p.note(len(p.emulation.Workers.Volumes) > 0, "Add the workers' volumes to the pods")
	spec := fields{
		"completionMode": "Indexed", "completions": p.tasks(), "parallelism": p.parallelism(), "backoffLimitPerIndex": p.Job.Attempts - 1,
		// A node that is taken away is no fault of the task.
		"podFailurePolicy": fields{"rules": []fields{{"action": "Ignore", "onPodConditions": []fields{{"type": "DisruptionTarget", "status": "True"}}}}},
		"template":         fields{"spec": pod},
	}
	if p.tasks() > manyIndexes {
		spec["maxFailedIndexes"], spec["parallelism"] = mostFailures, min(p.parallelism(), mostFailures)
		p.note(p.parallelism() > mostFailures, "A Job of so many tasks runs at most %d at once, and not the %d that were advised", mostFailures, p.parallelism())
	}
	return p.newObject("batch/v1", "Job", p.name, true, spec), err
}

func writeJob(p *plan) (string, error) {
	if err := p.needJob(); err != nil {
		return "", err
	}
	p.note(true, "A Job runs one bag and starts no nodes; for those, see --as karpenter")
	p.noteSpot("a Job cannot ask for those, so its nodes must be such")
	job, err := p.job(nil)
	if err != nil {
		return "", err
	}
	return p.documents(job)
}

func writeKueue(p *plan) (string, error) {
	const version = "kueue.x-k8s.io/v1beta2"
	var objects, flavors []fields
	var covered []string
	for i, t := range p.Types {
		flavor := fields{}
		if p.isRented(t) {
			flavor["nodeLabels"] = fields{instanceTypeLabel: t.InstanceType}
		}
		var quotas []fields
		all := p.resources(int64(t.MaxVMs) * int64(t.TasksPerVM))
		covered = nil
		for _, name := range []string{"cpu", "memory", p.gpuResource()} {
			if amount, asked := all[name]; asked {
				covered, quotas = append(covered, name), append(quotas, fields{"name": name, "nominalQuota": amount})
			}
		}
		objects = append(objects, p.newObject(version, "ResourceFlavor", p.nameOf(i), false, flavor))
		flavors = append(flavors, fields{"name": p.nameOf(i), "resources": quotas})
	}
	queue := fields{"namespaceSelector": fields{}, "resourceGroups": []fields{{"coveredResources": covered, "flavors": flavors}}}
	objects = append(objects, p.newObject(version, "ClusterQueue", p.name, false, queue), p.newObject(version, "LocalQueue", p.name, true, fields{"clusterQueue": p.name}))
	p.note(true, "A quota starts no nodes, and limits only the total; the tasks' requests limit each node")
	p.noteSpot("add their label to the flavor")
	if p.Job == nil {
		return p.documents(objects...)
	}
	// Kueue gives all pods of a Job one flavor.
	p.note(len(p.Types) > 1, "Kueue runs a Job on one type, so this one takes only the type with the most slots, and longer than was advised")
	p.Types = []v1alpha1.ResolvedType{slices.MaxFunc(p.Types, func(a, b v1alpha1.ResolvedType) int { return cmp.Compare(a.MaxVMs*a.TasksPerVM, b.MaxVMs*b.TasksPerVM) })}
	job, err := p.job(nil)
	if err != nil {
		return "", err
	}
	metadata, _ := job["metadata"].(fields)
	spec, _ := job["spec"].(fields)
	metadata["labels"], spec["suspend"] = fields{"kueue.x-k8s.io/queue-name": p.name}, true
	return p.documents(append(objects, job)...)
}

var nodeClasses = map[v1alpha1.Cloud]fields{
	v1alpha1.CloudAWS:   {"group": "karpenter.k8s.aws", "kind": "EC2NodeClass", "name": "default"},
	v1alpha1.CloudAzure: {"group": "karpenter.azure.com", "kind": "AKSNodeClass", "name": "default"},
	v1alpha1.CloudGCP:   {"group": "karpenter.k8s.gcp", "kind": "GCENodeClass", "name": "default"},
}

func writeKarpenter(p *plan) (string, error) {
	const fleetLabel = "emusim.io/fleet"
	var objects []fields
	for i, t := range p.Types {
		if !p.isRented(t) || nodeClasses[p.list.Cloud] == nil {
			return "", fault.Invalidf("Karpenter starts the instance types of AWS, Azure or GCP, and %s is none of those; set fleet.catalogue", t.Name)
		}
		capacity := "on-demand"
		if t.Plan == v1alpha1.PlanSpot {
			capacity = "spot"
		}
		node := fields{"nodeClassRef": nodeClasses[p.list.Cloud], "requirements": []fields{
			{"key": instanceTypeLabel, "operator": "In", "values": []v1alpha1.Name{t.InstanceType}},
			{"key": "karpenter.sh/capacity-type", "operator": "In", "values": []string{capacity}},
		}}
		objects = append(objects, p.newObject("karpenter.sh/v1", "NodePool", p.nameOf(i), false, fields{
			"template":   fields{"metadata": fields{"labels": fields{fleetLabel: p.name}}, "spec": node},
			"limits":     fields{"cpu": int64(t.MaxVMs) * int64(t.VCPUs)},
			"disruption": fields{"consolidationPolicy": "WhenEmpty", "consolidateAfter": "1m"},
		}))
		p.note(t.MinVMs > 0, "A NodePool keeps no idle nodes, so tasks wait for one to start, and it is paid for only while it is used")
	}
	p.note(true, "The NodePool uses your %s named default", nodeClasses[p.list.Cloud]["kind"])
	if p.Job == nil {
		p.note(true, "To get the advised tasks on each node, give pods the nodeSelector %s: %s, and have each ask for %s of CPU", fleetLabel, p.name, p.resources(1)["cpu"])
		return p.documents(objects...)
	}
	job, err := p.job(fields{fleetLabel: p.name})
	if err != nil {
		return "", err
	}
	return p.documents(append(objects, job)...)
}
