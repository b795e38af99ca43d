package testkit

import (
	"flag"
	"os"
	"testing"
)

// RunSeeded is the TestMain of a package with property tests, which then try the same cases every time.
// The flag -rapid.seed still picks others.
func RunSeeded(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
