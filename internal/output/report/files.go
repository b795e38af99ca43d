package report

import (
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/export"
)

// file is what one format of "emusim export" prints.
type file struct {
	export.Format
	export.File
}

func (s *subject) offers() section {
	out := section{Title: "The types that were compared", Lead: "Most types are ruled out by arithmetic. Each cost is " + s.period() + "."}
	out.list(s.tables.Offers())
	return out
}

// files leaves out the formats that cannot express the answer, and the values of env, which may be secret.
func (s *subject) files() (all []file) {
	if s.chosen == nil {
		return nil
	}
	object := s.object
	if experiment, ok := object.(*v1alpha1.Experiment); ok && experiment.Spec.Emulation != nil {
		public := experiment.DeepCopy()
		for i := range public.Spec.Emulation.Application.Env {
			public.Spec.Emulation.Application.Env[i].Value = leftOut
		}
		public.Spec.Emulation.Workers.CloudInit, object = nil, public
	}
	for _, format := range export.Formats() {
		written, err := format.Write(object, export.Options{})
		if err != nil {
			continue
		}
		if strings.HasPrefix(written.Text, "#") {
			written.Notes = nil // they are among its comments
		}
		all = append(all, file{format, written})
	}
	return all
}
