package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"emusim.io/emusim/internal/app/inprocess"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
)

// recordFiles names the files of an object's requests and leases.
func (f runFlags) recordFiles(object kinds.Object) (requests, leases string) {
	stem := filepath.Join(f.records, object.GetName())
	return stem + "-requests.csv", stem + "-leases.csv"
}

func (f runFlags) recorded(objects []kinds.Object) []kinds.Object {
	return slices.DeleteFunc(slices.Clone(objects), func(o kinds.Object) bool { return f.records == "" || !inprocess.SimulatesFleet(o) && !churns(o) })
}

// checkRecords refuses what would keep the records from being saved, before the work is done.
func (f runFlags) checkRecords(objects []kinds.Object) error {
	if f.records == "" {
		return nil
	}
	if objects = f.recorded(objects); len(objects) == 0 {
		return fault.Invalidf("--save-records: nothing in the file simulates a fleet or has churn")
	}
	if err := os.MkdirAll(f.records, 0o755); err != nil {
		return fault.Invalidf("--save-records: %w", err)
	}
	seen := map[string]bool{}
	for _, object := range objects {
		requests, leases := f.recordFiles(object)
		if churns(object) {
			requests, leases = f.eventsFile(object), ""
		}
		if seen[requests] {
			return fault.Invalidf("--save-records: two objects are named %s, and would write the same files", object.GetName())
		}
		seen[requests] = true
		if err := errors.Join(checkWritable("--save-records", requests), checkWritable("--save-records", leases)); err != nil {
			return err
		}
	}
	return nil
}

func (f runFlags) saveRecords(ctx context.Context, r *inprocess.Runner, objects []kinds.Object) error {
	for _, object := range f.recorded(objects) {
		if len(kinds.StatusOf(object).Scenarios) == 0 {
			continue
		}
		requestsName, leasesName := f.recordFiles(object)
		requests, err := os.Create(requestsName)
		if err != nil {
			return err
		}
		leases, err := os.Create(leasesName)
		if err == nil {
			err = errors.Join(r.WriteRecords(ctx, object, requests, leases), leases.Close())
		}
		if err = errors.Join(err, requests.Close()); err != nil {
			return err
		}
	}
	return nil
}
