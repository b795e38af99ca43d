package study

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Study answers the parts of one spec. It is safe for concurrent use.
type Study struct {
	spec    v1alpha1.SimulationRunSpec
	runner  scenario.Runner
	designs []scenario.Design
	judge   judge.Judge
	// market is nil without a catalogue. With one, spec has all its types.
	market *market

	// cuts holds a *knownCut for each cutKey, and changed a *scenario.Design for each changeKey.
	cuts, changed sync.Map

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
	s.judge = judge.New(&s.runner)
	s.runner.Judged = len(s.judge.Objectives) > 0
	if spec.Fleet == nil && spec.Infrastructure == nil {
		return s, nil
	}
	s.designs = scenario.Designs(spec.Simulation)
	if spec.Seed == nil || spec.Rounds < 1 || slices.ContainsFunc(s.designs, lacksDefaults) {
		return nil, fault.Invalidf("the spec lacks its defaults or breaks its schema: set seed, rounds, fleet.maxTasksPerVM, fleet.maxSize and each VM type's cores and speed")
	}
	var err error
	reading := workload.Options{StartTime: spec.StartTime, RequestedTimes: workload.Backfills(spec.Simulation)}
	for _, t := range cmp.Or(spec.Fleet, &v1alpha1.Fleet{}).VMTypes {
		reading.VMCores = max(reading.VMCores, t.Cores)
	}
	if s.runner.Workload, err = workload.LoadAt(spec.Workload, reading, spec.Duration.Value(), files); err != nil {
		return nil, err
	}
	if spec.Fleet != nil && spec.Fleet.Catalogue != nil {
		if err := s.loadCatalogue(files); err != nil {
			return nil, err
		}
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
	if s.runner.Judged {
		s.runner.Workload.Cover(scenario.Fleets(s.designs))
	}
	return s, s.checkLimits()
}

func lacksDefaults(d scenario.Design) bool {
	return d.Fleet.MaxTasksPerVM < 1 || len(d.Fleet.Sizes) == 0 && d.Fleet.MaxSize < 1 ||
		slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return t.Cores < 1 || t.Speed <= 0 }) ||
		!slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return t.Count == 0 && !t.Fallback })
}

// Join makes this process a member of a team.
func (s *Study) Join(team scenario.Team) { s.runner.Team = team }

// Answer works out a part that Assemble asked for.
func (s *Study) Answer(ctx context.Context, name string) (json.RawMessage, error) {
	var p part
	if err := json.Unmarshal([]byte(name), &p); err != nil {
		return nil, fmt.Errorf("reading the name of part %q: %w", name, err)
	}
	if team := s.runner.Team; team != nil {
		if member, _ := team.Place(); member > 0 && !s.hasRoundsToShare(p) {
			return nil, nil
		}
	}
	a, err := s.answer(ctx, p)
	if err != nil {
		return nil, err
	}
	return json.Marshal(a)
}

func (s *Study) hasRoundsToShare(p part) bool {
	if p.Kind == partInputs || p.Kind == partFirstTasks || p.Kind == partShortlist {
		return p.Kind == partShortlist // some of its types may be spot
	}
	d := s.designOf(p)
	return s.runner.Random(d) || s.runner.EndsByLuck(d)
}

func (s *Study) answer(ctx context.Context, p part) (a answer, err error) {
	if err := s.calibrate(ctx); err != nil {
		return a, err
	}
	if p.Kind == partInputs {
		return s.describeInputs()
	}
	if p.Kind == partShortlist {
		return s.market.shortlist(ctx)
	}
	c := scenario.Case{VMs: p.VMs, Design: s.designOf(p), Tuning: p.Tuning, LoadFactor: p.LoadFactor, RuntimeFactor: p.RuntimeFactor, WarmUp: p.WarmUp, Billed: p.Billed}
	switch p.Kind {
	case partSearch:
		return s.search(ctx, c)
	case partScenario:
		return s.scenario(ctx, c, p)
	case partWhatIf:
		return s.whatIf(ctx, c)
	case partSaving:
		return s.saving(ctx, c, p)
	case partRearranged:
		return s.rearranged(ctx, c)
	case partFirstTasks:
		a.Bag = &bag{ResolvedJob: s.firstTasks(c)}
	case partCertainty:
		a.Certainty, err = s.certainty(ctx, c, p.Confidence)
	case partDoubts:
		a.VMs, a.Doubts, err = s.doubts(ctx, c)
	case partPeriods:
		a.Periods, err = s.periods(ctx, c)
	case partHeadroom:
		a.Headroom, err = s.headroom(ctx, c)
	case partTimeSeries:
		a.Points, err = s.runner.Follow(ctx, c, p.Interval, p.Points)
	default:
		err = fmt.Errorf("unknown kind of part %q", p.Kind)
	}
	return a, err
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
		c := scenario.Case{VMs: tried.VMs, Design: &s.designs[i], Tuning: tried.Tuning, WarmUp: tried.WarmUpSeconds}
		if s.runner.HasBatchBeside() && tried.PeriodSeconds > s.runner.Workload.Period() {
			c.Billed = tried.PeriodSeconds
		}
		if err := s.runner.Record(ctx, c, records); err != nil {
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
	a.Rule, a.Bags, a.Calibrations = s.judge.Rule, s.estimateBags(), s.calibrations
	in := explain.Inputs{Spec: s.spec, Runner: &s.runner, Designs: s.designs, Rule: a.Rule, Bags: a.Bags, Calibrations: a.Calibrations}
	a.Findings = in.Findings()
	if s.runner.Topology != nil {
		a.PowerFits = s.powerFits()
	}
	if len(s.designs) > 0 {
		a.Traces = s.runner.Workload.Traces()
	}
	if s.spec.Fleet == nil {
		return a, nil
	}
	if load := s.runner.Workload; s.runner.HasBatchBeside() && load.Period() < scenario.ShortestTerm && scenario.WeighReservations(s.designs) {
		a.Billed = load.Whole(scenario.ShortestTerm)
		a.Findings = append(a.Findings, explain.BilledForATerm(a.Billed)...)
	}
	a.Recorded, a.Rearrangements = s.runner.Workload.RecordedPeriod() > 0, s.rearrangements()
	a.Bag, a.Machines = s.firstBag(), map[v1alpha1.Name]v1alpha1.ResolvedVM{}
	for i := 0; s.market == nil && i < len(s.designs); i++ {
		for _, t := range s.designs[i].Types {
			a.Machines[t.Name] = s.resolvedVM(t.VMType)
		}
	}
	for _, t := range s.spec.Fleet.VMTypes {
		if in.UnlikeWorkers(t) != "" {
			a.UnlikeWorkers = append(a.UnlikeWorkers, t.Name)
		}
	}
	return a, nil
}
