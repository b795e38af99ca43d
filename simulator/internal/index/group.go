package index

import "math/bits"

// Group is some of 64 neighbouring VMs. They can be filed together at the cost of one.
type Group struct {
	members    uint64
	word, size int32
}

// Size returns the number of VMs.
func (g Group) Size() int32 { return g.size }

// Lowest returns the first VM of a group that is not empty.
func (g Group) Lowest() int32 { return g.word<<6 | int32(bits.TrailingZeros64(g.members)) }

// WithoutLowest returns the other VMs of a group that is not empty.
func (g Group) WithoutLowest() Group { return Group{g.members & (g.members - 1), g.word, g.size - 1} }

// appendGroups appends the lowest members below a word of a layer, up to limit of them, and returns what is left of limit.
func (b *Set) appendGroups(into []Group, limit int32, layer int, wordIndex int32) ([]Group, int32) {
	word := b.layers[layer][wordIndex]
	if layer > 0 {
		for ; word != 0 && limit > 0; word &= word - 1 {
			into, limit = b.appendGroups(into, limit, layer-1, wordIndex<<6|int32(bits.TrailingZeros64(word)))
		}
		return into, limit
	}
	size, rest := min(limit, int32(bits.OnesCount64(word))), word
	for range size {
		rest &= rest - 1
	}
	return append(into, Group{word ^ rest, wordIndex, size}), limit - size
}
