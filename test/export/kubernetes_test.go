package export

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"
	"time"

	poolv1 "kubevirt.io/api/pool/v1beta1"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/testkit"
)

// moduleFolder fetches a module for its files alone, so that it is no dependency of emusim.
func moduleFolder(t *testing.T, module string) string {
	var found struct{ Dir string }
	_, fields, _ := strings.Cut(run(t, t.TempDir(), "", "go", "mod", "download", "-json", module), "{")
	testkit.Must(t, json.Unmarshal([]byte("{"+fields), &found))
	return found.Dir
}

// startServer returns a function that has a real API server check some objects, with the CRDs of their makers.
func startServer(t *testing.T) func(objects string) string {
	environment := &envtest.Environment{
		CRDDirectoryPaths: []string{
			testkit.Root("config/crd"), filepath.Join(moduleFolder(t, "sigs.k8s.io/kueue@v0.17.8"), "config/components/crd/bases"),
			filepath.Join(moduleFolder(t, "sigs.k8s.io/karpenter@v1.14.0"), "pkg/apis/crds"),
		},
		ErrorIfCRDPathMissing: true,
		BinaryAssetsDirectory: testkit.Root("bin/tools"), ControlPlaneStartTimeout: 90 * time.Second,
		CRDInstallOptions: envtest.CRDInstallOptions{MaxTime: 90 * time.Second},
	}
	_, err := environment.Start()
	t.Cleanup(func() { testkit.Must(t, environment.Stop()) })
	testkit.Must(t, err)
	folder := t.TempDir()
	save(t, folder, "config", string(environment.KubeConfig))
	return func(objects string) string {
		return run(t, folder, objects, testkit.Root("bin/tools/kubectl"), "--kubeconfig=config", "--cache-dir=cache",
			"create", "--dry-run=server", "--validate=strict", "--warnings-as-errors", "-o", "yaml", "-f", "-")
	}
}

func TestAnAPIServerTakesTheObjects(t *testing.T) {
	create := startServer(t)
	result := testkit.NewAwkwardBag(t, t.TempDir()).Result
	testkit.Contains(t, create(write(t, "job", result)), "completions: 6", "parallelism: 4", "cpu: 1835m", "memory: 3092Mi", "instance-type: c7a.xlarge")
	testkit.Contains(t, create(write(t, "kueue", result)), "kind: ResourceFlavor", "nominalQuota: 7340m", "queue-name: my-bag", "kind: Job")
	testkit.Contains(t, create(write(t, "karpenter", result)), "kind: EC2NodeClass", "cpu: 8", "- on-demand", "kind: Job")

	// A mix with GPUs and a spot type, and more tasks than a Job may have without a limit on its failures.
	fleet := result.Status.Recommendation.Fleet
	fleet.Types = append(fleet.Types, fleet.Types[0])
	fleet.Types[1].InstanceType, fleet.Types[1].Plan, fleet.Types[1].MaxVMs, fleet.Job.Items, fleet.Job.GPUs = "g6.xlarge", v1alpha1.PlanSpot, 9000, 300_000, 1
	for _, format := range []string{"job", "kueue", "karpenter"} {
		testkit.Contains(t, create(write(t, format, result)), "g6.xlarge", "nvidia.com/gpu", "completions: 150000")
	}

	asked := testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "bag", `
emulation: {application: {command: [work], items: 100}, workers: {provider: Local, cpu: 300m}, sweep: {maxParallelism: 4, sampleItems: 10}}
simulation:
  workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}}]
  fleet: {whenFull: Queue, catalogue: {cloud: aws}}
  objectives: {maxMeanResponse: 1h}`)
	asked.Status = result.Status
	var next v1alpha1.Experiment
	testkit.Must(t, yaml.Unmarshal([]byte(create(write(t, "experiment", asked))), &next))
	testkit.Must(t, pipeline.Check(next.Spec))
	if w := pipeline.Shapes(*next.Spec.Emulation)[0].Workers; w.CPU.MilliValue() != 3670 || w.NodeSelector["node.kubernetes.io/instance-type"] != "c7a.xlarge" {
		t.Errorf("got %+v", w)
	}
}

func TestAPoolHasOnlyTheFieldsOfKubeVirt(t *testing.T) {
	result := testkit.NewAwkwardBag(t, t.TempDir()).Result
	var pool poolv1.VirtualMachinePool
	testkit.Must(t, yaml.UnmarshalStrict([]byte(write(t, "kubevirt", result)), &pool))
	if domain := pool.Spec.VirtualMachineTemplate.Spec.Template.Spec.Domain; *pool.Spec.Replicas != 2 || domain.CPU.Cores != 4 || domain.Memory.Guest.String() != "8Gi" {
		t.Errorf("got %+v", pool.Spec)
	}
	result.Status.Catalogue.Cloud, result.Status.Recommendation.Fleet.Types[0].InstanceType, pool = v1alpha1.CloudKubeVirt, "u1.xlarge", poolv1.VirtualMachinePool{}
	testkit.Must(t, yaml.UnmarshalStrict([]byte(write(t, "kubevirt", result)), &pool))
	// KubeVirt refuses a VM that has both an instance type and a size of its own.
	if vm := pool.Spec.VirtualMachineTemplate.Spec; vm.Instancetype.Name != "u1.xlarge" || vm.Template.Spec.Domain.CPU != nil {
		t.Errorf("got %+v", vm)
	}
}
