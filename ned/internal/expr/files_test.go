package expr

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/ned/internal/source"
)

const plan = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!-- stops -->
<plan xmlns:x="u">
  <stop name="caf` + "\xe9" + `"/>
  <line id="3"><stop name="a/b"><x:note>late &amp; slow</x:note></stop></line>
  <stop name="host[1]" last="yes"/>
</plan>`

func TestFiles(t *testing.T) {
	files := fstest.MapFS{
		"sim/plan.xml":      {Data: []byte(plan)},
		"sim/bad.xml":       {Data: []byte("<a>\n<b></a>")},
		"sim/wide.csv":      {Data: []byte("\xff\xfe1\x00,\x00a\x00\r\x00\n\x00")},
		"sim/bad.json":      {Data: []byte("[1,\n 2 + 2]")},
		"sim/sub/more.json": {Data: []byte(`[readFile("note.txt"), 1 + 1]`)},
		"sim/sub/note.txt":  {Data: []byte("hi")},
		"sim/self.json":     {Data: []byte(`readExtendedJSON("self.json")`)},
	}
	var read []string
	env := &Env{
		FileSystem: func(*source.File) fs.FS { return files },
		OnRead:     func(f *source.File, _ bool) { read = append(read, strings.TrimPrefix(f.Name, "sim/")) },
	}
	last := `xml xml("<stop name='host[1]' last='yes'/>")`
	expectIn(t, env, nil, map[string]string{
		`readCSV("wide.csv")`: `object [[1, "a"]]`, `readExtendedJSON("sub/more.json")`: `object ["hi", 2]`,
		`readFile(resolveFile(baseDir(), "sub/note.txt"))`: `string "hi"`,
		`readJSON("bad.json")`:                             "!bad.json:2:4", `readFile("none")`: "!cannot read sim/none", `readExtendedJSON("self.json")`: "!does not end",
		`xmldoc("bad.xml")`:                                          "!bad.xml:2:4",
		`xmldoc("plan.xml", "/plan/stop")`:                           `xml xml("<stop name='café'/>")`,
		`xmldoc("plan.xml", "//stop[@name='a/b']/x:note")`:           `xml xml("<x:note>late &amp; slow</x:note>")`,
		`xmldoc("plan.xml", "plan/stop[1]")`:                         last,
		`xmldoc("plan.xml", "*[2]")`:                                 last,
		`xmldoc("plan.xml", "//stop[@name=$MODULE_FULLNAME]")`:       last,
		`xmldoc("plan.xml", "//*[@id=$PARENTMODULE_INDEX]/../*[2]")`: last,
		`xmldoc("plan.xml", "/stop")`:                                "!no XML element",
		`xmldoc("plan.xml", "/plan[")`:                               "!cannot understand",
		`xmldoc("plan.xml", "/plan[@a=$WHO]")`:                       "!no variable $WHO",
	})
	assert.ElementsMatch(t, []string{"plan.xml", "bad.xml", "wide.csv", "bad.json", "sub/more.json", "sub/note.txt", "self.json"}, read)
}

func TestMalformedXML(t *testing.T) {
	deep := func(n int) string { return strings.Repeat("<a>", n) + strings.Repeat("</a>", n) }
	expectIn(t, new(Env), nil, map[string]string{
		`xml("")`: "!no element", `xml("<a>")`: "!not closed", `xml("<a/><b/>")`: "!second root", `xml("<a/>b")`: "!outside",
		`xml("<a b=1/>")`: "!malformed", `xml("<a b='1' b='2'/>")`: "!twice", `xml("</a>")`: "!closes nothing",
		`xml("` + deep(2000) + `")`:                                       "!nested",
		`xml("` + deep(200) + `", "` + strings.Repeat("//a", 50) + `/b")`: "!no XML element",
	})
}

func TestFilesOnDisk(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "my model")
	require.NoError(t, os.Mkdir(folder, 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a.txt"), []byte("x\r\n"), 0o644))
	for text, want := range map[string]string{
		`readFile("a.txt")`: "x\n", `readFile(baseDir() + "a.txt")`: "x\n", "baseDir()": filepath.ToSlash(folder) + "/",
		`string(absFilePath("a") == workingDir() + "a")`: "true",
	} {
		v, err := Constant(text, source.NewFile(filepath.Join(folder, "omnetpp.ini"), text).At(0))
		require.NoError(t, err)
		assert.Equal(t, want, v.Text())
	}
}
