// Package link slows connections down to the latency and bandwidth of a wide-area link. It works in
// the driver's own process, so it needs no privileges.
package link

import (
	"bytes"
	"io"
	"net"
	"sync"
	"time"
)

const (
	packetBytes = 16 << 10
	// packetsInFlight bounds the memory of one direction of one connection.
	packetsInFlight = 2048
)

// Link is shared by all the connections to one site.
type Link struct{ out, in wire }

// wire is one direction. Packets take turns on it, and then travel for the latency.
type wire struct {
	latency        time.Duration
	secondsPerByte float64

	mutex  sync.Mutex
	freeAt time.Time
}

// newLink returns a link with a one-way latency. A bandwidth of zero is unlimited.
func newLink(latency time.Duration, megabitsPerSecond float64) *Link {
	l := &Link{}
	l.out.latency, l.in.latency = latency, latency
	if megabitsPerSecond > 0 {
		l.out.secondsPerByte = 8 / (megabitsPerSecond * 1e6)
		l.in.secondsPerByte = l.out.secondsPerByte
	}
	return l
}

// Shape returns a connection that reaches conn through the link. Closing either closes both.
func (l *Link) Shape(conn net.Conn) net.Conn {
	near, far := net.Pipe()
	go l.out.carry(conn, far)
	go l.in.carry(far, conn)
	return near
}

type packet struct {
	data []byte
	due  time.Time
}

func (w *wire) carry(to io.WriteCloser, from io.ReadCloser) {
	packets := make(chan packet, packetsInFlight)
	go func() {
		defer close(packets)
		buffer := make([]byte, packetBytes)
		for {
			n, err := from.Read(buffer)
			if n > 0 {
				packets <- packet{bytes.Clone(buffer[:n]), w.reserve(n)}
			}
			if err != nil {
				return
			}
		}
	}()
	// A failure on either side ends the connection, which is how both ends learn of it.
	for p := range packets {
		time.Sleep(time.Until(p.due))
		if _, err := to.Write(p.data); err != nil {
			break
		}
	}
	_, _ = to.Close(), from.Close()
	for range packets {
		continue // lets the reader finish
	}
}

// reserve books the wire for a packet, and returns when it arrives.
func (w *wire) reserve(size int) time.Time {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if now := time.Now(); w.freeAt.Before(now) {
		w.freeAt = now
	}
	w.freeAt = w.freeAt.Add(time.Duration(float64(size) * w.secondsPerByte * float64(time.Second)))
	return w.freeAt.Add(w.latency)
}
