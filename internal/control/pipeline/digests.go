package pipeline

import (
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/files"
)

// Digests fingerprint the files of each stage. That of a stage with no files is empty.
type Digests struct {
	Application, Profile, Simulation string
}

// Paths lists all the files that an Experiment names.
func Paths(spec v1alpha1.ExperimentSpec) (all []string) {
	digestWith(spec, func(paths []string) string {
		all = append(all, paths...)
		return ""
	})
	return all
}

// DigestFiles reads the files that an Experiment names.
func DigestFiles(spec v1alpha1.ExperimentSpec, source fs.FS) (digests Digests, err error) {
	digests = digestWith(v1alpha1.ExperimentSpec{Simulation: spec.Simulation}, func(paths []string) (sum string) {
		if err == nil {
			sum, err = files.Digest(source, paths)
		}
		return sum
	})
	if err == nil && spec.Emulation != nil {
		digests.Application, err = files.DigestApplication(source, spec.Emulation.Application)
	}
	return digests, err
}

// DigestClaim stands in for files that cannot be read with the name of the claim that holds them.
func DigestClaim(spec v1alpha1.ExperimentSpec) Digests {
	return digestWith(spec, func([]string) string { return string(spec.Data.PersistentVolumeClaim) })
}

func digestWith(spec v1alpha1.ExperimentSpec, digest func(paths []string) string) (d Digests) {
	of := func(paths []string) string {
		if len(paths) == 0 {
			return ""
		}
		return digest(paths)
	}
	if spec.Emulation != nil {
		d.Application = of(files.OfApplication(spec.Emulation.Application))
	}
	if spec.Simulation != nil {
		d.Profile = of(files.OfSimulation(v1alpha1.Simulation{Profile: spec.Simulation.Profile}))
		d.Simulation = of(files.OfSimulation(*spec.Simulation))
	}
	return d
}
