package simulator_test

import (
	"fmt"
	"testing"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func TestAWrongInfrastructureIsRefusedByNameBeforeItRuns(t *testing.T) {
	const (
		start  = "{name: go, at: 0s, startVM: {name: vm, cpuLoad: {constant: 1}}}"
		booted = "bootWorkflow: w, workflows: [{name: v, phases: [{delaySeconds: {constant: 1}, holding: {pool: a}}]}, {name: w, phases: "
	)
	for want, c := range map[string]struct{ hardware, rest string }{
		"cycle: a -> b -> a":                      {"", "timeline: [{name: a, after: {event: b}, powerOn: {host: node}}, {name: b, after: {event: a}, powerOn: {host: node}}]"},
		"event a comes after b, which is unknown": {"", "timeline: [{name: a, after: {event: b}, powerOn: {host: node}}]"},
		"event a: VM other is unknown":            {"", "timeline: [" + start + ", {name: a, at: 1s, stopVM: {name: other}}]"},
		"application vm is unknown":               {"", "timeline: [" + start + ", {name: a, at: 1s, stopApplication: {name: vm}}]"},
		"copies of node end with node-1":          {"", "timeline: [{name: a, at: 0s, powerOff: {host: node-2}}]"},
		"name one, such as node-0":                {"", "timeline: [" + start + ", {name: a, at: 1s, migrateVM: {name: vm, to: node}}]"},
		"VM vm has more cores or memory":          {"", "timeline: [{name: a, at: 0s, startVM: {name: vm, memory: 999999Ti, cpuLoad: {constant: 1}}}]"},
		"the phases take no time":                 {"", "timeline: [{name: a, at: 0s, startVM: {name: vm, cpuLoad: {repeat: true, phases: [{duration: 0s, load: 1}]}}}]"},
		"missing.csv":                             {"", "timeline: [{name: a, at: 0s, startVM: {name: vm, cpuLoad: {series: {path: missing.csv}}}}]"},
		"skipEvents: timeline event x":            {"", "variants: [{name: a, skipEvents: [x]}]"},
		"variant a sets fields of a fleet":        {"", "variants: [{name: a, placement: Greedy}]"},
		"cycle: w -> w":                           {booted + "[{call: w}]}]", ""},
		"node/a -> node/a":                        {booted + "[{call: v, holding: {pool: a}}]}]", ""},
		"node has no disks":                       {booted + "[{ioMegabytes: {constant: 1}}]}]", ""},
		"fewer tokens in pool a":                  {booted + "[{call: v, holding: {pool: a, tokens: 2}}]}]", ""},
		"images is not one of the servers":        {booted + "[{transferMegabytes: {constant: 1}, from: images}]}]", ""},
		"stream s makes over":                     {booted + "[{call: v}]}], streams: [{name: s, workflow: w, interarrival: {constant: 0}}]", ""},
		"location hall is neither":                {"racks: [{name: r, location: hall}]", ""},
		"no links lead from data centre d-0":      {"dataCentres: [{name: d, count: 2}]", ""},
		"node-1 has the name of a copy of node":   {"servers: [{name: node-1}]", ""},
		"server s makes 10000000000 copies":       {"racks: [{name: r, count: 100000}], servers: [{name: s, location: r, count: 100000}]", ""},
		"detail: Each lists up to 200":            {"servers: [{name: s, count: 201, detail: Each}]", ""},
		"lengthen its interval":                   {"consolidation: {interval: 0.001ms}", ""},
	} {
		spec := specOf(t, "duration: 1h\ninfrastructure: {hosts: [{name: node, count: 2, cores: 1, memory: 1Gi, pools: [{name: a}]}], "+c.hardware+"}\n"+c.rest)
		_, err := simulator.New(spec, simulator.Options{Files: folder()})
		if testkit.Contains(t, fmt.Sprint(err), want); !fault.IsInvalid(err) {
			t.Errorf("%v does not blame the input", err)
		}
	}
}

func TestAStreamThatTakesNoTimeDoesNotHang(t *testing.T) {
	_, err := attempt(t, specOf(t, `
infrastructure:
	hosts: [{name: node, cores: 1, memory: 1Gi}]
	workflows: [{name: w, phases: [{delaySeconds: {constant: 0}}]}]
	streams: [{name: s, workflow: w, concurrency: [1]}]
duration: 1h`), simulator.Options{})
	testkit.Contains(t, fmt.Sprint(err), "did not advance the clock")
}
