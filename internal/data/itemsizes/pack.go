package itemsizes

import (
	"bufio"
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// A profile carries its bag's sizes as one short text, which docs/sizes.md describes.
const (
	version = "1:"
	// MaxPacked is the longest such text. It fits a cell of a spreadsheet.
	MaxPacked = 32_000
	// Sizes are rounded to at most maxClasses values, so that each takes a byte.
	maxClasses = 255
	// Where that is too long, the smaller items keep only in which of so many stretches of the bag they lie.
	stretches = 16
)

// Pack returns some sizes as text. That is empty if they are all equal, or too many.
func Pack(sizes []float64) string {
	if len(sizes) == 0 || len(sizes) > maxItems || slices.Min(sizes) == slices.Max(sizes) {
		return ""
	}
	means, classes := classify(sizes)
	packed := encode(means, classes, 0)
	if len(packed) <= MaxPacked {
		return packed
	}
	lowest := sort.Search(len(means), func(placed int) bool { return len(encode(means, classes, placed)) <= MaxPacked })
	return encode(means, classes, lowest)
}

// classify returns the mean of each class, from the smallest up, and the class of each size. Classes span the least ratio that will do.
func classify(sizes []float64) (means []float32, classes []byte) {
	sorted := slices.Sorted(slices.Values(sizes))
	cut := func(ratio float64) (groups [][]float64) {
		for rest := sorted; len(rest) > 0 && len(groups) <= maxClasses; {
			count := sort.Search(len(rest), func(i int) bool { return rest[i] > ratio*rest[0] })
			groups, rest = append(groups, rest[:count]), rest[count:]
		}
		return groups
	}
	groups := cut(1)
	for excess := 1e-3; len(groups) > maxClasses; excess *= 1.1 {
		groups = cut(1 + excess)
	}
	var tops []float64
	for _, group := range groups {
		means, tops = append(means, float32(stat.Mean(group, nil))), append(tops, group[len(group)-1])
	}
	classes = make([]byte, len(sizes))
	for i, size := range sizes {
		classes[i] = byte(sort.SearchFloat64s(tops, size))
	}
	return means, classes
}

// rearrange changes the order, within each stretch, of the items whose class is below placed.
func rearrange(classes []byte, placed int, order func([]byte)) {
	for stretch := range slices.Chunk(classes, (len(classes)+stretches-1)/stretches) {
		loose := slices.DeleteFunc(slices.Clone(stretch), func(class byte) bool { return int(class) >= placed })
		order(loose)
		for i, class := range stretch {
			if int(class) < placed {
				stretch[i], loose = loose[0], loose[1:]
			}
		}
	}
}

// encode keeps the exact places of the classes from placed up.
func encode(means []float32, classes []byte, placed int) string {
	plain := []byte{byte(len(means)), byte(placed)}
	for _, mean := range means {
		plain = binary.BigEndian.AppendUint32(plain, math.Float32bits(mean))
	}
	plain = append(plain, classes...)
	rearrange(plain[len(plain)-len(classes):], placed, slices.Sort)
	// Neither the level nor the buffer can cause an error.
	var packed bytes.Buffer
	writer, _ := flate.NewWriter(&packed, flate.DefaultCompression)
	_, _ = writer.Write(plain)
	_ = writer.Close()
	return version + base64.StdEncoding.EncodeToString(packed.Bytes())
}

// Unpack returns the sizes of a bag of so many items, or nil for the empty text.
func Unpack(packed string, items int) ([]float64, error) {
	if packed == "" {
		return nil, nil
	}
	text, known := strings.CutPrefix(packed, version)
	if !known {
		return nil, errors.New("the items' sizes are damaged, or were written by a newer release")
	}
	sizes, err := decode(bufio.NewReader(flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text)))))
	if err != nil {
		return nil, fmt.Errorf("the items' sizes are damaged: %w", err)
	}
	if len(sizes) != items {
		return nil, fmt.Errorf("there are sizes for %d items, but the bag has %d", len(sizes), items)
	}
	return sizes, nil
}

func decode(plain io.Reader) ([]float64, error) {
	var header struct{ Classes, Placed byte }
	if err := binary.Read(plain, binary.BigEndian, &header); err != nil {
		return nil, err
	}
	means := make([]float32, header.Classes)
	if err := binary.Read(plain, binary.BigEndian, means); err != nil {
		return nil, err
	}
	classes, err := io.ReadAll(io.LimitReader(plain, maxItems+1))
	if err != nil {
		return nil, err
	}
	isSize := func(mean float32) bool { return mean >= 0 && mean <= 2*maxSize }
	if len(classes) == 0 || int(slices.Max(classes)) >= len(means) || slices.ContainsFunc(means, func(mean float32) bool { return !isSize(mean) }) {
		return nil, errors.New("an item has no size")
	}
	rng := rand.New(rand.NewPCG(1, 1))
	rearrange(classes, int(header.Placed), func(loose []byte) {
		rng.Shuffle(len(loose), func(i, j int) { loose[i], loose[j] = loose[j], loose[i] })
	})
	sizes := make([]float64, len(classes))
	for i, class := range classes {
		sizes[i] = float64(means[class])
	}
	return sizes, nil
}
