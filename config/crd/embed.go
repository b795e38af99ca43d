// Package crd embeds the generated CustomResourceDefinitions, so that the command line can apply
// the same schemas as an API server.
package crd

import "embed"

// Files holds one CustomResourceDefinition for each kind, named emusim.io_<plural>.yaml.
//
//go:embed emusim.io_*.yaml
var Files embed.FS
