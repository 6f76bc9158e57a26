package disk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReadTextDoesNotAdviseAFlag(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mixed.csv")
	if err := os.WriteFile(path, []byte("é\n\xe9\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadText(path); err == nil || !strings.HasSuffix(err.Error(), "save the file as UTF-8") {
		t.Errorf("got %v", err)
	}
}
