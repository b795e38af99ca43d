package workerset

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/worker/provider"
)

const (
	stolenCPULimit = 0.05
	// clockRatioLimit is well beyond the error with which a guest measures its clock.
	clockRatioLimit = 1.02
)

// findings is what a run has learned about its workers.
type findings struct {
	mutex     *sync.Mutex
	workers   []v1alpha1.WorkerInfo
	warnings  []string
	discarded int32
}

func newFindings(earlier v1alpha1.EmulationResult, warnings []string) findings {
	return findings{&sync.Mutex{}, slices.Clone(earlier.Workers), slices.Clone(warnings), earlier.DiscardedRepetitions}
}

func (f *findings) index(name string) int {
	// Names alone are read, since other goroutines may be filling in the rest.
	for i := range f.workers {
		if f.workers[i].Name == name {
			return i
		}
	}
	return -1
}

// add may be called from several goroutines.
func (f *findings) add(info v1alpha1.WorkerInfo) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.index(info.Name) < 0 && len(f.workers) < provider.MaxDescribed {
		f.workers = append(f.workers, info)
	}
}

func (f *findings) observe(worker *deployer.Worker) {
	if i := f.index(worker.Info.Name); i >= 0 {
		Observe(&f.workers[i], worker)
	}
}

// Observe fills in what a session has shown of its worker.
func Observe(info *v1alpha1.WorkerInfo, worker *deployer.Worker) {
	beat, stolen := worker.Host()
	info.CPUModel, info.SoftwareEmulation = fmt.Sprintf("%.100s", beat.CPUModel), beat.SoftwareEmulation
	info.CPUMHz, info.Processor = beat.CPUMHz, fmt.Sprintf("%.40s", beat.Processor)
	info.StolenCPURatio = math.Round(1000*stolen) / 1000
}

func (f *findings) warn(warning string) {
	if warning != "" && !slices.Contains(f.warnings, warning) {
		f.warnings = append(f.warnings, warning)
	}
}

// Warn adds a warning to the findings, where it outlasts the driver.
func (c *Set) Warn(warning string) { c.findings.warn(warning) }

// Findings returns what is known of the workers, and the warnings that were given.
func (c *Set) Findings() (workers []v1alpha1.WorkerInfo, discarded int32, warnings []string) {
	workers = slices.SortedFunc(slices.Values(c.findings.workers), func(a, b v1alpha1.WorkerInfo) int { return strings.Compare(a.Name, b.Name) })
	return workers, c.findings.discarded, slices.Clone(c.findings.warnings)
}

// Warnings returns the reasons that these workers give to distrust a profile.
func Warnings(workers []v1alpha1.WorkerInfo) []string {
	var warnings []string
	if i := slices.IndexFunc(workers, func(w v1alpha1.WorkerInfo) bool { return w.SoftwareEmulation }); i >= 0 {
		warnings = append(warnings, fmt.Sprintf("worker %s ran on a CPU emulated in software, so the timings say nothing about real VMs", workers[i].Name))
	}
	var robbed v1alpha1.WorkerInfo
	models := map[string]bool{}
	var clocks []int32
	for _, worker := range workers {
		if worker.StolenCPURatio > robbed.StolenCPURatio {
			robbed = worker
		}
		if worker.CPUModel != "" {
			models[worker.CPUModel] = true
		}
		if worker.CPUMHz > 0 && !worker.SoftwareEmulation {
			clocks = append(clocks, worker.CPUMHz)
		}
	}
	if robbed.StolenCPURatio > stolenCPULimit {
		warnings = append(warnings, fmt.Sprintf("the hypervisor gave %.0f%% of worker %s's CPU time to others; use dedicatedCPUs or a quieter node",
			100*robbed.StolenCPURatio, robbed.Name))
	}
	if len(models) > 1 {
		warnings = append(warnings, fmt.Sprintf("the workers have different CPUs (%s); pin them to one kind with nodeSelector",
			strings.Join(slices.Sorted(maps.Keys(models)), "; ")))
	} else if len(clocks) > 0 && float64(slices.Max(clocks)) > clockRatioLimit*float64(slices.Min(clocks)) {
		warnings = append(warnings, fmt.Sprintf("the workers show one CPU model, but their hosts run at %d to %d MHz; pin them to one kind with nodeSelector",
			slices.Min(clocks), slices.Max(clocks)))
	}
	return warnings
}
