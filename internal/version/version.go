// Package version names the build.
package version

// Version is set by the linker for a release.
var Version = "dev"
