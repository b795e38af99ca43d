package export

import (
	"cmp"
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
)

func writePool(p *plan) (string, error) {
	const poolLabel, usualMiB = "kubevirt.io/vmpool", 2048
	var objects []fields
	for i, t := range p.Types {
		labels := fields{poolLabel: p.nameOf(i)}
		domain := fields{"devices": fields{"disks": []fields{{"name": "boot", "disk": fields{"bus": "virtio"}}}}}
		disk := fields{"name": "boot", "containerDisk": fields{"image": p.image(v1alpha1.ProviderKubeVirt, "a containerDisk that holds your program")}}
		vm := fields{"runStrategy": "Always", "template": fields{"metadata": fields{"labels": labels}, "spec": fields{"domain": domain, "volumes": []fields{disk}}}}
		if p.list.Cloud == v1alpha1.CloudKubeVirt && t.InstanceType != "" {
			vm["instancetype"] = fields{"name": t.InstanceType}
		} else {
			domain["cpu"], domain["memory"] = fields{"cores": t.VCPUs}, fields{"guest": fmt.Sprintf("%dMi", cmp.Or(t.MemoryMiB, usualMiB))}
			p.note(t.MemoryMiB == 0, "The result does not say how much memory %s has, so check the %d MiB", t.Name, usualMiB)
			p.note(p.isRented(t), "These VMs have the shape of %s, but the speed of your nodes, which the answer does not allow for", t.InstanceType)
			p.note(t.GPUs > 0, "Add the GPUs of %s to the devices, by the name that your cluster has for them", t.Name)
		}
		objects = append(objects, p.newObject("pool.kubevirt.io/v1beta1", "VirtualMachinePool", p.nameOf(i), true, fields{
			"replicas": t.MaxVMs, "selector": fields{"matchLabels": labels}, "virtualMachineTemplate": fields{"metadata": fields{"labels": labels}, "spec": vm},
		}))
		p.note(true, "A pool runs no tasks: have each VM of %s run %d at once, for example with --as parallel", t.Name, t.TasksPerVM)
	}
	p.note(p.Scales, "A pool does not scale by itself, so set its replicas to 0 while there is no work")
	p.note(true, "This needs KubeVirt 1.7 or later; for 1.6, change the version to v1alpha1")
	return p.documents(objects...)
}
