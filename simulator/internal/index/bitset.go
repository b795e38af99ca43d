// Package index finds VMs by their number, load or rank, and hosts by their room, without a scan.
package index

import "math/bits"

// Set is a set of VM indices. Each layer marks the non-empty words of the one below, so finding
// a member takes a few steps on a fleet of any size.
type Set struct {
	layers [][]uint64
}

// topWords is the most that the top layer has. To look at them all is cheaper than another layer.
const topWords = 4

// NewSet returns an empty set for the indices below capacity.
func NewSet(capacity int) Set {
	var b Set
	for words := (max(capacity, 1) + 63) / 64; ; words = (words + 63) / 64 {
		b.layers = append(b.layers, make([]uint64, words))
		if words <= topWords {
			return b
		}
	}
}

// Add makes i a member.
func (b *Set) Add(i int32) { b.addWord(i>>6, 1<<(i&63)) }

// Remove takes i out.
func (b *Set) Remove(i int32) { b.removeWord(i>>6, 1<<(i&63)) }

// addWord and removeWord go through every layer: there are few, and a test for the last that changes is often mispredicted.
func (b *Set) addWord(word int32, members uint64) {
	for _, layer := range b.layers {
		layer[word] |= members
		word, members = word>>6, 1<<(word&63)
	}
}

func (b *Set) removeWord(word int32, members uint64) {
	for _, layer := range b.layers {
		left := layer[word] &^ members
		layer[word] = left
		_, emptied := bits.Sub64(left, 1, 0)
		word, members = word>>6, emptied<<(word&63)
	}
}

// appendLowest appends members in order, until into holds limit of them.
func (b *Set) appendLowest(into []int32, limit int) []int32 {
	top := len(b.layers) - 1
	for i, word := range b.layers[top] {
		if word != 0 && len(into) < limit {
			into = b.appendFrom(into, limit, top, int32(i))
		}
	}
	return into
}

func (b *Set) appendFrom(into []int32, limit, layer int, wordIndex int32) []int32 {
	for word := b.layers[layer][wordIndex]; word != 0 && len(into) < limit; word &= word - 1 {
		i := wordIndex<<6 | int32(bits.TrailingZeros64(word))
		if layer == 0 {
			into = append(into, i)
		} else {
			into = b.appendFrom(into, limit, layer-1, i)
		}
	}
	return into
}

// Next returns the lowest member at or above from, or -1.
func (b *Set) Next(from int32) int32 {
	for layer := 0; int(from>>6) < len(b.layers[layer]); {
		above := b.layers[layer][from>>6] >> (from & 63)
		if above == 0 && layer == len(b.layers)-1 {
			from = (from>>6 + 1) << 6
			continue
		} else if above == 0 {
			from, layer = from>>6+1, layer+1
			continue
		}
		from += int32(bits.TrailingZeros64(above))
		for ; layer > 0; layer-- {
			from = from<<6 | int32(bits.TrailingZeros64(b.layers[layer-1][from]))
		}
		return from
	}
	return -1
}
