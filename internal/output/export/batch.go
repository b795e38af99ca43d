package export

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// AWS Batch's limits.
const largestArray, mostAttempts, mostEnvironments, leastMiB = 10_000, 10, 3, 4

func (p *plan) environment(index int) fields {
	t := p.Types[index]
	resources := fields{
		"type": "EC2", "allocationStrategy": "BEST_FIT", "instanceTypes": []v1alpha1.Name{t.InstanceType},
		"minvCpus": 0, "maxvCpus": int64(t.MaxVMs) * int64(t.VCPUs),
		"subnets": []string{"your-subnet"}, "securityGroupIds": []string{"your-security-group"}, "instanceRole": "ecsInstanceRole",
	}
	if t.Plan == v1alpha1.PlanSpot {
		resources["type"], resources["allocationStrategy"] = "SPOT", "SPOT_PRICE_CAPACITY_OPTIMIZED"
		p.note(true, "With spot VMs, AWS Batch may start one more than was advised")
	}
	if p.Scales {
		resources["minvCpus"] = int64(t.MinVMs) * int64(t.VCPUs)
	}
	p.note(!p.Scales, "The VMs stop while there is no work; to keep them, raise minvCpus")
	p.note(t.TasksPerVM > t.VCPUs, "AWS Batch gives each task a whole vCPU, so a VM runs %d at once and not the %d that were advised", t.VCPUs, t.TasksPerVM)
	return fields{"computeEnvironmentName": p.nameOf(index), "type": "MANAGED", "state": "ENABLED", "computeResources": resources}
}

func (p *plan) jobDefinition() (fields, error) {
	script, err := p.script("$((${AWS_BATCH_JOB_ARRAY_INDEX:-0} + ${OFFSET:-0}))")
	needs := []fields{{"type": "VCPU", "value": fmt.Sprint(p.cpusEach())}, {"type": "MEMORY", "value": fmt.Sprint(max(p.request().mebibytes, leastMiB))}}
	if p.Job.GPUs > 0 {
		needs = append(needs, fields{"type": "GPU", "value": fmt.Sprint(p.Job.GPUs)})
	}
	container := fields{"image": p.image(v1alpha1.ProviderPod, "an image that holds your program and a shell"), "resourceRequirements": needs}
	folder := "/tmp"
	if p.usesFiles() {
		folder = dataFolder
		container["volumes"] = []fields{{"name": "data", "efsVolumeConfiguration": fields{"fileSystemId": "your-file-system"}}}
		container["mountPoints"] = []fields{{"sourceVolume": "data", "containerPath": dataFolder}}
		p.note(true, "Replace your-file-system with the EFS file system that holds the bag's files")
	}
	container["command"] = []string{"sh", "-c", "cd " + folder + "\n" + script}
	p.note(p.Job.Attempts > mostAttempts, "AWS Batch tries a task at most %d times, and not the %d that were simulated", mostAttempts, p.Job.Attempts)
	return fields{
		"jobDefinitionName": p.name, "type": "container", "containerProperties": container,
		"retryStrategy": fields{"attempts": min(p.Job.Attempts, mostAttempts)}, "timeout": fields{"attemptDurationSeconds": p.Job.TimeLimitSeconds},
	}, err
}

// submissions cuts the tasks into arrays. One task alone cannot be an array.
func (p *plan) submissions() (jobs []fields) {
	for offset := int64(0); offset < int64(p.tasks()); offset += largestArray {
		job := fields{
			"jobName": p.name, "jobQueue": p.name, "jobDefinition": p.name,
			"containerOverrides": fields{"environment": []fields{{"name": "OFFSET", "value": fmt.Sprint(offset)}}},
		}
		if size := min(int64(p.tasks())-offset, largestArray); size > 1 {
			job["arrayProperties"] = fields{"size": size}
		}
		jobs = append(jobs, job)
	}
	return jobs
}

func writeBatch(p *plan) (string, error) {
	p.maxListLength = 16_000 // a job definition may have 24 KiB
	if err := p.needJob(); err != nil {
		return "", err
	}
	var environments, order []fields
	for i, t := range p.Types {
		if !p.isRented(t) || p.list.Cloud != v1alpha1.CloudAWS {
			return "", fault.Invalidf("AWS Batch starts the instance types of AWS, and %s is none of those; set fleet.catalogue.cloud to aws", t.Name)
		}
		environments, order = append(environments, p.environment(i)), append(order, fields{"order": i + 1, "computeEnvironment": p.nameOf(i)})
	}
	if len(environments) > mostEnvironments {
		return "", fault.Invalidf("a queue of AWS Batch takes at most %d compute environments, and the fleet has %d types", mostEnvironments, len(environments))
	}
	definition, err := p.jobDefinition()
	if err != nil {
		return "", err
	}
	p.note(true, "Replace your-subnet and your-security-group with yours in %s", cmp.Or(p.list.Region, "your region"))
	p.note(true, "Each entry is the --cli-input-json of the aws batch command that it stands under")
	p.note(p.Job.MaxRunningTasks > 0, "AWS Batch cannot limit the bag to %d tasks at once", p.Job.MaxRunningTasks)
	p.noteSecrets()
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err = encoder.Encode(struct {
		Environments []fields `json:"create-compute-environment"`
		Queues       []fields `json:"create-job-queue"`
		Definitions  []fields `json:"register-job-definition"`
		Jobs         []fields `json:"submit-job"`
	}{environments, []fields{{"jobQueueName": p.name, "state": "ENABLED", "priority": 1, "computeEnvironmentOrder": order}}, []fields{definition}, p.submissions()})
	return text.String(), err
}
