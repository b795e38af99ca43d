package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/base/version"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/format"
)

const (
	leftOut = "(left out)"
	// shortestSecret keeps a value such as 1 or true from being struck out of every message.
	shortestSecret = 6
)

func (s *subject) origin() []fact {
	name := s.object.GetName()
	if namespace := s.object.GetNamespace(); namespace != "" {
		name = namespace + "/" + name
	}
	facts := []fact{{kinds.KindOf(s.object), name}}
	if s.stale {
		facts = append(facts, fact{"Generation", fmt.Sprintf("%d for the results, %d for the spec below", s.ObservedGeneration, s.object.GetGeneration())})
	}
	if s.StartTime != nil {
		facts = append(facts, fact{"Started", s.StartTime.UTC().Format(time.DateTime + " MST")})
	}
	if s.CompletionTime != nil {
		facts = append(facts, fact{"Ended", s.CompletionTime.UTC().Format(time.DateTime + " MST")})
	}
	if seed := s.askedChurn.Seed; seed != nil && s.askedChurn.Replay == nil {
		facts = append(facts, fact{"Seed", fmt.Sprint(*seed)})
	}
	if s.churn != nil && s.churn.Sequence != "" {
		facts = append(facts, fact{"Sequence of events", s.churn.Sequence})
	}
	if seed := s.asked.Seed; seed != nil {
		facts = append(facts, fact{"Seed", fmt.Sprint(*seed)}, fact{"Rounds", s.rounds() + " (1 if nothing is random)"})
	}
	madeBy := "not recorded"
	if s.Version != "" {
		madeBy = "emusim " + s.Version
	}
	return append(facts, fact{"Results made by", madeBy}, fact{"Report made by", "emusim " + version.Version})
}

func (s *subject) rounds() string {
	// With this number, which is the default, the simulator adds rounds until it can tell the fleets' chances apart.
	const openEnded = 30
	if s.asked.Rounds == openEnded && s.tables.HasChances() {
		return format.Whole(s.asked.Rounds) + " or more"
	}
	return format.Whole(s.asked.Rounds)
}

// publicSpec returns the manifest without what may be secret, and what it took out. Annotations
// stay out too, since kubectl keeps a copy of the whole spec in one.
func publicSpec(object kinds.Object) (string, secrets, error) {
	data, err := json.Marshal(object)
	if err != nil {
		return "", nil, err
	}
	var fields struct{ Spec any }
	decoder := json.NewDecoder(strings.NewReader(string(data)))
	decoder.UseNumber() // a large seed keeps its digits
	if err := decoder.Decode(&fields); err != nil {
		return "", nil, err
	}
	var found secrets
	found.takeFrom(fields.Spec, "")
	slices.SortFunc(found, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	text, err := yaml.Marshal(map[string]any{"spec": fields.Spec})
	return string(text), found, err
}

// secrets are lines that must not appear in the report, the longest first.
type secrets []string

// takeFrom goes by the names of fields, so that it covers each place where the API has them.
func (s *secrets) takeFrom(value any, parent string) {
	switch v := value.(type) {
	case []any:
		for _, item := range v {
			s.takeFrom(item, parent)
		}
	case map[string]any:
		for name, field := range v {
			text, isText := field.(string)
			if isText && (parent == "env" && name == "value" || parent == "cloudInit" && name == "userData") {
				v[name] = leftOut
				for line := range strings.Lines(text) {
					if line = strings.TrimSpace(line); len(line) >= shortestSecret {
						*s = append(*s, line)
					}
				}
			}
			s.takeFrom(field, name)
		}
	}
}

// hide cuts a message where it starts to quote a task or a console, which may print any secret.
func (s secrets) hide(message string) string {
	message, quoted := text.BeforeQuote(message)
	for _, secret := range s {
		message = strings.ReplaceAll(message, secret, leftOut)
	}
	if quoted {
		message += " (left out here, and kept in the status)"
	}
	return message
}
