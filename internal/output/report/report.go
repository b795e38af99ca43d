// Package report writes results as one HTML file that needs no network and no script. It says
// only what the status bears out, and where the status is silent it says so.
package report

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/table"
)

var (
	//go:embed report.html.tmpl
	layout string
	//go:embed report.css
	style string
)

// Result is an object with its status.
type Result struct {
	Object kinds.Object
	// Profile is the table that the object names by a path or a run, where the caller has it.
	Profile []v1alpha1.Sample
	// Tasks go with it, and may be nil.
	Tasks *v1alpha1.TaskProfile
}

// Write writes the report of some results, in their order.
func Write(w io.Writer, results ...Result) error {
	// It is parsed here, since at start-up every other command would pay for it.
	document, err := template.New("report").Parse(layout)
	if err != nil {
		return err
	}
	var pages []page
	for _, result := range results {
		p, err := newSubject(result).page()
		if err != nil {
			return err
		}
		pages = append(pages, p)
	}
	return document.Execute(w, struct {
		Style template.CSS
		Pages []page
	}{template.CSS(style), pages})
}

// subject is a result of any kind, in one form.
type subject struct {
	v1alpha1.ExperimentStatus
	churn  *v1alpha1.ChurnResult
	object kinds.Object
	state  conditions.State
	// stale is set when the spec was edited after the status was written.
	stale bool
	// settled is set when the status is the finished result of this very spec.
	settled bool
	// asked and askedChurn are of the spec. They are empty unless settled, since the figures may be another spec's.
	asked      v1alpha1.Simulation
	askedChurn v1alpha1.Churn
	// cells and tasks are the profile, wherever it came from. Of several shapes it is the recommended one's, or else the first's.
	cells []v1alpha1.Sample
	tasks *v1alpha1.TaskProfile
	shape v1alpha1.Name
	// chosen is the recommended fleet, and closest the one that comes nearest where none is. Both are nil unless settled.
	chosen, closest *v1alpha1.Scenario
	tables          table.Simulation
}

func newSubject(result Result) *subject {
	s := &subject{ExperimentStatus: kinds.StatusOf(result.Object), object: result.Object, stale: kinds.IsStale(result.Object)}
	s.state, s.cells, s.churn = conditions.Of(s.RunStatus), s.Samples, kinds.ChurnOf(s.object)
	s.tasks, s.settled = s.Tasks, s.state.Completed() && !s.stale
	if len(s.Shapes) > 0 {
		s.shape = s.Shapes[0].Name
	}
	if !s.settled {
		s.tables = table.OfSimulation(s.SimulationResult, s.asked, "")
		return s
	}
	s.asked = orNone(kinds.SimulationOf(s.object))
	if run, ok := s.object.(*v1alpha1.EmulationRun); ok {
		s.askedChurn = orNone(run.Spec.Churn)
	}
	if len(s.cells) == 0 && s.asked.Profile != nil {
		s.cells, s.tasks = profile.Merge(s.asked.Profile.Samples, result.Profile), cmp.Or(s.asked.Profile.Tasks, result.Tasks)
	}
	if r := s.Recommendation; r != nil && r.Scenario != "" {
		s.chosen = s.scenario(r.Scenario)
	} else if r != nil && r.Closest != "" {
		s.closest = s.scenario(r.Closest)
	}
	s.tables = table.OfSimulation(s.SimulationResult, s.asked, table.Highlight(s.Recommendation))
	for _, t := range orNone(s.asked.Fleet).VMTypes {
		if s.chosen != nil && s.chosen.VMType == t.Name {
			s.takeProfileOf(t)
		}
	}
	return s
}

func (s *subject) takeProfileOf(t v1alpha1.VMType) {
	if t.Profile != nil {
		s.cells, s.tasks, s.shape = profile.Merge(t.Profile.Samples), t.Profile.Tasks, ""
	} else if i := slices.IndexFunc(s.Shapes, func(shape v1alpha1.ShapeResult) bool { return shape.Name == cmp.Or(t.Shape, t.Name) }); i >= 0 {
		s.cells, s.tasks, s.shape = s.Shapes[i].Samples, s.Shapes[i].Tasks, s.Shapes[i].Name
	}
}

func (s *subject) scenario(name string) *v1alpha1.Scenario {
	if i := slices.IndexFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.Name == name }); i >= 0 {
		return &s.Scenarios[i]
	}
	return nil
}

func (s *subject) isChosen(scenario string) bool { return s.chosen != nil && s.chosen.Name == scenario }

func (s *subject) page() (page, error) {
	spec, secrets, err := publicSpec(s.object)
	if err != nil {
		return page{}, err
	}
	s.state.Message = secrets.hide(s.state.Message)
	p := page{
		Kind: kinds.KindOf(s.object), Name: s.object.GetName(),
		Verdict: s.verdict(), Notes: s.thingsToKnow(secrets), Trust: s.trust(), Files: s.files(), Origin: s.origin(), Spec: spec,
	}
	p.Sections = slices.DeleteFunc([]section{
		s.odds(), s.offers(), s.timeAgainstCost(), s.tradeOff(), s.fleetSizes(), s.objectives(), s.doubts(), s.loadSweep(), s.sensitivity(),
		s.sources(), s.taskTimes(), s.variants(), s.timelines(), s.bill(), s.periods(),
		s.workflows(), s.energy(), s.bottlenecks(), s.hosts(), s.activeVMs(), s.provisioning(), s.crowding(),
		s.runtimes(), s.validation(), s.liveLoad(), s.inputs(),
	}, section.isEmpty)
	for i := range p.Sections {
		p.Sections[i].Caveat = s.caveat()
	}
	// Without an answer to lead with, the sections are the result, and stay open.
	if s.settled && s.Recommendation != nil {
		p.fold()
	}
	return p, nil
}
