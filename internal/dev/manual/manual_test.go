package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../../.."

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestReferenceIsCurrent(t *testing.T) {
	pages, err := reference(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for name, p := range pages {
		if read(t, filepath.Join(root, referenceDir, name)) != p.String() {
			t.Errorf(`%s/%s is out of date; run "go run ./internal/dev/manual"`, referenceDir, name)
		}
	}
}

var (
	fenced     = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
	link       = regexp.MustCompile(`(?:\]\(|src=")([^)#" ]*)(?:#([^)]*))?`)
	notInSlugs = regexp.MustCompile(`[^\pL\d _-]`)
)

func prose(t *testing.T, path string) string { return fenced.ReplaceAllString(read(t, path), "") }

func anchors(t *testing.T, path string) (all []string) {
	for _, match := range heading.FindAllStringSubmatch(prose(t, path), -1) {
		all = append(all, strings.ReplaceAll(notInSlugs.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return all
}

func TestLinksLeadSomewhere(t *testing.T) {
	docs, index := filepath.Join(root, "docs"), filepath.Join(root, "docs", "README.md")
	var files []string
	err := filepath.WalkDir(docs, func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			files = append(files, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}

	linkedFrom := make(map[string][]string)
	for _, page := range append(files, filepath.Join(root, "README.md"), filepath.Join(root, "examples", "design", "README.md")) {
		if filepath.Ext(page) != ".md" {
			continue
		}
		for _, match := range link.FindAllStringSubmatch(prose(t, page), -1) {
			target, anchor := page, match[2]
			if strings.HasPrefix(match[1], "https://") {
				continue
			} else if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			linkedFrom[target] = append(linkedFrom[target], page)
			if _, err := os.Stat(target); err != nil || anchor != "" && !slices.Contains(anchors(t, target), anchor) {
				t.Errorf("%s has a link to %s#%s, which does not exist", page, match[1], anchor)
			}
		}
	}
	for _, file := range files {
		if linkedFrom[file] == nil || filepath.Ext(file) == ".md" && file != index && !slices.Contains(linkedFrom[file], index) {
			t.Errorf("%s is a figure that no page shows, or a page that the index lacks", file)
		}
	}
}
