// Package export writes a recommended fleet, and the job of its bag, as the configuration of a scheduler or a cloud.
package export

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/model/machine"
)

// Options are what a result may not say.
type Options struct {
	// Image holds the program, and Claim is the PersistentVolumeClaim with its files.
	Image, Claim string
	// Command takes the place of the application's.
	Command []string
}

// File is one export.
type File struct {
	Text string
	// Notes say what the user must still fill in, and what the target cannot express.
	Notes []string
}

// Format is a target.
type Format struct {
	Name, About string
	write       func(*plan) (string, error)
}

// Formats lists all of them.
func Formats() []Format {
	return []Format{
		{"job", "a Kubernetes Indexed Job", writeJob},
		{"kueue", "Kueue's flavor and queues, and the Job", writeKueue},
		{"karpenter", "a Karpenter NodePool, and the Job", writeKarpenter},
		{"kubevirt", "a KubeVirt VirtualMachinePool", writePool},
		{"slurm", "a Slurm job array, with its node lines", writeSlurm},
		{"aws-batch", "AWS Batch's environment, queue, job definition and jobs", writeBatch},
		{"parallel", "a script for GNU parallel", writeParallel},
		{"experiment", "an Experiment that measures the types that are worth it", writeExperiment},
	}
}

// plan is a recommendation, and all that goes into its files.
type plan struct {
	Options
	v1alpha1.ResolvedFleet
	object kinds.Object
	// name is valid in every target.
	name   string
	answer string
	list   v1alpha1.CatalogueResult
	// emulation is empty for a result that has none.
	emulation v1alpha1.Emulation
	notes     []string
	// maxListLength is the room that the target has for a list of tasks.
	maxListLength int
}

// Write returns the file of a finished object.
func (f Format) Write(object kinds.Object, options Options) (File, error) {
	status := kinds.StatusOf(object)
	switch r := status.Recommendation; {
	case r == nil:
		return File{}, fault.Invalidf("%s has no recommendation; it must be a finished Experiment or SimulationRun with objectives", kinds.Describe(object))
	case r.VMs == 0:
		return File{}, fault.Invalidf("%s has no fleet to export, since %s", kinds.Describe(object), r.Message)
	case r.Fleet == nil || len(r.Fleet.Types) == 0:
		return File{}, fault.Invalidf("%s was worked out by an earlier release, which did not record the fleet's configuration; run it again", kinds.Describe(object))
	}
	p := &plan{
		Options: options, ResolvedFleet: *status.Recommendation.Fleet.DeepCopy(), object: object, name: label(object.GetName()),
		answer: status.Recommendation.Message, list: *cmp.Or(status.Catalogue, &v1alpha1.CatalogueResult{}), maxListLength: math.MaxInt,
	}
	if experiment, ok := object.(*v1alpha1.Experiment); ok && experiment.Spec.Emulation != nil {
		p.emulation = *experiment.Spec.Emulation
	}
	p.findInstanceTypes()
	text, err := f.write(p)
	return File{text, p.notes}, err
}

// findInstanceTypes recognises a cloud's types by their names, where no catalogue was used.
func (p *plan) findInstanceTypes() {
	for i := range p.Types {
		t := &p.Types[i]
		if known, ok := catalogue.Known(t.Name); ok && t.InstanceType == "" && p.list.Name == "" {
			t.InstanceType, t.VCPUs, t.MemoryMiB, p.list.Cloud = v1alpha1.Name(known.Name), known.VCPUs, known.MemoryMiB, catalogue.CloudOf(t.Name)
			t.UsableMilliCPU, t.UsableMiB = known.UsableMilliCPU(), known.UsableMiB()
		}
	}
}

var notInLabels = regexp.MustCompile(`[^a-z0-9]+`)

// label leaves room for the index and the letters that a Job adds to the names of its pods.
func label(words ...string) string {
	const longest = 44
	name := strings.Trim(notInLabels.ReplaceAllString(strings.ToLower(strings.Join(words, "-")), "-"), "-")
	return cmp.Or(strings.TrimRight(name[:min(len(name), longest)], "-"), "bag")
}

// nameOf tells the objects of each type apart, where there are several.
func (p *plan) nameOf(index int) string {
	if len(p.Types) == 1 {
		return p.name
	}
	return fmt.Sprintf("%s-%d", p.name, index+1)
}

func (p *plan) note(applies bool, format string, args ...any) {
	if note := fmt.Sprintf(format, args...); applies && !slices.Contains(p.notes, note) {
		p.notes = append(p.notes, note)
	}
}

// heading is the answer and the notes as comments. Nothing in them can end its line.
func (p *plan) heading() string {
	var lines strings.Builder
	for _, line := range slices.Concat([]string{"For " + p.answer}, p.notes) {
		printable := strings.Map(func(r rune) rune {
			if r < ' ' || r > '~' && r != '±' && r != '×' {
				return ' '
			}
			return r
		}, line)
		lines.WriteString("# " + printable + ".\n")
	}
	return lines.String()
}

// needJob returns an error for a load that is not a bag.
func (p *plan) needJob() error {
	if p.Job == nil {
		return fault.Invalidf("%s has no bag to submit, which is a source with dispatch Pull and a fixed number of tasks or items; "+
			"--as karpenter, kueue or kubevirt write its fleet alone", kinds.Describe(p.object))
	}
	return nil
}

func (p *plan) tasks() int32 { return (p.Job.Items-1)/p.Job.ItemsPerTask + 1 }

// slots is how many tasks the whole fleet runs at once, and parallelism how many of the job's.
func (p *plan) slots() (slots int64) {
	for _, t := range p.Types {
		slots += int64(t.MaxVMs) * int64(t.TasksPerVM)
	}
	return slots
}

func (p *plan) parallelism() int32 {
	return int32(min(p.slots(), int64(p.tasks()), int64(cmp.Or(p.Job.MaxRunningTasks, p.tasks()))))
}

// share is what a task asks for, so that just the advised number fit a VM. Its memory is zero where nothing is known of that.
type share struct{ milliCPU, mebibytes int64 }

func shareOf(t v1alpha1.ResolvedType) share {
	return share{max(t.UsableMilliCPU/int64(t.TasksPerVM), 1), t.UsableMiB / int64(t.TasksPerVM)}
}

// request is the least share on any type.
func (p *plan) request() share {
	least := shareOf(p.Types[0])
	for _, t := range p.Types[1:] {
		own := shareOf(t)
		p.note(own != shareOf(p.Types[0]), "All tasks ask for the same, so some types of the mix may run more at once than was advised")
		least = share{min(least.milliCPU, own.milliCPU), min(least.mebibytes, own.mebibytes)}
	}
	if least.mebibytes == 0 && p.Job != nil {
		least.mebibytes = int64(machine.MemoryMargin * float64(p.Job.PeakMemoryMiB))
	}
	return least
}

// image returns the one that was asked for, or else the workers' own if it is of the right kind.
func (p *plan) image(provider v1alpha1.Provider, what string) string {
	const placeholder = "your-image"
	if workers := p.emulation.Workers; p.Image == "" && workers.Provider == provider && workers.Image != "" {
		return workers.Image
	}
	p.note(p.Image == "", "Replace %s with %s, or give --image", placeholder, what)
	return cmp.Or(p.Image, placeholder)
}

func (p *plan) noteSpot(how string) {
	p.note(slices.ContainsFunc(p.Types, func(t v1alpha1.ResolvedType) bool { return t.Plan == v1alpha1.PlanSpot }), "The cost is for spot VMs: %s", how)
}
