// Package vicinity is a runtime for decentralised evolution. Package runtime runs a
// population, package agents holds its protocols, package operators what they vary and
// score, and package plugins turns operators into programs.
//
// This package only carries the source that a plugin is built against.
package vicinity

import "embed"

// Source holds what "vicinity plugin new" copies beside a new plugin, which must build
// although this module is not published. It is here because a package can embed only
// what is below it.
//
//go:embed go.mod go.sum operators plugins
var Source embed.FS
