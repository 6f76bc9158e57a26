// Package version identifies the build that is running.
package version

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
)

// String returns the module's version, which Go takes from a tag or a commit, and which is the same on every
// platform. If there is none, or the source had been changed, the program's checksum tells it from other builds.
func String() string {
	version := "devel"
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		version = info.Main.Version
		if !strings.HasSuffix(version, "+dirty") {
			return version
		}
	}
	path, _ := os.Executable() // without which Open fails
	f, err := os.Open(path)
	if err != nil {
		return version
	}
	defer f.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, f); err != nil {
		return version
	}
	return fmt.Sprintf("%s.%.6x", version, sum.Sum(nil))
}
