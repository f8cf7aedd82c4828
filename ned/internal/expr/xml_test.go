package expr

import (
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/source"
)

func readXMLFile(t *testing.T, content string) (*module.XML, error) {
	env := &Env{FileSystem: func(*source.File) fs.FS { return fstest.MapFS{"sim/a.xml": {Data: []byte(content)}} }}
	v, err := compileText(t, env, `xmldoc("a.xml")`, nil).Eval(nil)
	root, _ := v.Stored().(*module.XML)
	return root, err
}

func TestXMLAttributesAsTheStandardReadsThem(t *testing.T) {
	for content, want := range map[string]string{
		"<?xml version='1.0' encoding='ISO-8859-2'?><a n='\xb3\xf3d\xbc'/>":   "łódź",
		"<?xml version='1.0' encoding='windows-1251'?><a n='\xec\xe8\xf0'/>":  "мир",
		"<?xml version='1.0' encoding='Shift_JIS'?><a n='\x93\xfa\x96\x7b'/>": "日本",
		"\ufeff<?xml version='1.0' encoding='ISO-8859-2'?><a n='łódź'/>":      "łódź",
		"<?xml version='1.0' encoding='UTF-16'?><a n='łódź'/>":                "łódź",
		"<?xml version='1.0' encoding='unheard-of'?><a n='plain'/>":           "plain",
		"<?xml version=\"1.1\"?>\n<a n='1'/>":                                 "1",
		"<a\n n='1\r\n2\t3&#10;4'/>":                                          "1 2 3\n4",
	} {
		root, err := readXMLFile(t, content)
		require.NoError(t, err, content)
		assert.Equal(t, want, root.Attrs[0].Value, content)
	}
	_, err := readXMLFile(t, "<?xml version='1.0' encoding='unheard-of'?><a n='\xb3'/>")
	assert.ErrorContains(t, err, `the encoding "unheard-of"`)
}

func TestXMLElementsKnowTheirPlace(t *testing.T) {
	root, err := readXMLFile(t, "<a>\n\n<b\n/></a>")
	require.NoError(t, err)
	assert.Equal(t, "sim/a.xml:3", root.Children[0].Place)

	v, err := compileText(t, new(Env), `  xml("<a/>")`, nil).Eval(nil)
	require.NoError(t, err)
	assert.Equal(t, "sim/net.ned:1:3", v.Stored().(*module.XML).Place)
}
