package cli

import (
	"os"
	"path/filepath"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kinds"
)

func churns(object kinds.Object) bool {
	run, ok := object.(*v1alpha1.EmulationRun)
	return ok && run.Spec.Churn != nil
}

func (f runFlags) eventsFile(object kinds.Object) string {
	return filepath.Join(f.records, object.GetName()+"-"+exchange.EventsKey)
}

// saveEvents replaces a run's event record in one step, so that the file is whole however the run ends.
func (f runFlags) saveEvents(run *v1alpha1.EmulationRun, record []byte) error {
	if f.records == "" {
		return nil
	}
	name := f.eventsFile(run)
	if err := os.WriteFile(name+".part", record, 0o644); err != nil {
		return err
	}
	return os.Rename(name+".part", name)
}
