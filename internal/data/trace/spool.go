package trace

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
)

// spool holds the requests of a long trace in a temporary file without a name, so that its text is parsed only once.
type spool struct {
	file *os.File
	out  *bufio.Writer
	// shift is taken from each arrival that is read.
	shift float64
}

// A row has its arrival, runtime and tasks, a byte that says whether it has more, and then perhaps all the rest.
const plainBytes, restBytes, spoolBuffer = 21, 54, 1 << 16

// newSpool begins with the requests of a store. It returns nil where no file can be made.
func newSpool(first *store) *spool {
	file, err := os.CreateTemp("", "emusim-trace-")
	if err != nil {
		return nil
	}
	if os.Remove(file.Name()) != nil {
		_, _ = file.Close(), os.Remove(file.Name()) // some systems remove only a closed file
		return nil
	}
	s, request := &spool{file: file, out: bufio.NewWriterSize(file, spoolBuffer)}, Request{}
	for i := range first.count {
		first.get(i, &request)
		s.add(&request)
	}
	return s
}

func (s *spool) add(r *Request) {
	order, row := binary.LittleEndian, s.out.AvailableBuffer()
	float := func(value float64) { row = order.AppendUint64(row, math.Float64bits(value)) }
	whole := func(value int32) { row = order.AppendUint32(row, uint32(value)) }
	flag := func(set bool) {
		row = append(row, 0)
		if set {
			row[len(row)-1] = 1
		}
	}
	more := r.Deadline != none || r.Input != Transfer{} || r.Output != Transfer{} || r.Needs != Needs{} || r.Requested != 0 || r.Priority != 0
	float(r.Arrival)
	float(r.Runtime)
	whole(r.Tasks)
	flag(more)
	if more {
		float(r.Deadline)
		float(r.Input.Bytes)
		float(r.Output.Bytes)
		float(r.Requested)
		row = order.AppendUint64(row, uint64(r.Needs.Bytes))
		whole(r.Needs.Cores)
		whole(r.Needs.GPUs)
		whole(r.Priority)
		flag(r.Input.Internal)
		flag(r.Output.Internal)
	}
	_, _ = s.out.Write(row) // finish sees any failure
}

// finish returns the spool, or nil if there is none or its disk is full.
func (s *spool) finish() *spool {
	if s != nil && s.out.Flush() != nil {
		s.drop()
		return nil
	}
	return s
}

func (s *spool) drop() {
	if s != nil {
		_ = s.file.Close() // nothing in it is needed
	}
}

// open returns a function that reads the rows in turn.
func (s *spool) open() func(*Request) (bool, error) {
	in, order := bufio.NewReaderSize(io.NewSectionReader(s.file, 0, math.MaxInt64), spoolBuffer), binary.LittleEndian
	row := make([]byte, plainBytes+restBytes)
	float := func(at int) float64 { return math.Float64frombits(order.Uint64(row[at:])) }
	whole := func(at int) int32 { return int32(order.Uint32(row[at:])) }
	return func(into *Request) (bool, error) {
		if _, err := io.ReadFull(in, row[:plainBytes]); errors.Is(err, io.EOF) {
			return false, nil
		} else if err != nil {
			return false, err
		}
		*into = Request{Arrival: float(0) - s.shift, Runtime: float(8), Tasks: whole(16), Deadline: none}
		if row[20] == 0 {
			return true, nil
		}
		_, err := io.ReadFull(in, row[plainBytes:])
		into.Deadline, into.Input, into.Output, into.Requested = float(21), Transfer{float(29), row[73] != 0}, Transfer{float(37), row[74] != 0}, float(45)
		into.Needs, into.Priority = Needs{Bytes: int64(order.Uint64(row[53:])), Cores: whole(61), GPUs: whole(65)}, whole(69)
		return err == nil, err
	}
}
