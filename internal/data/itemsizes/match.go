package itemsizes

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/textfile"
)

// numberIn returns NaN for a label that is no whole number.
func numberIn(label []byte) float64 {
	number, err := strconv.Atoi(string(label))
	if err != nil {
		return math.NaN()
	}
	return float64(number)
}

// matchPlaces takes the rows in order, unless they are numbered from some item to another, as those of a log are.
func matchPlaces(file string, rows []row, items int) ([]float64, error) {
	if len(rows) != items {
		return nil, fault.Invalidf("%s has %s, but the bag has %s; it needs a row for each", file, text.Several(len(rows), "size"), text.Several(items, "item"))
	}
	byNumber := slices.SortedFunc(slices.Values(rows), func(a, b row) int { return cmp.Compare(a.number, b.number) })
	sizes := make([]float64, len(rows))
	for i, r := range byNumber {
		if r.number != byNumber[0].number+float64(i) {
			byNumber = rows
			break
		}
	}
	for i, r := range byNumber {
		sizes[i] = r.size
	}
	return sizes, nil
}

// tails returns a path, and then the same with one leading folder after another taken off.
func tails(name string) (all []string) {
	rest := norm.NFC.String(path.Clean(strings.ReplaceAll(name, `\`, "/")))
	for more := true; more; _, rest, more = strings.Cut(rest, "/") {
		all = append(all, rest)
	}
	return all
}

// matchNames gives each file the row whose path ends most like its own, since the two may begin in different folders.
func matchNames(file string, rows []row, paths []string) ([]float64, error) {
	whole, ending := map[string][]row{}, map[string][]row{}
	for _, r := range rows {
		names := tails(r.name)
		whole[names[0]] = append(whole[names[0]], r)
		for _, tail := range names[1:] {
			ending[tail] = append(ending[tail], r)
		}
	}
	sizes, takenBy := make([]float64, len(paths)), map[int]string{}
	for i, item := range paths {
		var found []row
		for _, tail := range tails(item) {
			if found == nil {
				found = whole[tail]
			}
			if found == nil {
				found = ending[tail]
			}
		}
		switch {
		case found == nil:
			return nil, fault.Invalidf("%s has no row for the item file %s", file, item)
		case len(found) > 1:
			return nil, textfile.Errorf(file, found[1].line, "this row and that on line %d may both be for %s; keep one for each file", found[0].line, item)
		case takenBy[found[0].line] != "":
			return nil, textfile.Errorf(file, found[0].line, "this row may be for %s or for %s; write their folders too", takenBy[found[0].line], item)
		}
		sizes[i], takenBy[found[0].line] = found[0].size, item
	}
	return sizes, nil
}
