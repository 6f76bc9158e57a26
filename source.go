package vicinity

import "embed"

// Source holds what "vicinity plugin new" copies beside a new plugin, which must build
// although this module is not published. It is here because a package can embed only
// what is below it.
//
// Deprecated: It is plumbing of the command. Use "vicinity plugin new".
//
//go:embed go.mod go.sum operators plugins
var Source embed.FS
