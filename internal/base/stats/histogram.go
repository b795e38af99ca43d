package stats

import (
	"bytes"
	"encoding/binary"
	"math"
)

const (
	mantissaBits = 52
	bucketBits   = 9
	octaves      = 128
	// Values below 2^-64 share the first octave, and those above 2^63 the last.
	firstExponent = 1023 - octaves/2
)

type bucket struct {
	count   int64
	largest float64
}

// Histogram summarises any number of values from zero up in bounded memory. Its zero value is empty.
type Histogram struct {
	count        int64
	mean, sumSqs float64
	octaves      [octaves]*[1 << bucketBits]bucket
}

// Add records a value.
func (h *Histogram) Add(value float64) { h.AddRepeated(value, 1) }

// AddRepeated records a value once or more.
func (h *Histogram) AddRepeated(value float64, times int64) {
	h.count += times
	delta := (value - h.mean) * float64(times)
	h.mean += delta / float64(h.count)
	h.sumSqs += delta * (value - h.mean)

	b := h.bucketOf(value)
	b.count += times
	if value > b.largest {
		b.largest = value
	}
}

func (h *Histogram) bucketOf(value float64) *bucket {
	bits := math.Float64bits(value)
	octave := min(max(int(bits>>mantissaBits)-firstExponent, 0), octaves-1)
	if h.octaves[octave] == nil {
		h.octaves[octave] = new([1 << bucketBits]bucket)
	}
	return &h.octaves[octave][bits>>(mantissaBits-bucketBits)&(1<<bucketBits-1)]
}

// Reset empties the histogram and keeps its memory.
func (h *Histogram) Reset() {
	h.count, h.mean, h.sumSqs = 0, 0, 0
	for _, octave := range h.octaves {
		if octave != nil {
			clear(octave[:])
		}
	}
}

// Count returns the number of values.
func (h *Histogram) Count() int64 { return h.count }

// Mean returns the mean, which is exact.
func (h *Histogram) Mean() float64 { return h.mean }

// StdDev returns the sample standard deviation, or zero for fewer than two values.
func (h *Histogram) StdDev() float64 {
	if h.count < 2 {
		return 0
	}
	return math.Sqrt(h.sumSqs / float64(h.count-1))
}

// Percentile returns a recorded value that is at least the nearest-rank percentile, and at most
// 0.2% above it. It returns zero when there are no values.
func (h *Histogram) Percentile(percent int64) float64 { return h.atRank((percent*h.count + 99) / 100) }

func (h *Histogram) atRank(rank int64) float64 {
	rank = max(rank, 1)
	for _, octave := range h.octaves {
		if octave == nil {
			continue
		}
		for i := range octave {
			if rank -= octave[i].count; rank <= 0 {
				return octave[i].largest
			}
		}
	}
	return 0
}

// countUpTo counts the values up to one that Percentile has returned, for this histogram or one that it is merged into.
func (h *Histogram) countUpTo(value float64) (count int64) {
	for _, octave := range h.octaves {
		for i := 0; octave != nil && i < len(octave); i++ {
			if octave[i].largest <= value {
				count += octave[i].count
			}
		}
	}
	return count
}

// Merge adds another's values for the count and the percentiles, which then do not depend on the order of merging.
// It leaves the mean and the standard deviation alone.
func (h *Histogram) Merge(other *Histogram) {
	h.count += other.count
	for i, octave := range other.octaves {
		if octave != nil && h.octaves[i] == nil {
			h.octaves[i] = new([1 << bucketBits]bucket)
		}
		for j := 0; octave != nil && j < len(octave); j++ {
			if from, to := &octave[j], &h.octaves[i][j]; from.count > 0 {
				to.count, to.largest = to.count+from.count, max(to.largest, from.largest)
			}
		}
	}
}

// GobEncode writes the buckets that are in use, each with its largest value, which also says which it is.
func (h *Histogram) GobEncode() ([]byte, error) {
	data := binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(nil, math.Float64bits(h.mean)), math.Float64bits(h.sumSqs))
	for _, octave := range h.octaves {
		for i := 0; octave != nil && i < len(octave); i++ {
			if b := octave[i]; b.count > 0 {
				data = binary.AppendUvarint(binary.BigEndian.AppendUint64(data, math.Float64bits(b.largest)), uint64(b.count))
			}
		}
	}
	return data, nil
}

// GobDecode reads what GobEncode wrote.
func (h *Histogram) GobDecode(data []byte) error {
	reader := bytes.NewReader(data)
	var moments [2]float64
	err := binary.Read(reader, binary.BigEndian, &moments)
	*h = Histogram{mean: moments[0], sumSqs: moments[1]}
	for err == nil && reader.Len() > 0 {
		var largest float64
		var count uint64
		if err = binary.Read(reader, binary.BigEndian, &largest); err == nil {
			count, err = binary.ReadUvarint(reader)
		}
		b := h.bucketOf(largest)
		h.count, b.count, b.largest = h.count+int64(count), b.count+int64(count), largest
	}
	return err
}
