package trace

import (
	"cmp"
	"regexp"
	"slices"

	"emusim.io/emusim/internal/data/delimited"
)

// member is a usable row of a trace that has bags.
type member struct {
	at delimited.Decimal
	// name numbers the names of bags, and is alone for a row that has none.
	name int32
	// index is that of an array's element.
	index int32
	// row is its place in the store.
	row  int32
	line uint32
}

const alone = -1

// bagRows holds every usable row, since the last row of a file may belong to its first bag.
type bagRows struct {
	values  store
	members []member
	names   map[string]int32
}

// bagName appends the name of this row's bag, which is empty if it has none.
func (p *parser) bagName(name []byte) []byte {
	column := p.fields[bag].column
	switch {
	case p.slurm != nil && p.slurm.joinsArrays:
		return p.slurm.arrayName(name)
	case p.rows.Blank(column):
		return name
	}
	return append(name, p.rows.Cell(column)...)
}

// shortened matches a long number as spreadsheets save it, which makes many IDs the same.
var shortened = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)

func readBagRows(p *parser, room capacity) (*bagRows, error) {
	const bytesPerEntry = 48 // of a map, beside the text of its key
	b := &bagRows{names: map[string]int32{}}
	var request Request
	var name []byte
	for nameBytes := 0; ; {
		if ok, err := p.next(&request); !ok {
			return b, err
		}
		if len(b.members) == room.joinedRows {
			return nil, p.rows.Errorf("a trace with bags may have at most %d usable rows; split the file or set a filter", room.joinedRows)
		}
		m := member{at: p.at, name: alone, row: int32(len(b.members)), line: uint32(p.rows.Line())}
		if name = p.bagName(name[:0]); len(name) > 0 {
			var known bool
			if m.name, known = b.names[string(name)]; !known {
				if shortened.Match(name) {
					return nil, p.rows.CellErrorf(p.fields[bag].column, "has lost its last digits, as spreadsheets shorten long numbers; export it in full")
				}
				if nameBytes += len(name) + bytesPerEntry; nameBytes > room.nameBytes {
					return nil, p.rows.Errorf("the names of %d bags fill the %d MiB that they may take; split the file or set a filter", len(b.names), room.nameBytes>>20)
				}
				m.name = int32(len(b.names))
				b.names[string(name)] = m.name
			}
			if p.slurm != nil {
				_, m.index, _ = p.slurm.element()
			}
		}
		b.values.add(&request)
		b.members = append(b.members, m)
	}
}

// group is the members that make one request.
type group struct{ from, to, firstRow int32 }

func (b *bagRows) of(g group) []member { return b.members[g.from:g.to] }

// groups returns the requests in the order in which the file first lists them, each with its
// members in order of arrival.
func (b *bagRows) groups(arrays bool) []group {
	slices.SortFunc(b.members, func(x, y member) int {
		switch {
		case x.name != y.name:
			return cmp.Compare(x.name, y.name)
		case x.at == y.at:
			return cmp.Compare(x.row, y.row)
		case x.at.Less(y.at):
			return -1
		}
		return 1
	})
	var groups []group
	var first member
	for i, m := range b.members {
		if i == 0 || m.name == alone || m.name != first.name || arrays && m.at.Sub(first.at).Floor() >= arraySeconds {
			first, groups = m, append(groups, group{from: int32(i), firstRow: m.row})
		}
		g := &groups[len(groups)-1]
		g.to, g.firstRow = int32(i+1), min(g.firstRow, m.row)
	}
	slices.SortFunc(groups, func(x, y group) int { return cmp.Compare(x.firstRow, y.firstRow) })
	return groups
}
