// Package billing adds up what a fleet owes: its leases, its storage and its transfers.
package billing

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/trace"
	"emusim.io/emusim/simulator/internal/kernel"
)

const (
	bytesPerGB    = 1e9
	hoursPerMonth = 730
)

// Tariff rounds the time of leases. Its fields are exported so that gob can carry a round between shards.
type Tariff struct {
	Increment, Minimum kernel.Time
}

// TariffOf reads a spec, which bills by the second when it is empty.
func TariffOf(spec v1alpha1.Billing) Tariff {
	t := Tariff{kernel.Second, kernel.FromDuration(spec.Minimum.Value())}
	if spec.Increment != "" {
		t.Increment = kernel.FromDuration(spec.Increment.Value())
	}
	return t
}

// Billed returns the time that a lease of some length pays for.
func (t Tariff) Billed(length kernel.Time) kernel.Time {
	return max((length+t.Increment-1)/t.Increment*t.Increment, t.Minimum)
}

// Account holds the leases of one type of VM.
type Account struct {
	Tariff       Tariff
	PricePerHour float64
	// Reserved VMs are paid for all the time, as many as were ever held at once.
	Reserved bool

	// Leases counts all that were opened. Hours and Cost are those of the closed ones.
	Leases      int64
	Hours, Cost float64
	open, peak  int
}

// Open begins a lease.
func (a *Account) Open() {
	a.Leases++
	a.open++
	a.peak = max(a.peak, a.open)
}

// BilledHours returns the time that a lease of some length pays for.
func (a *Account) BilledHours(length kernel.Time) float64 {
	if a.Reserved {
		return length.Hours()
	}
	return a.Tariff.Billed(length).Hours()
}

// Close ends a lease, of which some time at its start is not asked about, and returns the hours that it is charged.
func (a *Account) Close(length, before kernel.Time) (billedHours float64) {
	return a.charge(length-before, a.BilledHours(length)-before.Hours())
}

// Lease charges so many leases of one length, which are all held at once.
func (a *Account) Lease(count int64, length kernel.Time) {
	a.Leases, a.peak = a.Leases+count, max(a.peak, a.open+int(count))
	a.Hours += float64(count) * length.Hours()
	a.Cost += float64(count) * a.BilledHours(length) * a.PricePerHour
}

// Cut charges some time of a lease that goes on. It is not rounded up, since the rest of what is paid will be used.
func (a *Account) Cut(length kernel.Time) (billedHours float64) {
	return a.charge(length, length.Hours())
}

func (a *Account) charge(length kernel.Time, billedHours float64) float64 {
	a.open--
	a.Hours += length.Hours()
	a.Cost += billedHours * a.PricePerHour
	return billedHours
}

// Restart forgets all but the leases that are open.
func (a *Account) Restart() { a.Leases, a.Hours, a.Cost, a.peak = int64(a.open), 0, 0, a.open }

// ReservedHours returns the time that the reservations have run by now, used or not.
func (a *Account) ReservedHours(now kernel.Time) float64 { return float64(a.peak) * now.Hours() }

// CloseReservations charges the reserved hours that no lease used, and returns them.
func (a *Account) CloseReservations(end kernel.Time) (unusedHours float64) {
	const roundingError = 1e-9
	unusedHours = a.ReservedHours(end) - a.Hours
	if !a.Reserved || unusedHours <= roundingError*a.Hours {
		return 0
	}
	a.Cost += unusedHours * a.PricePerHour
	return unusedHours
}

// Data counts what is moved and stored. Its zero value has seen nothing.
type Data struct {
	InboundGB, OutboundGB, InternalGB float64
	// StoredGBHours is as of the last call of Store.
	StoredGBHours float64
	storedGB      float64
	since         kernel.Time
}

// Read counts one of several equal parts of an input.
func (d *Data) Read(input trace.Transfer, parts int) { d.move(&d.InboundGB, input, parts) }

// Write counts one of several equal parts of an output.
func (d *Data) Write(output trace.Transfer, parts int) { d.move(&d.OutboundGB, output, parts) }

func (d *Data) move(total *float64, transfer trace.Transfer, parts int) {
	if transfer.Internal {
		total = &d.InternalGB
	}
	*total += transfer.Bytes / bytesPerGB / float64(parts)
}

// Store changes the bytes that are held from now on.
func (d *Data) Store(now kernel.Time, bytes float64) {
	d.StoredGBHours += d.storedGB * (now - d.since).Hours()
	d.storedGB, d.since = max(d.storedGB+bytes/bytesPerGB, 0), now
}

// Cost prices the data.
func (d *Data) Cost(prices v1alpha1.Billing) (storage, transfer float64) {
	return d.StoredGBHours / hoursPerMonth * float64(prices.StoragePerGBMonth),
		d.InboundGB*float64(prices.InboundPerGB) + d.OutboundGB*float64(prices.OutboundPerGB) + d.InternalGB*float64(prices.InternalPerGB)
}
