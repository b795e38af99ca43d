// Package version names the build.
package version

import (
	"fmt"
	"runtime/debug"
)

const unreleased = "dev"

// Version is set by the linker for a release. Any other build adds its commit, where that is known,
// so that a result names the code that made it.
var Version = unreleased

func init() {
	if Version != unreleased {
		return
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		Version += commitOf(build.Settings)
	}
}

func commitOf(settings []debug.BuildSetting) string {
	var commit, edited string
	for _, setting := range settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = fmt.Sprintf("+%.12s", setting.Value)
		case setting.Key == "vcs.modified" && setting.Value == "true":
			edited = ".edited"
		}
	}
	return commit + edited
}
