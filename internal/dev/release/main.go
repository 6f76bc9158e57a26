// Release builds the command without cgo, and packs it with the docs and the examples.
//
//	go run ./internal/dev/release [-out DIR] [OS/ARCH...]
//
// It is run at the root of the repository. Without platforms it builds all.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist", "the `folder` for the archives and their checksums")
	if flag.Parse(); flag.NArg() > 0 {
		platforms = flag.Args()
	}
	var sums []byte
	for _, platform := range platforms {
		name, archive, err := release(platform)
		if err == nil {
			err = disk.Write(filepath.Join(*out, name), disk.Bytes(archive))
		}
		if err != nil {
			log.Fatalf("%s: %v", platform, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(*out, name))
	}
	if err := disk.Write(filepath.Join(*out, "SHA256SUMS"), disk.Bytes(sums)); err != nil {
		log.Fatal(err)
	}
}

// release returns an archive that has one folder, of the archive's name.
func release(platform string) (name string, archive []byte, err error) {
	system, arch, _ := strings.Cut(platform, "/")
	stage, err := os.MkdirTemp("", "release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	name = fmt.Sprintf("vicinity-%s-%s", system, arch)
	dir := filepath.Join(stage, name)
	if err := copyManual(dir); err != nil {
		return "", nil, err
	}
	build := exec.CommandContext(context.Background(), "go", "build", "-trimpath", "-ldflags=-s -w", "-o", dir, "./cmd/vicinity")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}

	var b bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&b)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
		return name + ".zip", b.Bytes(), err
	}
	z := gzip.NewWriter(&b)
	w := tar.NewWriter(z)
	err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), z.Close())
	return name + ".tar.gz", b.Bytes(), err
}

// copyManual takes only what git tracks, and so nothing that an example has built.
func copyManual(dir string) error {
	list, err := exec.CommandContext(context.Background(), "git", "ls-files", "README.md", "docs", "examples/design", "examples/models", "examples/studies").Output()
	if err != nil {
		return fmt.Errorf("listing the docs, in a clone of the repository: %w", err)
	}
	for _, path := range strings.Fields(string(list)) {
		data, err := os.ReadFile(path)
		if err = cmp.Or(err, disk.Write(filepath.Join(dir, path), disk.Bytes(data))); err != nil {
			return err
		}
	}
	return nil
}
