package datacentre_test

import (
	"fmt"
	"os"
	"runtime"
	"syscall"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// deployment returns the 100-host example, with its racks, servers and clients multiplied and a VM on each host.
func deployment(b *testing.B, times int32) v1alpha1.Simulation {
	text, err := os.ReadFile(testkit.Root("examples/datacentre/deployment.yaml"))
	testkit.Must(b, err)
	objects, err := manifest.Parse("the example", text)
	testkit.Must(b, err)
	spec := objects[1].(*v1alpha1.SimulationRun).Spec.Simulation
	hardware := spec.Infrastructure
	hardware.Racks[0].Count *= times
	hardware.DataCentres[0].Switch.MegabytesPerSecond *= float64(times)
	for i := range hardware.Servers {
		hardware.Servers[i].Count *= times
	}
	hardware.Streams[0].Concurrency, hardware.WarmUp = []int32{60 * times}, ""
	spec.Timeline = []v1alpha1.TimelineEvent{{Name: "start", At: "0s", StartVM: &v1alpha1.TimelineVM{
		Component: v1alpha1.Component{Name: "vm", Count: 100 * times}, CPULoad: v1alpha1.CPULoad{Constant: new(v1alpha1.Share(0.5))},
	}}}
	return spec
}

// cpuSeconds is the time of this process alone, which others on the machine do not stretch.
func cpuSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	testkit.Must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

// BenchmarkDataCentre plays the same number of deployments on each size. It reports the time until
// the model is ready with its VMs placed, and all the memory that it ever allocates.
func BenchmarkDataCentre(b *testing.B) {
	var smallest float64
	for _, times := range []int32{1, 10, 100} {
		b.Run(fmt.Sprintf("%d-hosts", 100*times), func(b *testing.B) {
			spec, duration := deployment(b, times), 100*3600*kernel.Second/kernel.Time(times)
			for b.Loop() {
				var before, after runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&before)
				start, idle := time.Now(), cpuSeconds(b)
				plan, err := topology.Of(spec, nil)
				testkit.Must(b, err)
				var k kernel.Kernel
				d := datacentre.New(datacentre.Config{Topology: plan}, datacentre.Round{Duration: duration, Abort: func(err error) { b.Fatal(err) }}, &k)
				k.RunUntil(0)
				ready, used := time.Now(), cpuSeconds(b)
				k.Drain()
				events := float64(d.Close().Events)
				rate := events / (cpuSeconds(b) - used)
				if b.ReportMetric(rate, "events/cpu-s"); times == 1 {
					smallest = rate
				}
				b.ReportMetric(smallest/rate, "x-an-event-at-100")
				runtime.ReadMemStats(&after)
				b.ReportMetric(ready.Sub(start).Seconds()*1000, "ms-to-ready")
				b.ReportMetric((used-idle)*1000, "cpu-ms-to-ready")
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/(1<<20), "MiB")
				b.ReportMetric(float64(after.Mallocs-before.Mallocs)/events, "allocs/event")
			}
		})
	}
}
