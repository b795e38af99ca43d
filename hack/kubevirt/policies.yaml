# KubeVirt before 1.8.4 declares a uint32 checksum as int32, which Kubernetes 1.36 and later enforce.
# A VMI whose disk has a large one never leaves Scheduled. virt-operator would undo an edit, so widen it on the way in.
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: wide-checksum}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    resourceRules:
      - apiGroups: [apiextensions.k8s.io]
        apiVersions: [v1]
        operations: [CREATE, UPDATE]
        resources: [customresourcedefinitions]
        resourceNames: [virtualmachineinstances.kubevirt.io]
  mutations:
    - patchType: JSONPatch
      jsonPatch:
        expression: >-
          ['0', '1'].map(version, JSONPatch{op: 'replace', value: 'int64', path: '/spec/versions/' + version +
          '/schema/openAPIV3Schema/properties/status/properties/volumeStatus/items/properties/containerDiskVolume/properties/checksum/format'})
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: wide-checksum}
spec: {policyName: wide-checksum}
---
# virt-controller 1.6.0 patches a pod's conditions only if they equal its own copy, which lacks the field
# observedGeneration of Kubernetes 1.34. If the kubelet writes first, the VMI stays Pending. 1.6.1 has the fix.
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: plain-conditions}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    objectSelector: {matchLabels: {kubevirt.io: virt-launcher}}
    resourceRules: [{apiGroups: [""], apiVersions: [v1], operations: [UPDATE], resources: [pods/status]}]
  matchConditions: [{name: has-conditions, expression: "has(object.status.conditions)"}]
  mutations:
    - patchType: JSONPatch
      jsonPatch:
        expression: >-
          object.status.conditions.transformList(i, condition, has(condition.observedGeneration),
          JSONPatch{op: 'remove', path: '/status/conditions/' + string(i) + '/observedGeneration'})
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: plain-conditions}
spec: {policyName: plain-conditions}
---
# Halves what a launcher asks of the scheduler. Two guests and a driver would not fit two cores.
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: overcommit}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    objectSelector: {matchLabels: {kubevirt.io: virt-launcher}}
    resourceRules: [{apiGroups: [""], apiVersions: [v1], operations: [CREATE], resources: [pods]}]
  matchConditions:
    - {name: one-core, expression: "object.spec.containers[0].resources.requests.cpu == '1'"}
  mutations:
    - patchType: JSONPatch
      jsonPatch: {expression: "[JSONPatch{op: 'replace', path: '/spec/containers/0/resources/requests/cpu', value: '500m'}]"}
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: overcommit}
spec: {policyName: overcommit}
---
# KubeVirt's probes first ask after 5 to 15 s, and then every 10 or 20. Its installation is mostly those waits.
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: quick-probes}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kubevirt}}
    resourceRules: [{apiGroups: [""], apiVersions: [v1], operations: [CREATE], resources: [pods]}]
  matchConditions: [{name: probed, expression: "has(object.spec.containers[0].readinessProbe)"}]
  mutations:
    - patchType: JSONPatch
      jsonPatch:
        expression: >-
          [JSONPatch{op: 'add', path: '/spec/containers/0/readinessProbe/initialDelaySeconds', value: 1},
          JSONPatch{op: 'add', path: '/spec/containers/0/readinessProbe/periodSeconds', value: 3}]
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: quick-probes}
spec: {policyName: quick-probes}
