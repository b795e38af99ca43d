// Package random derives independent random streams from one seed, and draws from the API's distributions.
package random

import (
	"crypto/sha256"
	"encoding/binary"
	"math/rand/v2"
)

// Stream returns the stream that a seed, a round and a list of labels name. Streams with different
// names are independent, so one user of randomness never shifts the draws of another.
func Stream(seed int64, round int, labels ...string) *rand.Rand {
	name := binary.BigEndian.AppendUint64(nil, uint64(seed))
	name = binary.BigEndian.AppendUint64(name, uint64(round))
	for _, label := range labels {
		name = append(append(name, label...), 0)
	}
	sum := sha256.Sum256(name)
	return rand.New(rand.NewPCG(binary.BigEndian.Uint64(sum[:8]), binary.BigEndian.Uint64(sum[8:16])))
}
