package module_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheManualsCodeIsThatOfTheExamples(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	files, err := filepath.Glob("example*_test.go")
	require.NoError(t, err)
	examples := read("../channel/example_test.go")
	for _, file := range files {
		examples += read(file)
	}
	for _, page := range []string{"../docs/modules.md", "../docs/real-time.md"} {
		blocks := regexp.MustCompile("(?s)```go\n(.*?)\n```").FindAllStringSubmatch(read(page), -1)
		require.NotEmpty(t, blocks)
		for _, block := range blocks {
			for paragraph := range strings.SplitSeq(block[1], "\n\n") {
				assert.True(t, strings.Contains(examples, paragraph), "%s has code that no example runs:\n%s", page, paragraph)
			}
		}
	}
}
