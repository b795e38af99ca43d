package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Study answers the parts of one spec. It is safe for concurrent use.
type Study struct {
	spec       v1alpha1.SimulationRunSpec
	runner     scenario.Runner
	designs    []scenario.Design
	objectives objectives

	// tunings holds a *tuned for each fleetKey.
	tunings sync.Map

	calibrating  sync.Mutex
	calibrations []v1alpha1.Calibration
}

// Load reads and checks everything that a spec names. A custom model replaces the profile's.
func Load(spec v1alpha1.SimulationRunSpec, files fs.FS, custom scenario.Model, threads int) (*Study, error) {
	s := &Study{spec: spec, runner: scenario.Runner{Spec: spec.Simulation, Threads: make(chan struct{}, threads)}}
	if err := s.loadProfiles(files, custom); err != nil {
		return nil, err
	}
	if first := s.runner.Profiles.First(); spec.Validation != nil && (first == nil || first.Fitted == nil) {
		return nil, fault.Invalidf("validation needs a profile, and cannot judge a custom model")
	}
	if spec.Fleet == nil && spec.Infrastructure == nil {
		return s, nil
	}
	s.designs = scenario.Designs(spec.Simulation)
	if spec.Seed == nil || spec.Rounds < 1 || slices.ContainsFunc(s.designs, lacksDefaults) {
		return nil, fault.Invalidf("the spec lacks its defaults or breaks its schema: set seed, rounds, fleet.maxTasksPerVM, fleet.maxSize and each VM type's cores and speed")
	}
	var err error
	if s.runner.Workload, err = workload.LoadAt(spec.Workload, workload.Options{StartTime: spec.StartTime, RequestedTimes: workload.Backfills(spec.Simulation)}, spec.Duration.Value(), files); err != nil {
		return nil, err
	}
	if err := s.checkSources(); err != nil {
		return nil, err
	}
	if err := s.checkShapes(); err != nil {
		return nil, err
	}
	// A real run begins empty and ends. It is one stream of requests, whose unmeasured items take many rounds to average.
	if s.runner.Compared = spec.Validation != nil && spec.Validation.Measured != nil; s.runner.Compared {
		s.runner.Workload.End()
		s.runner.SameArrivals = s.runner.Profiles.First().Sampled() != nil
	}
	if spec.Infrastructure != nil {
		if err := s.loadInfrastructure(files); err != nil {
			return nil, err
		}
	}
	if err := s.checkPolicies(); err != nil {
		return nil, err
	}
	if s.objectives = objectivesOf(spec.Simulation); len(s.objectives) > 0 {
		s.runner.Workload.Cover(s.scalingCycle())
	}
	return s, nil
}

// scalingCycle returns the seconds after which the longest schedule of scaling repeats, or zero.
func (s *Study) scalingCycle() (seconds float64) {
	for i := range s.designs {
		seconds = max(seconds, s.designs[i].Config(1).Cycle().Seconds())
	}
	return seconds
}

func lacksDefaults(d scenario.Design) bool {
	return d.Fleet.MaxTasksPerVM < 1 || len(d.Fleet.Sizes) == 0 && d.Fleet.MaxSize < 1 ||
		slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return t.Cores < 1 || t.Speed <= 0 }) ||
		!slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return t.Count == 0 && !t.Fallback })
}

// OnRun names a function that is told of each run of a fleet, from any goroutine.
func (s *Study) OnRun(ran func()) { s.runner.Ran = ran }

// Join makes this process a member of a team.
func (s *Study) Join(team scenario.Team) { s.runner.Team = team }

// Answer works out a part that Assemble asked for.
func (s *Study) Answer(ctx context.Context, name string) (json.RawMessage, error) {
	var p part
	if err := json.Unmarshal([]byte(name), &p); err != nil {
		return nil, fmt.Errorf("reading the name of part %q: %w", name, err)
	}
	if team := s.runner.Team; team != nil {
		if member, _ := team.Place(); member > 0 && (p.Kind == partInputs || !s.runner.Random(&s.designs[p.Design])) {
			return nil, nil
		}
	}
	a, err := s.answer(ctx, p)
	if err != nil {
		return nil, err
	}
	return json.Marshal(a)
}

func (s *Study) answer(ctx context.Context, p part) (a answer, err error) {
	if err := s.calibrate(ctx); err != nil {
		return a, err
	}
	if p.Kind == partInputs {
		return s.describeInputs()
	}
	c := scenario.Case{VMs: p.VMs, Design: &s.designs[p.Design], LoadFactor: p.LoadFactor, RuntimeFactor: p.RuntimeFactor, WarmUp: p.WarmUp}
	switch p.Kind {
	case partSearch:
		search := s.newProber(c, p.TrustModel)
		if a.VMs, err = search.smallest(ctx); err == nil && a.VMs > 0 && !p.TrustModel {
			a.Cheapest, err = search.cheapest(ctx, a.VMs)
		}
	case partPeriods:
		a.Periods, err = s.periods(ctx, c)
	case partScenario:
		a.Outcome, err = s.evaluate(ctx, c)
		if errors.Is(err, fleet.ErrOverwhelmed) && len(c.Design.Fleet.Sizes) == 0 && c.VMs < c.Design.LargestSize() {
			return answer{Overwhelmed: true}, nil
		}
	case partWhatIf:
		if a.Outcome, err = s.evaluate(ctx, c); errors.Is(err, fleet.ErrOverwhelmed) && len(s.objectives) > 0 {
			a.Outcome, err = scenario.Outcome{}, nil
			a.Outcome.MeetsObjectives = new(false)
		}
		if err == nil && len(s.objectives) > 0 {
			a.VMs, err = s.newProber(c, false).smallest(ctx)
		}
		a.Outcome.Infrastructure, a.Outcome.BySource = nil, nil // they would only swell the answer
	case partHeadroom:
		a.Headroom, err = s.headroom(ctx, c)
	case partTimeSeries:
		if err = s.tune(ctx, &c); err == nil {
			a.Points, err = s.runner.Follow(ctx, c, p.Interval, p.Points)
		}
	default:
		err = fmt.Errorf("unknown kind of part %q", p.Kind)
	}
	return a, err
}

// evaluate runs a case, and with a model runs it again on the same arrivals at each end of the model's interval.
func (s *Study) evaluate(ctx context.Context, c scenario.Case) (scenario.Outcome, error) {
	if err := s.tune(ctx, &c); err != nil {
		return scenario.Outcome{}, err
	}
	outcome, err := s.runner.Run(ctx, c)
	if err != nil {
		return outcome, err
	}
	if len(s.runner.Profiles) > 0 && c.Design.HasFleet() {
		if err := s.addEnds(ctx, c, &outcome); err != nil {
			return outcome, err
		}
	}
	if len(s.objectives) > 0 {
		outcome.MeetsObjectives = new(len(s.objectives.missedBy(outcome)) == 0)
	}
	return outcome, nil
}

func (s *Study) addEnds(ctx context.Context, c scenario.Case, outcome *scenario.Outcome) error {
	c.Bound = scenario.Faster
	faster, err := s.runner.Run(ctx, c)
	if err != nil {
		return err
	}
	c.Bound = scenario.Slower
	slower, err := s.runner.Run(ctx, c)
	if err != nil {
		return err
	}
	outcome.IfFaster, outcome.IfSlower = scenario.Ends(faster.Service, outcome.Service, slower.Service)
	outcome.SlowFallsBehind = slower.FallsBehind
	for i := range outcome.BySource {
		source := &outcome.BySource[i]
		_, worst := scenario.Ends(faster.BySource[i].Service, source.Service, slower.BySource[i].Service)
		if s.spec.Workload[i].Objectives != nil {
			source.IfSlower = worst
		} else if len(s.objectives) > 0 {
			source.IfSlower = &v1alpha1.Service{AcceptanceRatio: worst.AcceptanceRatio}
		}
	}
	return nil
}

// Record writes the first round of each scenario.
func (s *Study) Record(ctx context.Context, scenarios []v1alpha1.Scenario, records *scenario.Records) error {
	if err := s.calibrate(ctx); err != nil {
		return err
	}
	for _, tried := range scenarios {
		i := slices.IndexFunc(s.designs, func(d scenario.Design) bool { return d.Name(tried.VMs) == tried.Name })
		if i < 0 || tried.VMs < 1 {
			return fault.Invalidf("scenario %s is not one of this spec's", tried.Name)
		}
		if err := s.runner.Record(ctx, scenario.Case{VMs: tried.VMs, Design: &s.designs[i], Tuning: tried.Tuning, WarmUp: tried.WarmUpSeconds}, records); err != nil {
			return err
		}
	}
	return records.Flush()
}

func (s *Study) describeInputs() (a answer, err error) {
	if s.spec.Validation != nil {
		if a.Checks, err = s.checkProfiles(); err != nil {
			return a, err
		}
	}
	warn := func(applies bool, warning string) {
		if applies {
			a.Warnings = append(a.Warnings, warning)
		}
	}
	s.describeProfiles(&a)
	if s.runner.Topology != nil {
		s.describeInfrastructure(&a)
	}
	if len(s.designs) > 0 {
		a.Traces = s.runner.Workload.Traces()
		warn(s.spec.Rounds == 1 && slices.ContainsFunc(s.designs, func(d scenario.Design) bool { return s.runner.Random(&d) }),
			"a single round gives no confidence interval; raise rounds")
	}
	if s.spec.Fleet != nil {
		a.Warnings = slices.Concat(a.Warnings, s.warningsAboutTypes(), s.warningsAboutSources(), s.warningsAboutPolicies(), s.warningsAboutBackfill(),
			s.runner.Workload.Warnings(), s.runner.Workload.PeriodWarnings(s.scalingCycle()))
		clock := s.runner.Workload.ClockWarning(s.scalingCycle() > 0)
		warn(clock != "", clock)
		waits := slices.ContainsFunc(s.designs, func(d scenario.Design) bool { return d.Fleet.WhenFull == v1alpha1.WhenFullQueue })
		warn(waits && len(s.objectives) > 0 && !s.runner.Workload.GoesOn() && !slices.ContainsFunc(s.objectives, func(o objective) bool { return o.name != acceptanceObjective }),
			"the load is a batch with no time limit, so any fleet finishes it eventually; set a limit with maxMeanResponse or a deadline")
		a.Assumptions, a.Recorded = slices.Concat(s.runner.Workload.Assumptions(), describeSample(a.Bags), s.describeSmallWorkers()), s.runner.Workload.RecordedPeriod() > 0
	}
	return a, nil
}
