package jobs_test

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/jobs"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/provider"
)

// The test binary doubles as the agent.
func TestMain(m *testing.M) {
	if len(os.Args) == 1 || os.Args[1] != "serve" {
		os.Exit(m.Run())
	} else if err := agent.Main(os.Args[1:]); err != nil {
		panic(err)
	}
}

// configMaps plays the API server, and keeps every version that is written.
type configMaps struct {
	jobs.ConfigMaps
	roster  string
	written []map[string]string
}

func (c *configMaps) Get(_ context.Context, name string, _ metav1.GetOptions) (*corev1.ConfigMap, error) {
	if name == "roster" {
		return &corev1.ConfigMap{Data: map[string]string{exchange.WorkerStatusesKey: c.roster}}, nil
	}
	return &corev1.ConfigMap{}, nil
}

func (c *configMaps) Update(_ context.Context, next *corev1.ConfigMap, _ metav1.UpdateOptions) (*corev1.ConfigMap, error) {
	c.written = append(c.written, next.Data)
	return next, nil
}

func encoded(t *testing.T, value any) string {
	text, err := exchange.Encode(value)
	testkit.Must(t, err)
	return text
}

func filesOf(contents map[string]string) fstest.MapFS {
	files := fstest.MapFS{}
	for name, content := range contents {
		files[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return files
}

func startAgent(t *testing.T, config agent.Config) (address string) {
	self, err := os.Executable()
	testkit.Must(t, err)
	command := exec.Command(self, "serve", "-")
	stdin, inErr := command.StdinPipe()
	stdout, outErr := command.StdoutPipe()
	testkit.Must(t, errors.Join(inErr, outErr, command.Start()))
	t.Cleanup(func() { testkit.Must(t, errors.Join(stdin.Close(), command.Wait())) })
	config.Listen = "127.0.0.1:0"
	testkit.Must(t, json.NewEncoder(stdin).Encode(config))
	address, err = bufio.NewReader(stdout).ReadString('\n')
	testkit.Must(t, err)
	return strings.TrimSpace(address)
}

func TestADriverStoresAProfileThatASimulationCanRead(t *testing.T) {
	for _, sampling := range []string{"", ", sampleItems: 3"} {
		spec := testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "test", `
application: {command: [sh, -c, 'cat model "$@" && sleep $((5 * $#))e-2', sh, $(EMUSIM_ITEM_FILES)], itemFiles: {folder: in}, sharedInputs: [model]}
workers: {provider: Pod, image: render, cpu: 2, memory: 4Gi}
sweep: {parallelism: [1], maxConcurrency: 2, repetitions: 2, budget: 1h`+sampling+"}").Spec
		driver, agents, err := credentials.Issue()
		testkit.Must(t, err)
		mounted := map[string]string{exchange.SpecKey: encoded(t, spec), exchange.DriverKey: encoded(t, driver), "model": ""}
		for i := range 6 {
			mounted[fmt.Sprint("in/", i)] = ""
		}
		folder, worker := t.TempDir(), provider.Worker{Name: "pod", Address: startAgent(t, provider.AgentConfig(spec, agents, nil))}
		testkit.Must(t, os.CopyFS(folder, filesOf(mounted)))
		api := &configMaps{roster: encoded(t, []exchange.WorkerStatus{{Worker: worker}})}
		job := jobs.Driver{Pod: "driver", Record: "record", WorkerStatuses: "roster"}
		testkit.Must(t, job.Run(t.Context(), jobs.Environment{ConfigMaps: api, InputFolder: folder, DataFolder: folder, SecretFolder: folder}))

		var last exchange.Record
		forecast := false
		for _, data := range api.written {
			last, err = exchange.Decode[exchange.Record](data[exchange.RecordKey])
			testkit.Must(t, err)
			forecast = forecast || last.SecondsLeft > 0
		}
		if !last.Finished || last.Failure != nil || last.Done != 2 || last.SecondsLeft != 0 || !forecast || last.Result.SpentSeconds < 0.4 {
			t.Fatalf("got %+v, %v, and a forecast: %t", last, last.Failure, forecast)
		}
		model, err := profile.Load(v1alpha1.Profile{Path: exchange.ProfileKey, TasksPath: exchange.TasksKey, Model: v1alpha1.ModelAuto}, filesOf(api.written[len(api.written)-1]))
		testkit.Must(t, err)
		tasks := model.Tasks()
		shape := v1alpha1.WorkerShape{Cores: 2, MemoryMiB: 4096, Processor: last.Result.Workers[0].Processor}
		if (model.Sampled() != nil) != (sampling != "") || tasks.Items != 6 || *tasks.Worker != shape ||
			!slices.Equal(tasks.Times, last.Result.Tasks.Times) {
			t.Errorf("read back %+v", tasks)
		}
	}
}
