package fault

import "errors"

// Setting is a field that may get a file past an error.
type Setting struct {
	// Path is such as units.instant, from the part of the spec that names the file.
	Path string
	// Values are those that the file allows, the likeliest first.
	Values []string
}

// Set is short for a Setting.
func Set(path string, values ...string) Setting { return Setting{path, values} }

type advised struct {
	error
	settings []Setting
}

func (a advised) Unwrap() error { return a.error }

// Advise adds to an error the settings that its message asks for, so that a program can try them.
func Advise(err error, settings ...Setting) error { return advised{err, settings} }

// Advice returns the settings that an error carries.
func Advice(err error) []Setting {
	a, _ := errors.AsType[advised](err)
	return a.settings
}

type unrecognized struct{ error }

func (u unrecognized) Unwrap() error { return u.error }

// Unrecognized marks the error of a reader that did not find its kind of table, where another reader may.
func Unrecognized(err error) error { return unrecognized{err} }

// IsUnrecognized reports whether an error has that mark.
func IsUnrecognized(err error) bool {
	_, marked := errors.AsType[unrecognized](err)
	return marked
}
