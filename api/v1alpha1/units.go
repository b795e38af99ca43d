package v1alpha1

import (
	"time"

	"k8s.io/apimachinery/pkg/api/resource"
)

// Offset is a length of time that may be zero, such as 0s or 1h30m.
// +kubebuilder:validation:MaxLength=32
// +kubebuilder:validation:Pattern=`^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$`
type Offset string

// Value returns the length, as that of a Duration does.
func (o Offset) Value() time.Duration { return Duration(o).Value() }

// MemorySize is a size such as 512Mi or 2Gi.
// +kubebuilder:validation:MaxLength=12
// +kubebuilder:validation:Pattern=`^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$`
type MemorySize string

// Bytes returns a size that the schema admits, and zero for the empty one.
func (m MemorySize) Bytes() int64 {
	quantity, _ := resource.ParseQuantity(string(m)) // the pattern admits only quantities
	return quantity.Value()
}

// Share is a number from 0 to 1.
// +kubebuilder:validation:Minimum=0
// +kubebuilder:validation:Maximum=1
type Share float64
