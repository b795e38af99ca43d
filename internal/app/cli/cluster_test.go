package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/tools/clientcmd"
	clientcmdapi "k8s.io/client-go/tools/clientcmd/api"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

// startCluster runs a real API server, and gives the shell a kubeconfig whose context "work" has the namespace "studio".
func (s *shell) startCluster(others ...*apiextensionsv1.CustomResourceDefinition) client.Client {
	environment := &envtest.Environment{
		CRDDirectoryPaths: []string{testkit.Root("config/crd")}, BinaryAssetsDirectory: testkit.Root("bin/tools"),
		ControlPlaneStartTimeout: 90 * time.Second, UseExistingCluster: new(false), CRDs: others,
	}
	config, err := environment.Start()
	testkit.Must(s, err)
	s.Cleanup(func() { testkit.Must(s, environment.Stop()) })
	kubeconfig, err := clientcmd.Load(environment.KubeConfig)
	testkit.Must(s, err)
	current := kubeconfig.Contexts[kubeconfig.CurrentContext]
	kubeconfig.Contexts["work"] = &clientcmdapi.Context{Cluster: current.Cluster, AuthInfo: current.AuthInfo, Namespace: "studio"}
	testkit.Must(s, clientcmd.WriteToFile(*kubeconfig, filepath.Join(s.folder, "kubeconfig")))
	s.Setenv("KUBECONFIG", filepath.Join(s.folder, "kubeconfig"))

	scheme := runtime.NewScheme()
	testkit.Must(s, corev1.AddToScheme(scheme))
	testkit.Must(s, v1alpha1.AddToScheme(scheme))
	admin, err := client.New(config, client.Options{Scheme: scheme})
	testkit.Must(s, err)
	testkit.Must(s, admin.Create(s.Context(), &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: "studio"}}))
	return admin
}

// store creates an object with the status that it has, as finished.
func (s *shell) store(admin client.Client, object kinds.Object) {
	object.SetNamespace("studio")
	created, _ := object.DeepCopyObject().(client.Object)
	testkit.Must(s, admin.Create(s.Context(), created))
	object.SetResourceVersion(created.GetResourceVersion())
	conditions.Succeeded("done").Apply(kinds.RunStatusOf(object), 1, time.Now())
	testkit.Must(s, admin.Status().Update(s.Context(), object))
}

func TestReportFromACluster(t *testing.T) {
	s := newShell(t)
	admin := s.startCluster()
	text, err := os.ReadFile(testkit.Root("internal/output/report/testdata/experiment.yaml"))
	testkit.Must(t, err)
	objects, err := manifest.Parse("experiment", text)
	testkit.Must(t, err)
	x, _ := objects[0].(*v1alpha1.Experiment)
	s.store(admin, x)

	for _, args := range [][]string{{"render", "-n", "studio"}, {"emx/render", "--context", "work", "--kubeconfig", "kubeconfig"}} {
		page := s.run(0, append([]string{"report"}, args...)...)
		if testkit.Contains(t, page, "<h1>20 VMs of type small</h1>", "studio/render", "emusim 1.4.2"); strings.Contains(page, "swordfish") {
			t.Error("the report holds a value of env")
		}
	}
	s.run(2, "report", "render")
	testkit.Contains(t, s.stderr.String(), "render is not a file, nor an object of emusim in the namespace default")
	s.run(1, "report", "render", "-n", "studio", "--as", "nobody")
	testkit.Contains(t, s.stderr.String(), "forbidden")

	// Either kind of run, one with the other's profile, and one under the Experiment's name.
	measured := testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "render", "application: {command: [x]}\nworkers: {provider: Local}\nsweep: {parallelism: [1]}")
	measured.Status.Samples = x.Status.Samples
	s.store(admin, measured)
	day := testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "day", strings.Replace(priced, "path: profile.csv", "emulationRun: render", 1))
	day.Status.SimulationResult = x.Status.SimulationResult
	s.store(admin, day)
	testkit.Contains(t, s.run(0, "report", "day", "--context", "work"), "SimulationRun <b>day</b>", "within the 4 measured")
	testkit.Contains(t, s.run(0, "report", "emulationruns.emusim.io/render", "--context", "work"), "EmulationRun <b>render</b>", "Measurements and the model")
	s.run(2, "report", "render", "--context", "work")
	testkit.Contains(t, s.stderr.String(), "write experiment/render or emulationrun/render")

	// An edit that no operator has seen, through kubectl itself.
	x.Spec.Simulation.Duration = "48h"
	testkit.Must(t, admin.Update(t.Context(), x))
	self, err := os.Executable()
	testkit.Must(t, err)
	testkit.Must(t, os.Symlink(self, filepath.Join(s.folder, "kubectl-emusim")))
	t.Setenv("PATH", s.folder)
	t.Setenv(beCLI, "1")
	testkit.Contains(t, testkit.Succeed(t, testkit.Root("bin/tools/kubectl"), "emusim", "report", "emx/render", "-n", "studio"), "These results are for an earlier spec")
}
