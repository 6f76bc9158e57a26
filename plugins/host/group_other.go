//go:build !unix

package host

import "os/exec"

// confine leaves it to the plugin to notice that its host has gone.
func confine(*exec.Cmd, string) (end func()) { return func() {} }
