// Package fault marks an error with the reason that a condition and an exit status report.
package fault

import (
	"errors"
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
)

type marked struct {
	error
	reason string
}

func (m marked) Unwrap() error { return m.error }

// New returns a formatted error that carries one of the API's reasons.
func New(reason, format string, args ...any) error {
	return marked{fmt.Errorf(format, args...), reason}
}

// Invalidf returns an error that only a change to the user's input can cure.
func Invalidf(format string, args ...any) error {
	return New(v1alpha1.ReasonInvalidInput, format, args...)
}

// Reason returns the outermost reason that err carries, or Failed.
func Reason(err error) string {
	if m, ok := errors.AsType[marked](err); ok {
		return m.reason
	}
	return v1alpha1.ReasonFailed
}

// IsInvalid reports whether err blames the user's input.
func IsInvalid(err error) bool { return Reason(err) == v1alpha1.ReasonInvalidInput }
