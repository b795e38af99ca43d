package version

import (
	"runtime/debug"
	"testing"
)

func TestABuildNamesItsCommit(t *testing.T) {
	revision := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef0123"}
	for want, settings := range map[string][]debug.BuildSetting{
		"":                     {{Key: "GOOS", Value: "linux"}},
		"+0123456789ab":        {revision, {Key: "vcs.modified", Value: "false"}},
		"+0123456789ab.edited": {{Key: "vcs.modified", Value: "true"}, revision},
	} {
		if got := commitOf(settings); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
