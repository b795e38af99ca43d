package pipeline_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/testkit"
)

func (l *lab) slowBy(factor float64) { l.law = func(p float64) float64 { return factor * (2 + 100/p) } }

func (l *lab) annotate(token string) {
	l.experiment.Annotations = map[string]string{v1alpha1.RerunAnnotation: token}
}

// newGate returns a lab whose first profile has passed, and that profile's name.
func newGate(t *testing.T) (*lab, string) {
	l := newLab(t, "regression: {fail: true}\nhistoryLimit: 3")
	l.expect(v1alpha1.ReasonSucceeded, all)
	testkit.Contains(t, strings.Join(l.experiment.Status.Warnings, ""), "the regression gate checked nothing")
	return l, l.experiment.Status.Runs[0].Name
}

func TestNeitherARerunNorTakingOneBackOpensTheGate(t *testing.T) {
	l, _ := newGate(t)
	l.annotate("git")
	l.expect(v1alpha1.ReasonSucceeded, all)
	good := l.experiment.Status.Runs[0].Name
	l.slowBy(1.2)
	for i := range 25 {
		l.annotate(fmt.Sprint(i))
		l.expect(v1alpha1.ReasonRegressed, all)
		for _, restored := range []string{"git", ""} {
			l.annotate(restored)
			l.expect(v1alpha1.ReasonRegressed, "")
		}
	}
	if status := l.experiment.Status; status.Regression.Baseline != good || !pipeline.Kept(status)[good] {
		t.Fatalf("got %+v", status)
	}
	testkit.Near(t, "slowdown", *l.experiment.Status.Regression.Slowdown, 0.2, 1e-9)
}

func TestASlowdownThatIsAcceptedStaysSo(t *testing.T) {
	for name, lenient := range map[string]v1alpha1.Regression{"fail": {Tolerance: new(0.1)}, "tolerance": {Tolerance: new(0.5), Fail: true}} {
		t.Run(name, func(t *testing.T) {
			l, _ := newGate(t)
			l.slowBy(1.2)
			l.experiment.Spec.Rerun = "slow"
			l.expect(v1alpha1.ReasonRegressed, all)
			slow, strict := l.experiment.Status.Runs[0].Name, l.experiment.Spec.Regression
			for _, settings := range []*v1alpha1.Regression{&lenient, strict} {
				l.experiment.Spec.Regression = settings
				l.expect(v1alpha1.ReasonSucceeded, "")
			}
			testkit.Contains(t, strings.Join(l.experiment.Status.Warnings, ""), "20.0% slower")

			// What was accepted are those measurements, and not their name.
			delete(l.emulations, slow)
			l.slowBy(1.25)
			l.expect(v1alpha1.ReasonRegressed, all)
			l.experiment.Spec.Regression = &lenient
			l.expect(v1alpha1.ReasonSucceeded, "")

			l.experiment.Spec.Regression, l.experiment.Spec.Rerun = strict, "next"
			if l.expect(v1alpha1.ReasonSucceeded, all); l.experiment.Status.Regression.Baseline != slow {
				t.Errorf("got %+v", l.experiment.Status.Regression)
			}
		})
	}
}

func TestAGateThatHasLostItsBaselineStaysShut(t *testing.T) {
	for _, rerun := range []string{"", "next"} {
		l, good := newGate(t)
		delete(l.emulations, good)
		l.slowBy(1.2)
		l.experiment.Spec.Rerun = rerun
		l.expect(v1alpha1.ReasonWaitingForInput, "profile")
		final, _ := l.finish()
		testkit.Contains(t, final.Message, "lost its baseline", good)
		l.experiment.Spec.Regression.Fail = false
		l.expect(v1alpha1.ReasonSucceeded, "validate simulate")
		l.experiment.Spec.Regression.Fail = true
		l.expect(v1alpha1.ReasonSucceeded, "")
	}
}

func TestAProfileIsNotItsOwnBaseline(t *testing.T) {
	l, good := newGate(t)
	l.slowBy(1.2)
	l.experiment.Spec.Rerun = "slow"
	l.expect(v1alpha1.ReasonRegressed, all)
	delete(l.emulations, good)
	l.experiment.Spec.Rerun = ""
	l.expect(v1alpha1.ReasonWaitingForInput, "profile")
}

func TestOnlyAnEditThatCanChangeATimingMeasuresAgain(t *testing.T) {
	for workers, measures := range map[string]bool{
		"startTimeout: 1h": false, "tolerations: [{operator: Exists}]": false, "labels: {team: a}": false, "annotations: {a: b}": false,
		"imagePullSecrets: [a]": false, "priorityClassName: high": false, "ephemeralStorage: 9Gi": false, "runAsUser: 7": false,
		"labels: {sidecar.istio.io/inject: 'true'}": true, "annotations: {kubernetes.io/ingress-bandwidth: 1M}": true, "nodeSelector: {a: b}": true,
		"memory: 2Gi": true, "spread: None": true, "gpus: [a.com/gpu]": true, "volumes: [{mountPath: /a, secret: a}]": true,
	} {
		l := newLab(t, "")
		l.expect(v1alpha1.ReasonSucceeded, all)
		l.experiment.Spec = testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "x", strings.Replace(spec, "provider: Local", "provider: Local, "+workers, 1)).Spec
		if _, ran := l.finish(); (ran != "") != measures {
			t.Errorf("%s ran %q", workers, ran)
		}
	}
}

func TestAScheduleRunsOnceForAllTheTimesThatItMissed(t *testing.T) {
	l := newLab(t, "")
	l.expect(v1alpha1.ReasonSucceeded, all)
	// The schedule is added on a Wednesday in winter time, and the next Monday is in summer time.
	l.now, l.experiment.Spec.Schedule, l.experiment.Spec.TimeZone = time.Date(2021, 3, 24, 12, 0, 0, 0, time.UTC), "0 3 * * 1", "Europe/Paris"
	l.expect(v1alpha1.ReasonSucceeded, "")
	due := time.Date(2021, 3, 29, 1, 0, 0, 0, time.UTC)
	l.now = due.AddDate(0, 0, 15)
	if next := l.experiment.Status.NextScheduleTime; !next.Time.Equal(due) || pipeline.Tick(l.experiment, due.Add(-time.Second)) || !pipeline.Tick(l.experiment, l.now) {
		t.Fatalf("the next time is %v", next)
	}
	if l.expect(v1alpha1.ReasonSucceeded, all); !l.experiment.Status.NextScheduleTime.Time.Equal(due.AddDate(0, 0, 21)) || len(l.experiment.Status.History) != 2 {
		t.Errorf("got %+v", l.experiment.Status)
	}
	latest := l.experiment.Status.Runs[0]
	l.experiment.Spec.Schedule, l.experiment.Spec.TimeZone = "", ""
	if l.expect(v1alpha1.ReasonSucceeded, ""); l.experiment.Status.Runs[0] != latest || l.experiment.Status.NextScheduleTime != nil {
		t.Errorf("without the schedule: %+v", l.experiment.Status)
	}
}

func TestABadScheduleIsNamed(t *testing.T) {
	for extra, want := range map[string]string{
		"schedule: nightly": "not a cron expression", "schedule: '0 0 30 2 *'": "never comes", "schedule: 'TZ=UTC 0 0 * * *'": "put that in timeZone",
		"schedule: '@daily'\ntimeZone: Mars/Olympus": "not the name of a zone", "schedule: '@daily'\ntimeZone: Local": "not the name of a zone", "timeZone: UTC": "needs a schedule",
	} {
		final, _ := newLab(t, extra).finish()
		testkit.Contains(t, final.Message, want)
	}
}
