package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/simulator"
)

// Shard is one pod's share of a simulation Job.
type Shard struct {
	// Parts are those of the whole Job. They are dealt to the shards in turn. Where there are more shards,
	// the dealing goes round again, and those with the same part are a team.
	Parts []string
	// Answers names one ConfigMap for each shard.
	Answers []string
	Index   int
	// Threads is the most rounds to play at once. Zero is one for each core.
	Threads int
}

// Run answers the shard's parts, but for those that an earlier pod has.
func (s *Shard) Run(ctx context.Context, env Environment) error {
	if s.Index < 0 || s.Index >= len(s.Answers) || len(s.Parts) == 0 {
		return fmt.Errorf("there is no shard %d among %d", s.Index, len(s.Answers))
	}
	spec, err := readMounted[v1alpha1.SimulationRunSpec](env.InputFolder, exchange.SpecKey)
	if err != nil {
		return err
	}
	stored, err := persist(ctx, func() (*corev1.ConfigMap, error) {
		return env.ConfigMaps.Get(ctx, s.Answers[s.Index], metav1.GetOptions{})
	})
	if err != nil {
		return err
	}
	options := simulator.Options{Files: files.Confined(env.DataFolder), Threads: s.Threads}
	if team := s.team(env); team != nil {
		var stop context.CancelFunc
		options.Team = team
		ctx, stop = team.untilAnswered(ctx)
		defer stop()
	}
	if err := s.answer(ctx, env, spec, options, stored); !errors.Is(context.Cause(ctx), errAnswered) {
		return err
	}
	return nil
}

func (s *Shard) answer(ctx context.Context, env Environment, spec v1alpha1.SimulationRunSpec, options simulator.Options, stored *corev1.ConfigMap) error {
	sim, failure := simulator.New(spec, options)
	for i := s.Index % len(s.Parts); i < len(s.Parts); i += len(s.Answers) {
		answer := exchange.Answer{Part: s.Parts[i]}
		if stored.Data[exchange.AnswerKey(answer.Part)] != "" {
			continue
		}
		if failure == nil {
			answer.Answer, failure = sim.Answer(ctx, answer.Part)
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		} else if answer.Answer == nil && failure == nil {
			continue // it is left to the team's first member
		}
		answer.Failure = exchange.FailureOf(failure)
		err := s.write(ctx, env, answer)
		if apierrors.IsInvalid(err) || kubeapi.IsTooLarge(err) {
			failure = fault.Invalidf("the results do not fit a ConfigMap; ask for fewer scenarios: %w", err)
			err = s.write(ctx, env, exchange.Answer{Part: answer.Part, Failure: exchange.FailureOf(failure)})
		}
		if err != nil || failure != nil {
			return err
		}
	}
	return nil
}

// write patches one key, so that a pod which is still ending cannot undo another's work. It drops the rounds that were on offer.
func (s *Shard) write(ctx context.Context, env Environment, answer exchange.Answer) error {
	text, err := exchange.Encode(answer)
	if err != nil {
		return err
	}
	patch, err := json.Marshal(map[string]map[string]string{"data": {exchange.AnswerKey(answer.Part): text}, "binaryData": nil})
	if err != nil {
		return err
	}
	_, err = persist(ctx, func() (*corev1.ConfigMap, error) {
		return env.ConfigMaps.Patch(ctx, s.Answers[s.Index], types.MergePatchType, patch, metav1.PatchOptions{})
	})
	return err
}
