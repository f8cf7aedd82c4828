package textfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReadGivesTheSameTextHoweverItWasSaved(t *testing.T) {
	for name, data := range map[string]string{
		"clean":          "a\né\n",
		"bom":            "\xef\xbb\xbfa\né\n",
		"crlf":           "a\r\né\r\n",
		"cr":             "a\ré\r",
		"latin-1":        "a\n\xe9\n",
		"ctrl-z":         "a\né\n\x1a",
		"utf-16le":       "\xff\xfea\x00\r\x00\n\x00\xe9\x00\n\x00",
		"utf-16be":       "\xfe\xff\x00a\x00\n\x00\xe9\x00\n",
		"utf-16 no mark": "a\x00\n\x00\xe9\x00\n\x00",
		"utf-32le":       "\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00",
	} {
		text, err := Read(fstest.MapFS{"f": {Data: []byte(data)}}, "f")
		require.NoError(t, err, name)
		assert.Equal(t, "a\né\n", text, name)
	}
}

func TestReadRefusals(t *testing.T) {
	dir := t.TempDir()
	_, err := Read(nil, filepath.Join(dir, "absent"))
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = Read(nil, dir)
	assert.ErrorContains(t, err, "is a folder")

	path := filepath.Join(dir, "f")
	require.NoError(t, os.WriteFile(path, []byte("PK\x03\x04\x00\x00"), 0o600))
	_, err = Read(nil, path)
	assert.ErrorContains(t, err, "not a text file")
	require.NoError(t, os.Truncate(path, MaxSize+1))
	_, err = Read(nil, path)
	assert.ErrorContains(t, err, "64 MiB")
}
