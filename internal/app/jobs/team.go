package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"emusim.io/emusim/internal/base/version"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/control/exchange"
)

const (
	// A member keeps its latest offers, for those who are a little behind. Its answers need room too.
	maxOffers, maxOfferedBytes = 3, 700 << 10
	// leastPatience allows for pods that start some seconds apart.
	leastPatience = 5 * time.Second
)

var errAnswered = errors.New("another shard has already finished this part")

// team implements simulator.Team on the members' ConfigMaps of answers. No failure of it changes a result:
// a member plays the rounds that it does not get.
type team struct {
	configMaps ConfigMaps
	part       string
	// members names the ConfigMap of each, and own is this one's place among them.
	members []string
	own     int
	offers  []offer
	// absent holds those that missed the last exchange. They are not waited for until they are seen again.
	absent    map[string]bool
	exchanged time.Time
}

type offer struct {
	key  string
	size int
}

// team returns nil for a shard that has its parts to itself.
func (s *Shard) team(env Environment) *team {
	first := s.Index % len(s.Parts)
	t := &team{configMaps: env.ConfigMaps, part: s.Parts[first], own: s.Index / len(s.Parts), absent: map[string]bool{}, exchanged: time.Now()}
	for i := first; i < len(s.Answers); i += len(s.Parts) {
		t.members = append(t.members, s.Answers[i])
	}
	if len(t.members) == 1 {
		return nil
	}
	return t
}

func (t *team) Place() (member, size int) { return t.own, len(t.members) }

func (t *team) others() []string { return slices.Delete(slices.Clone(t.members), t.own, t.own+1) }

// Exchange waits for the others about as long as it would take to play their share.
func (t *team) Exchange(ctx context.Context, key string, own []byte) (shares [][]byte) {
	key = exchange.AnswerKey(version.Version + t.part + key)
	deadline := time.Now().Add(max(time.Since(t.exchanged), leastPatience))
	t.offer(ctx, key, own)
	awaited := t.others()
	for pause := 20 * time.Millisecond; ; pause = min(2*pause, time.Second) {
		late := time.Now().After(deadline)
		awaited = slices.DeleteFunc(awaited, func(member string) bool {
			if stored, err := t.configMaps.Get(ctx, member, metav1.GetOptions{}); err == nil && len(stored.BinaryData[key]) > 0 {
				shares, t.absent[member] = append(shares, stored.BinaryData[key]), false
				return true
			}
			t.absent[member] = t.absent[member] || late
			return t.absent[member]
		})
		if len(awaited) == 0 || !wait.For(ctx, pause) {
			t.exchanged = time.Now()
			return shares
		}
	}
}

func (t *team) offer(ctx context.Context, key string, data []byte) {
	if len(data) == 0 || len(data) > maxOfferedBytes {
		data = []byte{0} // which tells the others not to wait
	}
	changes, size := map[string][]byte{key: data}, len(data)
	for _, earlier := range t.offers {
		size += earlier.size
	}
	for len(t.offers) >= maxOffers || size > maxOfferedBytes {
		changes[t.offers[0].key], size, t.offers = nil, size-t.offers[0].size, t.offers[1:]
	}
	t.offers = append(t.offers, offer{key, len(data)})
	if patch, err := json.Marshal(map[string]any{"binaryData": changes}); err == nil {
		_, _ = t.configMaps.Patch(ctx, t.members[t.own], types.MergePatchType, patch, metav1.PatchOptions{}) // the others stop waiting by themselves
	}
}

// untilAnswered returns a context that ends when another member has the answer, so that one who started late does not hold up the Job.
func (t *team) untilAnswered(ctx context.Context) (context.Context, context.CancelFunc) {
	const interval = 2 * time.Second
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		for again := true; again; again = wait.For(ctx, interval) {
			for _, member := range t.others() {
				if stored, err := t.configMaps.Get(ctx, member, metav1.GetOptions{}); err == nil && stored.Data[exchange.AnswerKey(t.part)] != "" {
					cancel(errAnswered)
				}
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}
