package records

// adoptAWSBatch adds the vCPUs of each job, which describe-jobs gives in a list of requirements or in an older field.
func (l *List) adoptAWSBatch() bool {
	if !l.has("createdAt") || !l.has("jobName") || !l.has("status") || l.column("stoppedAt", "attempts.0.stoppedAt") == absent {
		return false
	}
	older, requirements := l.column("container.vcpus"), l.elements("container.resourceRequirements", "type", "value")
	cpus := l.add("cpus")
	l.Origin, l.derive = AWSBatch, func(r *Reader) {
		count, _ := r.number(older)
		for _, requirement := range requirements {
			if r.is(requirement[0], "VCPU") {
				count, _ = r.number(requirement[1])
			}
		}
		if count > 0 {
			r.setNumber(cpus, max(count, 1)) // Fargate also rents parts of one
		}
	}
	return true
}
