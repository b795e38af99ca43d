package fleet

import "math/bits"

// bitset is a set of VM indices. Each layer marks the non-empty words of the one below, so finding
// a member takes a few steps on a fleet of any size.
type bitset struct {
	layers [][]uint64
}

func newBitset(capacity int) bitset {
	var b bitset
	for words := (capacity + 63) / 64; ; words = (words + 63) / 64 {
		b.layers = append(b.layers, make([]uint64, words))
		if words == 1 {
			return b
		}
	}
}

func (b *bitset) add(i int32) {
	for _, layer := range b.layers {
		word := &layer[i>>6]
		wasEmpty := *word == 0
		*word |= 1 << (i & 63)
		if !wasEmpty {
			return
		}
		i >>= 6
	}
}

func (b *bitset) remove(i int32) {
	for _, layer := range b.layers {
		word := &layer[i>>6]
		*word &^= 1 << (i & 63)
		if *word != 0 {
			return
		}
		i >>= 6
	}
}

// appendLowest appends members in order, until into holds limit of them.
func (b *bitset) appendLowest(into []int32, limit int) []int32 {
	return b.appendFrom(into, limit, len(b.layers)-1, 0)
}

func (b *bitset) appendFrom(into []int32, limit, layer int, wordIndex int32) []int32 {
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
