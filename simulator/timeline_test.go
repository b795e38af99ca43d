package simulator_test

import (
	"fmt"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// Each core of these hosts adds 50 W, and 1G of memory takes 10 s to migrate.
const twoHosts = `
infrastructure:
	hosts:
		- name: node
			count: 2
			detail: Each
			cores: 4
			memory: 8G
			nic: {megabytesPerSecond: 100}
			powerOnTime: 30s
			power: {idleWatts: 100, maxWatts: 300, offWatts: 10}
	energy: {pricePerKWh: 0.5, carbonGramsPerKWh: 400, pue: 1.5}
`

func TestMigrationPauseAndAPowerCycle(t *testing.T) {
	s := simulate(t, twoHosts+`
timeline:
	- {name: start, at: 0s, startVM: {name: a, cores: 2, memory: 2G, cpuLoad: {phases: [{duration: 300s, load: 1}, {duration: 100s, load: 0.5}]}}}
	- {name: drain, at: 100s, powerOff: {host: node-0}}
	- {name: pause, at: 200s, pauseVM: {name: a}}
	- {name: resume, after: {event: pause, delay: 200s}, resumeVM: {name: a}}
	- {name: back, after: {event: drain, delay: 400s}, powerOn: {host: node-0}}
	- {name: home, after: {event: back}, migrateVM: {name: a, to: node-0}}
duration: 1000s`).Scenarios[0]
	got := s.Infrastructure
	for event, want := range map[string]float64{"drain": 120, "resume": 400, "back": 550, "home": 570} {
		testkit.Near(t, event, endOf(t, got, event), want, listed)
	}
	// The VM wants two cores until 500 s, less its pause, and one until 600 s.
	testkit.Near(t, "the VM", joulesOf(t, got.Energy.ByVM, "a"), 300*100+100*50, listed)
	testkit.Near(t, "node-0", joulesOf(t, got.Energy.ByHost, "node-0"), 600*100+400*10+120*100+30*50, listed)
	const kWh = (64000 + 100000 + 35000) / joulesPerKWh
	testkit.Near(t, "energy", s.EnergyKWh.Mean, kWh, exact)
	testkit.Near(t, "cost", got.Energy.Cost.Mean, kWh*1.5*0.5, listed)
	testkit.Near(t, "carbon", got.Energy.CarbonKg.Mean, kWh*1.5*0.4, listed)
	testkit.Near(t, "hosts on", got.MeanHostsOn.Mean, 1.6, listed)
}

func TestAnApplicationWaitsForRoomAndAKilledVMPaysUntilItsEnd(t *testing.T) {
	result := simulate(t, twoHosts+`
timeline:
	- {name: first, at: 0s, startApplication: {name: shop, vms: [{name: web, count: 2, memory: 4G, cpuLoad: {constant: 1}}, {name: db, memory: 4G, cpuLoad: {constant: 0.5}}]}}
	- {name: second, at: 10s, startVM: {name: big, memory: 8G, cpuLoad: {constant: 1}}}
	- {name: close, at: 50s, stopApplication: {name: shop}}
	- {name: cut, at: 77s, powerOff: {host: node, force: true}}
	- {name: late, at: 80s, migrateVM: {name: big}}
duration: 100s`)
	got := result.Scenarios[0].Infrastructure
	testkit.Near(t, "the wait", endOf(t, got, "second"), 50, listed)
	testkit.Near(t, "web", joulesOf(t, got.Energy.ByVM, "web"), 2*50*50, listed)
	testkit.Near(t, "big", joulesOf(t, got.Energy.ByVM, "big"), 27*50, listed)
	if got.UnplacedVMs.Mean != 1 || got.LostVMs.Mean != 1 {
		t.Errorf("got %+v", got)
	}
	warns(t, result.Warnings, "did not allow them: late", "wait for a host with room")
}

func TestPlacementsAsVariants(t *testing.T) {
	result := simulate(t, `
infrastructure:
	hosts:
		- {name: a, cores: 8, memory: 8Gi, power: &power {idleWatts: 0, maxWatts: 8}}
		- {name: b, cores: 8, memory: 8Gi, power: *power}
		- {name: c, cores: 8, memory: 8Gi, power: *power}
	vcpusPerCore: 1
timeline:
	- {name: a, at: 0s, startVM: {name: a, host: a, cores: 2, cpuLoad: {constant: 0}}}
	- {name: b, at: 0s, startVM: {name: b, host: b, cores: 5, cpuLoad: {constant: 0}}}
	- {name: probe, at: 0s, startVM: {name: probe, cpuLoad: {constant: 1}}}
variants: [{name: a, hostPlacement: FirstFit}, {name: b, hostPlacement: BestFit}, {name: c}]
duration: 100s`)
	for _, s := range result.Scenarios {
		testkit.Near(t, "host "+s.Name, joulesOf(t, s.Infrastructure.Energy.ByHost, s.Name), 100, listed)
	}
}

// The review at 100 s empties node-1, which is off from 110 s. That at 400 s sees a load of 1, and
// wakes it; the VM leaves at 430 s and arrives at 440 s.
func TestConsolidationEmptiesAndWakesAHost(t *testing.T) {
	got := hardwareOf(t, twoHosts+`	consolidation: {interval: 100s}
timeline:
	- {name: start, at: 0s, startVM: {name: a, count: 2, cores: 2, memory: 1G, cpuLoad: {phases: [{duration: 300s, load: 0.25}, {duration: 1h, load: 1}]}}}
duration: 1000s`)
	testkit.Near(t, "migrations", got.Migrations.Mean, 2, 0)
	testkit.Near(t, "hosts on", got.MeanHostsOn.Mean, 2-0.29, listed)
	testkit.Near(t, "node-1", joulesOf(t, got.Energy.ByHost, "node-1"), 710*100+290*10+110*25+560*100, listed)
}

func TestPowerModels(t *testing.T) {
	for power, want := range map[string]float64{
		"table: [100, 180, 200]": 140,
		"measured: [{load: 0.2, watts: 135}, {load: 0.2, watts: 145}, {load: 0.9, watts: 280}]": 150,
	} {
		got := simulate(t, fmt.Sprintf(`
infrastructure: {hosts: [{name: node, cores: 4, memory: 8Gi, power: {%s}}]}
timeline: [{name: start, at: 0s, startVM: {name: a, cpuLoad: {constant: 1}}}]
duration: 1h`, power))
		testkit.Near(t, power, got.Scenarios[0].EnergyKWh.Mean, want/1000, exact)
	}
}

func TestARecordedLoadHoldsBetweenSamples(t *testing.T) {
	const spec = twoHosts + "timeline: [{name: start, at: 0s, startVM: {name: a, cpuLoad: {series: {path: load.txt}, repeat: %v}}}]\nduration: 750s"
	once := simulate(t, fmt.Sprintf(spec, false), "load.txt", "100\n20\n")
	testkit.Near(t, "once", joulesOf(t, once.Scenarios[0].Infrastructure.Energy.ByVM, "a"), 300*50+300*10, listed)
	warns(t, once.Warnings, "VM a ran beyond the end of its series")
	testkit.Near(t, "repeated", joulesOf(t, hardwareOf(t, fmt.Sprintf(spec, true), "load.txt", "100\n20\n").Energy.ByVM, "a"), 450*50+300*10, listed)
}
